/** The tasks that each stage of a cell consists of. @module */
import { InputError } from "../../common/mod.ts";
import { type Sample, STREAMS } from "../../model/mod.ts";
import { type Config, LIMITS } from "../config/mod.ts";
import { budgetsOf } from "../inputs/mod.ts";
import type { Cell, CellBacktest, Manifest } from "../manifest/mod.ts";
import { REPLAY_SECONDS, scoreSeconds, solveSeconds } from "./seconds.ts";
import {
  AUDIT_DRAWS,
  type AuditDraws,
  type Job,
  jobOf,
  type PlanReference,
  type ReplayTask,
  type ScoreTask,
  type SolveTask,
} from "./task.ts";

/** A score task takes at most this many steps: enough to be worth loading the network for. */
const STEPS_PER_TASK = 2 ** 29;
const [FEWEST_SCENARIOS, MOST_SCENARIOS] = [128, 2 ** 15];

/** The scenarios of a trial, counted from 0. */
export function trialSample(config: Config, { parameters, samples }: Cell, trial: number): Sample {
  return {
    randomSeed: parameters.randomSeed,
    stream: STREAMS.trial(trial),
    first: 0,
    count: samples.scenarios,
    sampling: config.saa.sampling ?? (parameters.level === "community" ? "latin" : "plain"),
  };
}

/** One task for each trial, and last the refinement's; one in all for the methods with no trials. */
export function solveJobs({ config }: Manifest, cell: Cell): Job[] {
  const { method } = cell.parameters;
  const solveOf = (name: string, sample?: Sample): Job => {
    const task: SolveTask = {
      stage: "solve",
      problem: cell.problem,
      ...budgetsOf(cell.parameters),
      method,
      ...(sample && { sample }),
      ...(method === "saa" && { solver: config.solver }),
      ...(cell.ranking && { ranking: cell.ranking }),
    };
    const seconds = solveSeconds(task, cell);
    return jobOf(task, `${name} of ${cell.id}`, seconds);
  };
  const sampleOf = (trial: number) => trialSample(config, cell, trial);
  if (method !== "saa") return [solveOf("the plan", method === "exact" ? undefined : sampleOf(0))];
  const { trials, refinement: count } = cell.samples;
  const jobs = Array.from({ length: trials }, (_, i) => solveOf(`trial ${i + 1}`, sampleOf(i)));
  // The refinement's stream is one that no trial can have.
  if (count > 0) jobs.push(solveOf("the refinement", { ...sampleOf(LIMITS.trials), count }));
  return jobs;
}

/** Every candidate, on the first large sample. */
export function screenJobs(cell: Cell, plans: readonly PlanReference[]): Job[] {
  const { screening } = cell.samples;
  return scoreJobs(cell, { stage: "screen", plans }, STREAMS.screening, screening);
}

/** One plan, on the sample that nothing was chosen with. */
export function finalJobs(
  cell: Cell,
  plan: PlanReference,
  actions: boolean,
  first = 0,
  end = cell.samples.final,
): Job[] {
  return scoreJobs(cell, { stage: "final", plans: [plan], actions }, STREAMS.final, end, first);
}

/** One plan, over all scenarios. */
export function exactJob({ id, problem }: Cell, plan: PlanReference, actions: boolean): Job {
  const task: ScoreTask = { stage: "final", problem, plans: [plan], actions };
  return jobOf(task, `the exact score of ${id}`, 1);
}

/** A backtest's plan and the ranking's, on the later stories. */
export function replayJob({ cell, later, targets }: CellBacktest, plans: ReplayTask["plans"]): Job {
  const task: ReplayTask = { stage: "replay", problem: cell.problem, plans, later, targets };
  return jobOf(task, `the replay of ${cell.id}`, REPLAY_SECONDS);
}

/** A community plan on the user graph. Tied draws are the final sample's own, as in section 6.2. */
export function auditJobs(
  { config, summary }: Manifest,
  cell: Cell,
  plan: PlanReference,
  audit: AuditDraws,
): Job[] {
  if (!config.audit || !cell.problem.communities) return [];
  const stream = audit === "tied" ? STREAMS.final : STREAMS.audit;
  const onUsers = { ...cell, steps: summary.arcs };
  return scoreJobs(
    onUsers,
    { stage: "audit", plans: [plan], audit },
    stream,
    config.audit.scenarios,
  );
}

function scoreJobs(
  { id, problem, steps, parameters: { randomSeed } }: Cell,
  what: Omit<ScoreTask, "problem" | "sample">,
  stream: number,
  end: number,
  start = 0,
): Job[] {
  const size = scenariosPerTask(steps);
  return Array.from({ length: Math.ceil((end - start) / size) }, (_, part) => {
    const first = start + part * size;
    const count = Math.min(size, end - first);
    const task: ScoreTask = { ...what, problem, sample: { randomSeed, stream, first, count } };
    const label = `${what.stage} scenarios ${first + 1} to ${first + count} of ${id}`;
    return jobOf(task, label, scoreSeconds(task, count, steps));
  });
}

function scenariosPerTask(steps: number): number {
  let size = FEWEST_SCENARIOS;
  while (size < MOST_SCENARIOS && 2 * size * steps <= STEPS_PER_TASK) size *= 2;
  return size;
}

/** Refuses a run with more tasks than a reducer can hold. @throws {InputError} */
export function checkTaskCount({ config, summary, cells }: Manifest): void {
  const audited = config.audit ? config.audit.scenarios / scenariosPerTask(summary.arcs) : 0;
  const all = cells.flatMap((cell) => [cell, ...cell.backtest ? [cell.backtest.cell] : []])
    .flatMap((cell) => [cell, ...cell.worlds?.slice(1) ?? []]);
  const count = all.reduce((sum, { samples, pooling, steps, problem }) => {
    const scored = (samples.screening + samples.final) / scenariosPerTask(steps);
    const parts = pooling?.parts.reduce((a, b) => a + b) ?? 0;
    // A pooled cell also has its steering part and its pooled plan.
    const solves = samples.trials * (1 + parts) + (pooling ? 2 : 0);
    return sum + solves + scored + (problem.communities ? AUDIT_DRAWS.length * audited : 0);
  }, 0);
  if (count <= LIMITS.tasks) return;
  throw new InputError(
    `This run would have about ${Math.round(count).toLocaleString("en")} tasks, and the limit is ` +
      `${LIMITS.tasks.toLocaleString("en")}. Use fewer cells, trials or scenarios.`,
  );
}
