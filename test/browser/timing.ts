/**
 * For bench/report.ts: prints, as JSON, how long a report takes to open, to show another cell and
 * to sort, layout included. Prints no figure without Chromium.
 *
 * @module
 */
/// <reference lib="dom" />
import { CHROMIUM, launch, open } from "./browsers.ts";

/** Runs in the page. */
function timings(): Record<string, number> {
  const median = (act: (turn: number) => void) =>
    Array.from({ length: 9 }, (_, turn) => {
      const start = performance.now();
      act(turn);
      document.body.getBoundingClientRect();
      return performance.now() - start;
    }).sort((a, b) => a - b)[4];
  const [navigation] = performance.getEntriesByType("navigation");
  return {
    "open, ms": navigation.duration,
    "pick, ms": median((turn) => {
      const menu = document.querySelector("select")!;
      menu.selectedIndex = turn % menu.length;
      menu.dispatchEvent(new Event("change", { bubbles: true }));
    }),
    "sort, ms": median(() => document.querySelector<HTMLElement>("[data-sort=Reached]")!.click()),
  };
}

async function timeReport(file: string): Promise<Record<string, number>> {
  await using browser = await launch();
  const { page, incidents } = await open(browser, file);
  const figures = await page.evaluate(timings);
  if (incidents.length > 0) throw new Error(incidents.join("\n"));
  return figures;
}

console.log(JSON.stringify(CHROMIUM ? await timeReport(Deno.args[0]) : {}));
