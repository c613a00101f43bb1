/** A headless Chromium that connects to nothing, and pages that record what they do. @module */
import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { has, onPath } from "../support/tools.ts";

const found = Deno.env.get("FIREBREAK_CHROMIUM") ||
  onPath("chromium", "chromium-browser", "google-chrome", "google-chrome-stable");

/** The browser that FIREBREAK_CHROMIUM names, or else the first on PATH, if it is new enough. */
export const CHROMIUM: string | undefined = has("chromium", found) ? found : undefined;

export const DESKTOP = { viewport: { width: 1280, height: 900 } };
export const PHONE = { viewport: { width: 390, height: 720 }, isMobile: true, hasTouch: true };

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
  const incidents: string[] = [];
  page.on("console", (message) => incidents.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => incidents.push(`error: ${error.message}`));
  page.on("dialog", (dialog) => {
    incidents.push(`dialog: ${dialog.message()}`);
    dialog.dismiss();
  });
  page.on("request", (request) => {
    if (request.url().split("#")[0] !== href) incidents.push(`request: ${request.url()}`);
  });
  await page.goto(href);
  return { page, incidents };
}
