/** What windfalls add to a bound, and to a plan. Nothing here assumes a model of spread. @module */
import {
  type Instance,
  type Plan,
  reachByScenario,
  regainedByAction,
  type Sample,
} from "../../model/mod.ts";
import { Actions } from "../../solve/mod.ts";
import { intervalOf, meanOf } from "../estimate.ts";
import { FAMILIAR_SCENARIOS } from "../paths.ts";

/** A sample's count of windfalls may fall short by this many standard errors. */
const STANDARD_ERRORS = 2;
/** From this fraction of the budgets up, a windfall leaves little choice in the rest of a plan. */
const DEAR = 0.5;
/** Such a one is of no use if a plan surely loses this many times its gain by going for it. */
const RUINOUS = 2;

/** Some actions, and what they save in rare scenarios. */
export interface Windfall {
  /** The chance of such a scenario, and the targets saved in one. */
  readonly chance: number;
  readonly size: number;
  /** The actions' ids. None if the search met no action that would do. */
  readonly ids: readonly number[];
  /** Their cost, as a fraction of the budgets. */
  readonly cost: number;
  /** Whether it is too dear for any good plan for the mean. One for a tail may still want it. */
  readonly isRuinous?: boolean;
}

/** The targets that a windfall's actions save on average. */
export function gainOf({ chance, size }: Omit<Windfall, "cost">): number {
  return chance * size;
}

/** The windfalls that are rare in some sample, and what they come to. */
export interface UnseenGain {
  /** The best for their cost first. */
  readonly windfalls: readonly Windfall[];
  /** The most that the budgets could gain from them, and how much of it the sample may have missed. */
  readonly gain: number;
  readonly allowance: number;
}

/** For a sample of this size. The budgets may buy a part of a windfall, so this errs high. */
export function unseenGain(found: readonly Windfall[], scenarios: number): UnseenGain {
  const windfalls = found.filter(({ chance }) => chance * scenarios < FAMILIAR_SCENARIOS)
    .sort((a, b) => gainOf(b) * a.cost - gainOf(a) * b.cost);
  let [left, gain, variance] = [1, 0, 0];
  for (const windfall of windfalls) {
    const part = windfall.cost <= left ? 1 : left / windfall.cost;
    left = Math.max(0, left - windfall.cost);
    gain += part * gainOf(windfall);
    variance += part * gainOf(windfall) * windfall.size / scenarios;
  }
  return { windfalls, gain, allowance: Math.min(gain, STANDARD_ERRORS * Math.sqrt(variance)) };
}

/**
 * Spends the budgets on windfalls and on a plan's own actions, the best for their cost first.
 *
 * @param regained What each of the plan's actions is worth.
 */
export function planWithWindfalls(
  instance: Instance,
  plan: Plan,
  regained: readonly number[],
  windfalls: readonly Windfall[],
): Plan {
  const actions = new Actions(instance), held = actions.fromPlan(plan);
  const placeOf = actions.placesIn(held);
  const offers = [
    ...windfalls.map((one) => ({ ids: one.ids, worth: gainOf(one) / (one.cost || 1) })),
    ...held.map((id) => ({ ids: [id], worth: regained[placeOf(id)] / costOf(actions, [id]) })),
  ].sort((a, b) => b.worth - a.worth);
  let taken = new Set<number>();
  for (const { ids } of offers) {
    const more = taken.union(new Set(ids));
    if (actions.leftBy(more).every((left) => left >= 0)) taken = more;
  }
  return actions.toPlan(taken);
}

/** Marks the windfalls that are ruinous beside a plan. @param sample new to the plan */
export function markRuinous(
  instance: Instance,
  plan: Plan,
  windfalls: readonly Windfall[],
  sample: Sample,
): Windfall[] {
  return windfalls.map((one) => {
    if (one.cost < DEAR) return one;
    const regained = [...regainedByAction(instance, plan, sample)];
    const other = planWithWindfalls(instance, plan, regained, [{ ...one, size: Infinity }]);
    const [own, reach] = reachByScenario(instance, [plan, other], sample);
    const loss = meanOf(Array.from(reach, (targets, scenario) => targets - own[scenario]));
    return { ...one, isRuinous: intervalOf(loss, Infinity).low > RUINOUS * gainOf(one) };
  });
}

/** The mean fraction that some actions take of each budget that there is. */
export function costOf(actions: Actions, ids: readonly number[]): number {
  const { budgets } = actions;
  return ids.reduce((sum, id) => sum + actions.costOf(id) / budgets[actions.kindOf(id)], 0) /
    budgets.filter(Boolean).length;
}
