/** Scoring plans on a sample, which is split among tasks and summed again. @module */
import { addSums, finalSize } from "../../saa/mod.ts";
import { STREAMS } from "../../model/mod.ts";
import type { Curve } from "../../solve/mod.ts";
import { METHODS } from "../config/mod.ts";
import type { Cell } from "../manifest/mod.ts";
import {
  type Distributions,
  type Exact,
  type Job,
  jobOf,
  type Kind,
  KINDS,
  type PlanReference,
  type Scored,
  type ScoreTask,
} from "./kinds/mod.ts";
import { posedBy } from "./solves.ts";
import { need, needOne, type Steps } from "./steps.ts";

/** A task scores at most this many steps: enough to be worth loading the network for. */
const STEPS_PER_TASK = 2 ** 29;
const [FEWEST_SCENARIOS, MOST_SCENARIOS] = [128, 2 ** 15];
/**
 * A plan's actions are ordered on the screening sample, or on as much more as takes so many steps for
 * each live arc of a trial; but on no more than so many tasks would score.
 */
const ORDERING_STEPS = 100, ORDERING_TASKS = 4;

/** What a plan does, as means over a sample or over every scenario. */
export interface Measure {
  readonly baseline: number;
  readonly reached: number;
  readonly prevented: number;
  /** For each action, the reach that returns without it, if that was asked for. */
  readonly regained: readonly number[];
  /** The sums behind the means. Absent if they are exact. */
  readonly sample?: Scored;
  /** In a cell with a `tail`. */
  readonly distributions?: Distributions;
  /** The order behind the sample's `inTurn`, with its bounds, and any from pooled flows. */
  readonly curve?: Curve & { readonly pooled?: readonly number[] };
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
 * @param actions whether to find what each action regains, and the curve if the cell has one
 */
export function* measurePlan(cell: Cell, plan: PlanReference, actions: boolean): Steps<Measure> {
  const { id, problem, samples, steps, precision } = cell, tail = cell.tail?.fraction;
  const wants = { actions, ...(tail && { distributions: true }) };
  if (METHODS[cell.parameters.method].isExact) {
    const job = jobOf(KINDS.exactScore, { problem, plan, ...wants }, `the score of ${id}`, cell);
    return exactMeasure(yield* needOne(job));
  }
  const job = actions && hasCurve(cell) ? curveJob(cell, plan) : undefined;
  const curve = job && (yield* needOne(job));
  const what = { plans: [plan], ...wants, ...(job && { curve: job.key }) };
  const scoreOn = (start: number, end: number) =>
    score(KINDS.final, cell, what, { stream: STREAMS.final, start, end });
  let sums = yield* scoreOn(0, samples.final);
  while (precision !== undefined) {
    const wanted = finalSize(sums.plans[0], { steps, precision, range: sums.range }, tail);
    if (wanted <= sums.baseline.count) break;
    sums = addScored([sums, yield* scoreOn(sums.baseline.count, wanted)]);
  }
  return { ...sampledMeasure(sums), curve };
}

/** Whether a cell is solved by trials on users, for all scenarios, and spends just one budget. */
function hasCurve({ parameters, tail }: Cell): boolean {
  const { level, method, edgeBudget, sourceBudget, accountBudget } = parameters;
  return !tail && level === "user" && METHODS[method].task === "trial" &&
    [edgeBudget, sourceBudget, accountBudget].filter(Boolean).length === 1;
}

/** The bounds come from as many scenarios as a trial holds. */
function curveJob(cell: Cell, plan: PlanReference): Job<Curve> {
  const { samples: { screening, scenarios }, parameters: { randomSeed }, liveArcs, steps } = cell;
  const sample = (stream: number, count: number) => ({ randomSeed, stream, first: 0, count });
  const wanted = Math.max(
    screening,
    Math.ceil(ORDERING_STEPS * liveArcs * scenarios / (steps + 1)),
  );
  const samples = {
    order: sample(STREAMS.screening, Math.min(wanted, ORDERING_TASKS * scenariosPerTask(steps))),
    bound: sample(STREAMS.curve, scenarios),
  };
  return jobOf(KINDS.curve, { ...posedBy(cell), plan, samples }, `the curve of ${cell.id}`, cell);
}

/** The measure of exact figures. */
export function exactMeasure({ baseline, optimum, ...rest }: Exact): Measure {
  return { baseline, reached: optimum, prevented: baseline - optimum, ...rest };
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
    ...(baseline.distribution &&
      { distributions: { baseline: baseline.distribution, reached: reached.distribution! } }),
  };
}

/** The same cell with a final sample of just this size, if one is given. */
export function withFinal(cell: Cell, final = cell.samples.final): Cell {
  return { ...cell, samples: { ...cell.samples, final }, precision: undefined };
}

/** The partial that one task over all these scenarios would have left. */
function addScored(all: readonly Scored[]): Scored {
  const added = (field: "regained" | "inTurn") =>
    all[0][field]?.map((_, action) => all.reduce((sum, one) => sum + one[field]![action], 0));
  return {
    baseline: addSums(all.map((one) => one.baseline)),
    plans: all[0].plans.map((_, plan) => ({
      reached: addSums(all.map((one) => one.plans[plan].reached)),
      prevented: addSums(all.map((one) => one.plans[plan].prevented)),
    })),
    range: all[0].range,
    regained: added("regained"),
    inTurn: added("inTurn"),
    paired: all[0].paired && {
      reach: addSums(all.map((one) => one.paired!.reach)),
      excess: addSums(all.map((one) => one.paired!.excess)),
    },
  };
}
