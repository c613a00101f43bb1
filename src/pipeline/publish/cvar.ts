/** A plan's worst scenarios, beside those with no plan and with the plan for the mean. @module */
import { cvarOf, type Network, type Plan, quantileOf, targetsOf } from "../../model/mod.ts";
import {
  cvarBoundOf,
  cvarOfSums,
  differenceOf,
  type Estimate,
  FEWEST_IN_TAIL,
  intervalOf,
  type Mean,
  rangesOf,
  rounded,
  unseenGain,
} from "../../saa/mod.ts";
import { METHODS } from "../config/mod.ts";
import { type Finished, type Measure, unseenBy } from "../tasks/mod.ts";
import type { CellResult, Cvar, CvarScore } from "./results.ts";
import { scoreOf } from "./score.ts";

/** The quantiles go down to this fraction of the tail, in so many steps to a factor of ten. */
const RAREST = 1 / 10, STEPS_PER_DECADE = 10;

type Figure = "baseline" | "reached";

/** The CVaR with no plan and with a plan, which was scored with its distributions. */
export function cvarScoreOf(
  measure: Measure,
  network: Network,
  plan: Plan,
  tail: number,
): CvarScore {
  const { baseline, reached } = tailMeansOf(measure, network, plan, tail);
  const most = targetsOf(network);
  return { tail, baseline: intervalOf(baseline, most), reached: intervalOf(reached, most) };
}

function tailMeansOf(
  measure: Measure,
  network: Network,
  plan: Plan,
  tail: number,
): Record<Figure, Mean> {
  const { sample, distributions } = measure, { means } = scoreOf(measure, network, plan);
  const of = (figure: Figure): Mean => {
    if (!sample) return { mean: cvarOf(distributions![figure], tail), variance: 0, count: 2 };
    const sums = { ...sample, ...sample.plans[0] }[figure];
    return cvarOfSums(sums, tail, () => rangesOf(network, plan)[figure], means![figure].above);
  };
  return { baseline: of("baseline"), reached: of("reached") };
}

/** A cell's `cvar`, given its bounds on the mean. No plan's CVaR is below its mean. */
export function cvarResultOf(
  finished: Finished,
  network: Network,
  onMean: Pick<CellResult, "lowerBound" | "preventable">,
): Cvar {
  const { cell, plan, measure } = finished, tail = cell.tail!.fraction;
  const { isExact, optimises } = METHODS[cell.parameters.method];
  const score = cvarScoreOf(measure, network, plan, tail);
  const lowerBound = isExact
    ? score.reached
    : boundOfTrials(finished, network) ?? onMean.lowerBound;
  const other = optimises ? (finished.meanPlan ?? finished).measure : undefined;
  return {
    ...score,
    lowerBound,
    capturedLow: onMean.preventable?.high === 0
      ? 1
      : lowerBound && leastCaptured(score, lowerBound),
    ...(other && { meanPlan: meanPlanOf(finished, network, score) }),
    quantiles: quantilesOf(measure, tail, other),
  };
}

function boundOfTrials(finished: Finished, network: Network): Estimate | undefined {
  const { cell, plan, measure, solved, cautious } = finished, tail = cell.tail!.fraction;
  const bounds = cautious!.flatMap(({ cvarBound }) => cvarBound ?? []);
  if (bounds.length === 0) return;
  const { windfalls, scenarios } = unseenBy(cell, solved);
  const unseen = unseenGain(windfalls, scenarios).allowance / tail;
  const { reached } = tailMeansOf(measure, network, plan, tail);
  return cvarBoundOf(bounds, reached, targetsOf(network), unseen);
}

/** Each of the three figures is taken at its worst, so no two errors need be independent. */
function leastCaptured({ baseline, reached }: CvarScore, bound: Estimate): number {
  if (reached.high <= bound.low) return 1;
  if (baseline.low <= reached.high) return 0;
  return rounded((baseline.low - reached.high) / (baseline.low - bound.low));
}

function meanPlanOf(finished: Finished, network: Network, own: CvarScore): Cvar["meanPlan"] {
  const { plan, measure } = finished.meanPlan ?? finished;
  const cvar = cvarScoreOf(measure, network, plan, own.tail).reached;
  const paired = measure.sample?.paired;
  return {
    isSame: !finished.meanPlan,
    reached: scoreOf(measure, network, plan).score.reached,
    cvar,
    gain: differenceOf(cvar.mean - own.reached.mean, paired?.excess, own.tail),
    cost: differenceOf(finished.measure.reached - measure.reached, paired?.reach),
  };
}

/** They stop where too few scenarios lie beyond to tell. */
function quantilesOf(own: Measure, tail: number, meanPlan?: Measure): Cvar["quantiles"] {
  const rarest = Math.max(RAREST * tail, FEWEST_IN_TAIL / (own.sample?.baseline.count ?? Infinity));
  const length = 1 + Math.ceil(-STEPS_PER_DECADE * Math.log10(rarest) - 1e-9);
  return Array.from({ length }, (_, step) => {
    const beyond = Number((10 ** (-step / STEPS_PER_DECADE)).toPrecision(2));
    return {
      beyond,
      baseline: quantileOf(own.distributions!.baseline, beyond),
      reached: quantileOf(own.distributions!.reached, beyond),
      ...(meanPlan && { meanPlan: quantileOf(meanPlan.distributions!.reached, beyond) }),
    };
  });
}
