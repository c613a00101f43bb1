/** User-level cells, each run alone on two workers. */
import type { Results } from "../../mod.ts";
import { type Config, percent, runWhole } from "./pipeline.ts";

/** One cell's results. */
export type Cell = Results["cells"][number];

export const WORKERS = 2;
export const BASELINES = ["greedy", "degree", "random"] as const;

/** A mean, to the digits that its size deserves. */
export function reachText({ mean }: Cell["reached"]): string {
  return mean.toFixed(mean < 5 ? 2 : 1);
}

/** Runs one cell, and gives its figures as a row. */
export async function runCell(config: Config, library?: string) {
  const ran = await runWhole({
    config: { level: "user", ...config },
    workers: WORKERS,
    withPlans: true,
    library,
  });
  const [cell] = ran.value.results.cells;
  const figures = {
    "no plan": reachText(cell.baseline),
    "reach": reachText(cell.reached),
    "gap": percent(cell.gap!.estimate),
    "captured": percent(cell.captured!, 0),
    "scenarios": cell.samples!.scenarios,
    "CPU s": ran.cpuSeconds,
  };
  const row = { ...figures, "seconds": ran.wallSeconds, "peak MB": ran.peakMb };
  return { ...ran, cell, figures, row, plan: ran.value.plans[cell.id] };
}

/** Whether a rival prevents more, by more than the 95% margin of the difference. */
export function beats({ prevented: theirs }: Cell, { prevented: ours }: Cell): boolean {
  return theirs.mean - ours.mean > Math.hypot(theirs.high - theirs.mean, ours.high - ours.mean);
}
