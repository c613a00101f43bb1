/** The actions that a sample meets, numbered from 0 so that a solver's arrays hold no others. @module */
import { KINDS, NO_ACTION, type PriceList, type Run } from "./prices.ts";

/** PriceList by their place in a list. */
export interface Candidates {
  /** Each one's id in {@linkcode PriceList}, rising. */
  readonly ids: Int32Array;
  readonly cost: Int32Array;
  /** A run for each kind. */
  readonly runs: readonly Run[];
}

/** The actions with these ids, which must rise. */
function candidatesOf(actions: PriceList, ids: Int32Array): Candidates {
  let end = 0;
  const runs = KINDS.map((kind) => {
    const first = end;
    while (end < ids.length && actions.kindOf(ids[end]) === kind) end++;
    return { first, end, budget: actions.budgets[kind] };
  });
  return { ids, cost: ids.map((id) => actions.costOf(id)), runs };
}

/** Lists the actions that are among `gates` or `others`, and turns each gate from an id into a place. */
export function renumber(
  actions: PriceList,
  gates: Int32Array,
  others: readonly number[],
): Candidates {
  const seen = new Int32Array(Math.ceil(actions.count / 32));
  for (let arc = 0; arc < gates.length; arc++) {
    if (gates[arc] >= 0) seen[gates[arc] >>> 5] |= 1 << gates[arc];
  }
  for (const id of others) seen[id >>> 5] |= 1 << id;
  const before = new Int32Array(seen.length + 1);
  for (let word = 0; word < seen.length; word++) before[word + 1] = before[word] + ones(seen[word]);
  const ids = new Int32Array(before[seen.length]);
  const place = (id: number) => before[id >>> 5] + ones(seen[id >>> 5] & ~(-1 << id));
  for (let arc = 0; arc < gates.length; arc++) {
    const id = gates[arc];
    if (id >= 0) ids[gates[arc] = place(id)] = id;
  }
  for (const id of others) ids[place(id)] = id;
  return candidatesOf(actions, ids);
}

/** The place of the action with this id, or {@linkcode NO_ACTION} if it is no candidate. */
export function placeOf({ ids }: Pick<Candidates, "ids">, id: number): number {
  let [low, high] = [0, ids.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ids[middle] < id) low = middle + 1;
    else high = middle;
  }
  return ids[low] === id ? low : NO_ACTION;
}

/** The number of bits that are set. */
function ones(word: number): number {
  const pairs = word - (word >>> 1 & 0x55555555);
  const nibbles = (pairs & 0x33333333) + (pairs >>> 2 & 0x33333333);
  return Math.imul(nibbles + (nibbles >>> 4) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
