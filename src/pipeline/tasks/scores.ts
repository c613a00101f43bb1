/** Scoring plans on a sample, which is split among tasks and summed again. @module */
import { addSums, finalSize } from "../../saa/mod.ts";
import { STREAMS } from "../../model/mod.ts";
import { METHODS } from "../config/mod.ts";
import type { Cell } from "../manifest/mod.ts";
import {
  type Exact,
  jobOf,
  type Kind,
  KINDS,
  type PlanReference,
  type Scored,
  type ScoreTask,
} from "./kinds/mod.ts";
import { need, needOne, type Steps } from "./steps.ts";

/** A task scores at most this many steps: enough to be worth loading the network for. */
const STEPS_PER_TASK = 2 ** 29;
const [FEWEST_SCENARIOS, MOST_SCENARIOS] = [128, 2 ** 15];

/** What a plan does, as means over a sample or over every scenario. */
export interface Measure {
  readonly baseline: number;
  readonly reached: number;
  readonly prevented: number;
  /** For each action, the reach that returns without it, if that was asked for. */
  readonly regained: readonly number[];
  /** The sums behind the means. Absent if they are exact. */
  readonly sample?: Scored;
}

/** How many scenarios one task scores, if each takes so many steps. */
export function scenariosPerTask(steps: number): number {
  let size = FEWEST_SCENARIOS;
  while (size < MOST_SCENARIOS && 2 * size * steps <= STEPS_PER_TASK) size *= 2;
  return size;
}

/** The sums of a task over the scenarios `start` up to `end` of a stream. */
export function* score<Task extends ScoreTask>(
  kind: Kind<Task, Scored>,
  cell: Cell,
  what: Omit<Task, "problem" | "sample">,
  { stream, start = 0, end }: { stream: number; start?: number; end: number },
): Steps<Scored> {
  const { id, problem, steps, parameters: { randomSeed } } = cell;
  const size = scenariosPerTask(steps);
  const jobs = Array.from({ length: Math.ceil((end - start) / size) }, (_, index) => {
    const first = start + index * size, count = Math.min(size, end - first);
    const task = { ...what, problem, sample: { randomSeed, stream, first, count } } as Task;
    const label = `${kind.stage} scenarios ${first + 1} to ${first + count} of ${id}`;
    return jobOf(kind, task, label, cell);
  });
  return addScored(yield* need(jobs));
}

/**
 * Scores one plan in a cell's world, on the sample that nothing was chosen with. Unless its size
 * was given, the sample grows until what the plan leaves is known well enough.
 *
 * @param actions whether to find what each action regains
 */
export function* measurePlan(cell: Cell, plan: PlanReference, actions: boolean): Steps<Measure> {
  const { id, problem, samples, steps, precision } = cell;
  if (METHODS[cell.parameters.method].isExact) {
    const job = jobOf(KINDS.exactScore, { problem, plan, actions }, `the score of ${id}`, cell);
    return exactMeasure(yield* needOne(job));
  }
  const scoreOn = (start: number, end: number) =>
    score(KINDS.final, cell, { plans: [plan], actions }, { stream: STREAMS.final, start, end });
  let sums = yield* scoreOn(0, samples.final);
  while (precision !== undefined) {
    const wanted = finalSize(sums.plans[0], { steps, precision, range: sums.range });
    if (wanted <= sums.baseline.count) break;
    sums = addScored([sums, yield* scoreOn(sums.baseline.count, wanted)]);
  }
  return sampledMeasure(sums);
}

/** The measure of exact figures. */
export function exactMeasure({ baseline, optimum, regained }: Exact): Measure {
  return { baseline, reached: optimum, prevented: baseline - optimum, regained };
}

/** The measure of the first plan in some sums. */
export function sampledMeasure(sample: Scored): Measure {
  const { baseline, plans: [{ reached, prevented }], regained = [] } = sample;
  const mean = (total: string | number) => Number(total) / baseline.count;
  return {
    baseline: mean(baseline.total),
    reached: mean(reached.total),
    prevented: mean(prevented.total),
    regained: regained.map(mean),
    sample,
  };
}

/** The same cell with a final sample of just this size, if one is given. */
export function withFinal(cell: Cell, final = cell.samples.final): Cell {
  return { ...cell, samples: { ...cell.samples, final }, precision: undefined };
}

/** The partial that one task over all these scenarios would have left. */
function addScored(all: readonly Scored[]): Scored {
  return {
    baseline: addSums(all.map((one) => one.baseline)),
    plans: all[0].plans.map((_, plan) => ({
      reached: addSums(all.map((one) => one.plans[plan].reached)),
      prevented: addSums(all.map((one) => one.plans[plan].prevented)),
    })),
    range: all[0].range,
    regained: all[0].regained?.map((_, action) =>
      all.reduce((sum, one) => sum + one.regained![action], 0)
    ),
  };
}
