import { type Measured, type Row, runApart } from "../harness.ts";
import type { Cascade, Job, Outcome } from "./job.ts";

/** About how long each side is timed for. */
export const SECONDS = 1;

/** The speed of a side, and its peak memory. */
export interface Speed {
  readonly perSecond: number;
  readonly peakMb: number;
}

/** Our speed, and our answers. */
export type Ours = Speed & Outcome;

/** Times some work of ours. */
export async function runOurs(cascade: Cascade, work: Job["work"]): Promise<Ours> {
  const job: Job = { ...cascade, work, seconds: SECONDS };
  const measured = await runApart<Outcome>(import.meta.resolve("./job.ts"), job);
  return { ...measured.value, ...speedOf(measured, measured.value.scenarios) };
}

/**
 * Times each kind of work that the pipeline asks of the kernel, in a dense and a sparse cascade.
 */
export async function otherWork(graph: Cascade["graph"]): Promise<Row[]> {
  const rows: Row[] = [];
  for (const disbelief of [0.5, "weighted-cascade"] as const) {
    for (const work of ["baseline", "10 plans", "2,000 actions", "exploring"] as const) {
      const { scenarios, perSecond, peakMb } = await runOurs({ graph, disbelief }, work);
      rows.push({ disbelief, work, scenarios, "ours /s": perSecond, "ours MiB": peakMb });
    }
  }
  return rows;
}

/** The speed of a measurement that covered some scenarios. */
export function speedOf({ cpuSeconds, peakMb }: Measured<unknown>, scenarios: number): Speed {
  return { perSecond: scenarios / cpuSeconds, peakMb };
}
