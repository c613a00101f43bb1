import type { Graph } from "../../graph/mod.ts";
import { storiesOf } from "../log.ts";
import type { Spread } from "../network.ts";
import { calibrate } from "./calibrate.ts";
import { evidenceOf, type Trace, traceOf } from "./evidence.ts";
import { BeliefFitter, type Shrinkage } from "./shrinkage.ts";
import { chooseMixture, startRates } from "./starters.ts";
import type { FitSummary, Prediction } from "./summary.ts";
import { chooseShrinkage, DEFAULT_SHRINKAGE, type Fold, foldsOf } from "./tuning.ts";

/** The column of a fitted graph that holds each arc's disbelief. */
export const FITTED_COLUMN = "fitted";

/** Where the log is cut, as fractions of its stories. Each fit is tried on those after it. */
const CUTS = [0.4, 0.55, 0.7, 1];
/** With fewer stories, no setting is chosen and no prediction is scored. */
const LEAST_STORIES = 10;
/** A user is no source if they would start less than this in a log as long again. */
const LEAST_STARTS = 0.002;

/** A cascade model of a log. */
export interface Fit {
  /** Has the column {@linkcode FITTED_COLUMN}, and those of the network. */
  readonly graph: Graph;
  /** The users who may start a story, in rising order, and the chance of each. */
  readonly sources: { readonly users: number[]; readonly chances: number[] };
  readonly summary: FitSummary;
}

/**
 * Fits each arc's disbelief and each user's chance of starting. The same log gives the same fit.
 *
 * ```ts
 * import { logOf, readLog, spreadOf } from "../mod.ts";
 * const text = "story,time,user,parent\n1,0,ann,\n1,5,bob,ann\n";
 * const { rows } = await readLog(new TextEncoder().encode(text), { name: "shares.csv" });
 * fitLog(spreadOf(logOf(rows))).graph.users; // ["ann", "bob"]
 * ```
 */
export function fitLog(spread: Spread): Fit {
  const { log, graph } = spread;
  const trace = traceOf(spread), stories = storiesOf(log);
  const cuts = stories < LEAST_STORIES
    ? []
    : CUTS.map((fraction) => Math.round(fraction * stories));
  const { shrinkage, prediction } = tune(trace, cuts);
  const belief = new BeliefFitter(trace, evidenceOf(trace, 0, stories)).converge(shrinkage);
  const disbelief = belief.map((chance) => Math.round(1e9 * (1 - chance)) / 1e9);

  const mixture = chooseMixture(trace, cuts);
  const starts = log.starts.reduce((sum, isStart) => sum + isStart, 0);
  const uncalibrated = startRates(trace, stories, mixture)
    .map((rate) => rate * starts < LEAST_STARTS ? 0 : Math.min(1, rate * starts / stories));
  const { chances, reach } = calibrate(trace, belief, uncalibrated, log.user.length / stories);
  const users: number[] = [];
  chances.forEach((chance, user) => chance > 0 && users.push(user));

  return {
    graph: { ...graph, columns: { ...graph.columns, [FITTED_COLUMN]: disbelief } },
    sources: { users, chances: users.map((user) => short(chances[user])) },
    summary: {
      stories,
      shares: log.user.length,
      starts,
      hasParents: log.hasParents,
      reach: short(reach),
      starters: short(users.reduce((sum, user) => sum + chances[user], 0)),
      settings: {
        ...shrinkage,
        starters: Object.fromEntries(Object.entries(mixture).map(([by, w]) => [by, short(w)])),
      },
      ...prediction && { prediction },
    },
  };
}

/** The last fold scores the settings that the others chose. Then it has its own say in them. */
function tune(trace: Trace, cuts: number[]): { shrinkage: Shrinkage; prediction?: Prediction } {
  if (cuts.length === 0) return { shrinkage: DEFAULT_SHRINKAGE };
  const folds = foldsOf(trace, cuts);
  const early = chooseShrinkage(folds.slice(0, -1), DEFAULT_SHRINKAGE);
  const prediction = predictionOf(folds.at(-1)!, early, cuts.at(-1)! - cuts.at(-2)!);
  return { shrinkage: chooseShrinkage(folds, early), prediction };
}

function predictionOf(fold: Fold, shrinkage: Shrinkage, stories: number): Prediction | undefined {
  const { fitter, heldOut } = fold, { heads } = fitter.trace.graph;
  if (heldOut.shares === 0) return undefined;
  const belief = fitter.converge(shrinkage), constant = heldOut.bestConstant();
  const scoreOf = (beliefOf: (arc: number) => number) => short(heldOut.score(beliefOf));
  return {
    stories,
    shares: heldOut.shares,
    newReaders: short(heldOut.newReaders),
    constantDisbelief: short(1 - constant),
    logLikelihood: {
      fitted: scoreOf((arc) => belief[arc]),
      constant: scoreOf(() => constant),
      weightedCascade: scoreOf((arc) => 1 / fitter.known.inDegree[heads[arc]]),
    },
  };
}

function short(value: number): number {
  return Number(value.toPrecision(6));
}
