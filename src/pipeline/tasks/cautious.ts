/** The plan for the bad days: that for the mean, then trials for the tail, then the two compared. @module */
import { cvarOf, type Sample, STREAMS } from "../../model/mod.ts";
import { edgeOf, mixingSize } from "../../saa/mod.ts";
import { byRisk } from "../../solve/mod.ts";
import { type Config, LIMITS, type Method, METHODS } from "../config/mod.ts";
import { type Cell, forMean } from "../manifest/mod.ts";
import { jobOf, KINDS, type Solved } from "./kinds/mod.ts";
import { type Candidate, candidatesOf, distinct, type Optimised } from "./optimise.ts";
import { measurePlan, sampledMeasure, score } from "./scores.ts";
import { posedBy, trialSample } from "./solves.ts";
import { need, type Steps } from "./steps.ts";
import { optimiseWithWindfalls } from "./windfalls.ts";

/** The plan that a search chose. */
interface Found {
  readonly solved: readonly Solved[];
  readonly chosen: Candidate;
  /** About where the tails of the plan for the mean and of the chosen one start. */
  readonly edges?: readonly number[];
}

type Search = (config: Config, cell: Cell, tail: number, own: Candidate) => Steps<Found>;

/** A method that has none follows its rule, whatever the objective. */
const SEARCHES: Partial<Record<Method["task"], Search>> = { trial: bySamples, optimum: exactly };

/** Chooses a cell's plan for its own world and its objective, and scores it. */
export function* optimiseForObjective(config: Config, cell: Cell): Steps<Optimised> {
  const own = yield* optimiseWithWindfalls(config, forMean(cell));
  if (!cell.tail) return own;
  const { fraction } = cell.tail, search = SEARCHES[METHODS[cell.parameters.method].task];
  const { chosen: { plan, reference }, solved, edges }: Found = search && fraction < 1
    ? yield* search(config, cell, fraction, own)
    : { chosen: own, solved: [] };
  const measure = yield* measurePlan(cell, reference, true);
  const chosen = { ...own, plan, reference, measure, cautious: solved };
  if (reference.hash === own.reference.hash) return chosen;
  const what = { plans: [own.reference, reference], distributions: true, edges };
  const end = measure.sample?.baseline.count;
  const beside = end
    ? sampledMeasure(yield* score(KINDS.final, cell, what, { stream: STREAMS.final, end }))
    : yield* measurePlan(cell, own.reference, false);
  return { ...chosen, meanPlan: { plan: own.plan, measure: beside } };
}

function* exactly(_: Config, cell: Cell, tail: number): Steps<Found> {
  const label = `the cautious plan of ${cell.id}`;
  const jobs = [jobOf(KINDS.cvarOptimum, { ...posedBy(cell), tail }, label, cell)];
  const solved = yield* need(jobs);
  return { chosen: candidatesOf(jobs, solved)[0], solved };
}

/** The plan for the mean stays unless the trials' plans, mixed with it, do better on a fresh sample. */
function* bySamples(config: Config, cell: Cell, tail: number, own: Candidate): Steps<Found> {
  const { trials, screening } = cell.samples;
  const posed = { ...posedBy(cell), tail, solver: config.solver };
  const jobs = Array.from({ length: trials }, (_, trial) => {
    const task = { ...posed, plans: [own.reference], sample: sampleOf(config, cell, trial) };
    return jobOf(KINDS.cvarTrial, task, `cautious trial ${trial + 1} of ${cell.id}`, cell);
  });
  const tried = yield* need(jobs);
  const plans = distinct([own, ...candidatesOf(jobs, tried)]).map(({ reference }) => reference);
  if (plans.length === 1) return { chosen: own, solved: tried };

  const count = mixingSize(cell.samples, tail);
  const sample = { ...sampleOf(config, cell, LIMITS.trials), count, sampling: "plain" as const };
  const label = `the cautious plan of ${cell.id}`;
  const mixing = [jobOf(KINDS.cvarExchange, { ...posed, plans, sample }, label, cell)];
  const mixed = yield* need(mixing), [rival] = candidatesOf(mixing, mixed);
  const solved = [...tried, ...mixed];
  if (rival.reference.hash === own.reference.hash) return { chosen: own, solved };

  const what = { plans: [own.reference, rival.reference], distributions: true };
  const sums = yield* score(KINDS.screen, cell, what, {
    stream: STREAMS.screening,
    end: screening,
  });
  const [first, second] = sums.plans.map(({ reached }) => (
    { risk: cvarOf(reached.distribution!, tail), total: Number(reached.total) }
  ));
  const edges = sums.plans.map(({ reached }) => edgeOf(reached, tail));
  return { chosen: byRisk(second, first) < 0 ? rival : own, solved, edges };
}

/** Far along a trial's stream, where the plan for the mean has seen nothing. */
function sampleOf(config: Config, cell: Cell, trial: number): Sample {
  return { ...trialSample(config, cell, trial), first: 2 ** 30 };
}
