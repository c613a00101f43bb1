/** From a point of the relaxation to a good affordable choice. @module */
import type { Run } from "../gates/mod.ts";
import { byWorth } from "./knapsack.ts";
import type { Model } from "./model.ts";
import { dominatorsOf, spread, worths } from "./spread.ts";

/** A choice, 1 or 0 for each open action, and the weight that it leaves reached. */
export interface Candidate {
  readonly choice: Uint8Array;
  readonly value: number;
  /** How many choices were scored on the way. */
  readonly tried: number;
}

/** One action to take, and those to give up to pay for it. */
interface Exchange {
  readonly take: number;
  readonly drop: readonly number[];
}

/** Takes actions by falling fraction while they fit. Of near-equal fractions, the best buy first. */
export function round(model: Model, fraction: Float64Array, worth: Float64Array): Uint8Array {
  const choice = new Uint8Array(fraction.length);
  const grade = fraction.map((x) => Math.round(50 * x));
  for (const run of model.runs) {
    let left = run.budget;
    for (const action of byWorth(run, model.cost, worth).sort((a, b) => grade[b] - grade[a])) {
      if (grade[action] === 0 || model.cost[action] > left) continue;
      choice[action] = 1;
      left -= model.cost[action];
    }
  }
  return choice;
}

/**
 * Local search from an affordable choice. Each round prices every action exactly, lists exchanges
 * that would pay if actions did not interact, and makes as many at once as really help.
 *
 * @param tries The most choices that it may score, at O(arcs) each.
 */
export function improve(model: Model, start: Uint8Array, tries: number): Candidate {
  let choice = start;
  let reached = spread(model, choice);
  const tree = dominatorsOf(model);
  let worth = worths(model, choice, reached, tree);
  const barred = new Uint8Array(choice.length);
  let most = Infinity;
  let tried = 1;
  for (; tried < tries; tried++) {
    const exchanges = model.runs
      .flatMap((run) => exchangesIn(run, model.cost, { choice, worth, barred }))
      .slice(0, most);
    if (exchanges.length === 0) break;
    const next = choice.slice();
    for (const { take, drop } of exchanges) {
      next[take] = 1;
      for (const action of drop) next[action] = 0;
    }
    const nextReached = spread(model, next);
    if (nextReached.value < reached.value) {
      [choice, reached] = [next, nextReached];
      worth = worths(model, choice, reached, tree);
      most *= 2;
    } else if (exchanges.length > 1) most = exchanges.length >> 1;
    else barred[exchanges[0].take] = 1;
  }
  return { choice, value: reached.value, tried };
}

/** Exchanges, the best buy first, of which any leading run is affordable. */
function exchangesIn(
  run: Run,
  cost: Int32Array,
  { choice, worth, barred }: { choice: Uint8Array; worth: Float64Array; barred: Uint8Array },
): Exchange[] {
  const ranked = byWorth(run, cost, worth);
  let held = ranked.filter((action) => choice[action] === 1).reverse();
  let left = held.reduce((rest, action) => rest - cost[action], run.budget);
  const exchanges: Exchange[] = [];
  for (const take of ranked) {
    if (worth[take] === 0) break;
    if (choice[take] === 1 || barred[take] === 1) continue;
    const drop = cheapestToFree(cost[take] - left, held, cost, worth, worth[take]);
    if (drop === undefined) continue;
    exchanges.push({ take, drop });
    left = drop.reduce((rest, action) => rest + cost[action], left - cost[take]);
    if (drop.length > 0) held = held.filter((action) => !drop.includes(action));
  }
  return exchanges;
}

/**
 * Held actions that cost at least `needed` and are worth less than `limit` together, if it finds
 * any: the worst buys that fall short of it, and the one that completes them most cheaply.
 */
function cheapestToFree(
  needed: number,
  held: readonly number[],
  cost: Int32Array,
  worth: Float64Array,
  limit: number,
): number[] | undefined {
  if (needed <= 0) return [];
  const partial: number[] = [];
  let best: number[] | undefined;
  let lost = 0;
  for (const action of held) {
    if (lost + needed * worth[action] / cost[action] >= limit) break;
    if (cost[action] < needed) {
      partial.push(action);
      needed -= cost[action];
      lost += worth[action];
    } else if (lost + worth[action] < limit) {
      best = [...partial, action];
      limit = lost + worth[action];
    }
  }
  return best;
}
