import { EMPTY_PLAN, type Plan, reachByScenario, regainedByAction } from "../../model/mod.ts";
import type { Actions } from "../gates/mod.ts";
import { meritOf, type Rated, type SolvedWorld, unitOf } from "./ratios.ts";

/** The plans that have been scored on the worlds' samples, each once. */
export class Scoreboard {
  /** Best first. */
  readonly ranking: Rated[] = [];
  readonly #worlds: readonly SolvedWorld[];
  readonly #actions: Actions;
  readonly #seen = new Set<string>();
  /** Totals over each world's sample: the reach with no plan, and what a ratio of 1 prevents. */
  readonly #scales: { baseline: number; unit: number }[];

  constructor(worlds: readonly SolvedWorld[], actions: Actions) {
    this.#worlds = worlds;
    this.#actions = actions;
    this.#scales = worlds.map((world) => {
      const [baseline, reach] = totalsIn(world, [EMPTY_PLAN, world.plan]), { count } = world.sample;
      return { baseline, unit: count * unitOf(world, (baseline - reach) / count) };
    });
  }

  /** Scores those of the plans that are new, up to `most`, and says whether one took the lead. */
  add(plans: Iterable<Plan>, most = Infinity): boolean {
    const fresh = Iterator.from(plans).filter((plan) => {
      const key = JSON.stringify(plan);
      return !this.#seen.has(key) && this.#seen.add(key);
    }).take(most).toArray();
    if (fresh.length === 0) return false;
    const [leader] = this.ranking, totals = this.#worlds.map((world) => totalsIn(world, fresh));
    fresh.forEach((plan, at) => {
      const ratios = this.#scales.map(({ baseline, unit }, w) => (baseline - totals[w][at]) / unit);
      this.ranking.push({ plan, ratios });
    });
    this.ranking.sort((a, b) => meritOf(b.ratios) - meritOf(a.ratios));
    return this.ranking[0] !== leader;
  }

  /** By id, the ratio in each world that a plan would lose if that action alone were dropped. */
  effectsIn(plan: Plan): Map<number, number[]> {
    const regained = this.#worlds.map(({ instance, sample }) =>
      regainedByAction(instance, plan, sample)
    );
    const ids = this.#actions.fromPlan(plan), placeOf = this.#actions.placesIn(ids);
    const effectOf = (id: number) =>
      this.#scales.map(({ unit }, w) => regained[w][placeOf(id)] / unit);
    return new Map(ids.map((id) => [id, effectOf(id)]));
  }
}

/** Each plan's reach, summed over a world's sample. */
export function totalsIn({ instance, sample }: SolvedWorld, plans: readonly Plan[]): number[] {
  return reachByScenario(instance, plans, sample).map((reaches) => {
    let total = 0;
    for (let scenario = 0; scenario < reaches.length; scenario++) total += reaches[scenario];
    return total;
  });
}
