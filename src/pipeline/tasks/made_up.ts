/** Stand-ins for partials that do not exist yet. They steer estimates, and are never stored. @module */
import { planOf } from "../../model/mod.ts";
import type { Exact, Job, Scored, Solved } from "./task.ts";

/** A partial of the right shape: every plan differs, and every sample is steady enough. */
export function madeUpPartial({ task, key }: Job): object {
  if (task.stage === "solve") {
    if (task.part) return PART;
    const plan = planOf([parseInt(key.slice(-13), 16)]);
    return { plan, ...(task.method === "exact" && { exact: EXACT }) } satisfies Solved;
  }
  if (task.stage === "replay") return {};
  if (!task.sample) return EXACT;
  const { count } = task.sample;
  const sums = (mean: number) => ({
    count,
    total: String(count * mean),
    least: mean - 1,
    most: mean + 1,
    squares: String(count * (mean * mean + 1)),
  });
  const plans = task.plans.map(() => ({ reached: sums(1000), prevented: sums(1000) }));
  return { baseline: sums(2000), plans } satisfies Scored;
}

const EXACT: Exact = { baseline: 2000, optimum: 1000, regained: [] };

const PART = {
  scenarios: 1,
  baseline: 2000,
  delivered: 1000,
  flows: [],
  iterate: { ids: [], x: [], scale: [], binomial: { penalty: 0 }, rounds: 1 },
};
