/** Headless browsers that connect to nothing, and pages that record what they do. @module */
import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  type Browser,
  type BrowserContextOptions,
  chromium,
  firefox,
  type Locator,
  type Page,
} from "playwright-core";
import { has, onPath } from "../support/tools.ts";

/** The browser that the variable names, or else the first on PATH, if it is new enough. */
function find(tool: string, variable: string, ...names: string[]): string | undefined {
  const found = Deno.env.get(variable) || onPath(tool, ...names);
  return has(tool, found) ? found : undefined;
}

export const CHROMIUM = find(
  "chromium",
  "FIREBREAK_CHROMIUM",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
);
const FIREFOX = find("firefox", "FIREBREAK_FIREFOX", "firefox-esr");

/** The options of a test that needs either browser. */
export const ANY_BROWSER = { ignore: !CHROMIUM && !FIREFOX };

const DESKTOP = { viewport: { width: 1280, height: 900 } };
const TABLET = { viewport: { width: 768, height: 1024 } };
const PHONE = { viewport: { width: 390, height: 720 }, isMobile: true, hasTouch: true };

/** Playwright gives it a new, empty profile. */
export function launch(): Promise<Browser> {
  return chromium.launch({
    executablePath: CHROMIUM,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });
}

/** A stock Firefox, driven by WebDriver BiDi. */
function launchFirefox(downloadsPath: string): Promise<Browser> {
  return firefox.launch({
    channel: "moz-firefox",
    executablePath: FIREFOX,
    downloadsPath,
    firefoxUserPrefs: { "network.dns.disabled": true, "fission.autostart": false },
  });
}

/** An open page, and every console message, error, dialog and request that it has caused. */
export interface Watched {
  readonly page: Page;
  readonly incidents: string[];
}

/** Opens a file, offline, in a context of its own. */
export async function open(
  browser: Browser,
  file: string,
  options: BrowserContextOptions = DESKTOP,
): Promise<Watched> {
  const page = await browser.newPage({ ...options, offline: true });
  const { href } = pathToFileURL(file);
  page.setDefaultTimeout(20_000);
  const incidents: string[] = [];
  page.on("console", (message) => incidents.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => incidents.push(`error: ${error.message}`));
  page.on("dialog", (dialog) => {
    incidents.push(`dialog: ${dialog.message()}`);
    dialog.dismiss();
  });
  page.on("request", (request) => {
    const isOwn = request.isNavigationRequest() || /^(data|blob):/.test(request.url());
    if (!isOwn) incidents.push(`request: ${request.url()}`);
  });
  await page.goto(href);
  return { page, incidents };
}

/** A report's path, and what a reader does with it. */
export type Visit = readonly [file: string, act: (page: Page, downloads: string) => Promise<void>];

/** Makes each visit on a freshly loaded page, at each width, in each browser that is there. */
export async function visitEverywhere(t: Deno.TestContext, visits: Record<string, Visit>) {
  const engines = { Chromium: CHROMIUM && launch, Firefox: FIREFOX && launchFirefox };
  for (const [engine, start] of Object.entries(engines)) {
    if (!start) continue;
    const downloads = await Deno.makeTempDir();
    await using _ = { [Symbol.asyncDispose]: () => Deno.remove(downloads, { recursive: true }) };
    await using browser = await start(downloads);
    for (const screen of [DESKTOP, TABLET, PHONE]) {
      // A new page is slow in Firefox, so one serves until a visit fails and may have spoilt it.
      let watched: Watched | undefined;
      for (const [name, [file, act]] of Object.entries(visits)) {
        const passed = await t.step(`${engine}, ${screen.viewport.width}: ${name}`, async () => {
          // Another query makes the browser load the file anew.
          await watched?.page.goto(`${pathToFileURL(file)}?${encodeURIComponent(name)}`);
          watched ??= await open(browser, file, screen);
          await act(watched.page, downloads);
          assert.deepEqual(watched.incidents, []);
        });
        if (!passed) watched = undefined;
      }
      await watched?.page.close();
    }
  }
}

/** Firefox's driver cannot emulate a theme, paper or scripts off. */
export const isChromium = (page: Page) => page.context().browser()!.browserType() === chromium;

/** Clicks, and returns the file that this saves. */
export async function download(control: Locator, downloads: string) {
  const page = control.page();
  if (isChromium(page)) {
    const [file] = await Promise.all([page.waitForEvent("download"), control.click()]);
    return { name: file.suggestedFilename(), text: await Deno.readTextFile(await file.path()) };
  }
  // Firefox's driver does not announce the download of a blob, so the folder is watched.
  await control.click();
  for (let turn = 0; turn < 400; turn++) {
    await page.waitForTimeout(50);
    const names = [...Deno.readDirSync(downloads)].map(({ name }) => name);
    if (names.length !== 1 || names[0].endsWith(".part")) continue;
    const text = await Deno.readTextFile(join(downloads, names[0]));
    if (!text) continue;
    await Deno.remove(join(downloads, names[0]));
    return { name: names[0], text };
  }
  throw new Error("Nothing was downloaded.");
}
