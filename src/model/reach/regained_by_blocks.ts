/**
 * What dropping each action of a plan regains, for 128 scenarios at a time.
 *
 * Method. A block is searched under the whole plan. Dropping an action lets news through its gates,
 * in some lanes; the search carries on from there, is counted, and is undone.
 *
 * A plan that seals the sources off would make each of those a search of the whole network. So once
 * they grow costly, we pick a *hub* and find the lanes in which each node reaches it. In such a
 * lane an action gives back all that the hub reaches, which is searched once, plus the little that
 * its own gates add to that. The choice of hub changes the time, and never the answer.
 *
 * @module
 */
import { LANES } from "../draws/mod.ts";
import type { Network } from "../instance.ts";
import type { Plan } from "../plan.ts";
import type { Sample } from "../sample.ts";
import { valueAt } from "../values.ts";
import { BlockSearch, sumIndex } from "./block_search.ts";
import { Gates, type Range } from "./gates.ts";
import type { Kernel } from "./simd/mod.ts";

/** A block turns to the hub once its actions have searched the network this many times over. */
const SEARCHES_BEFORE_HUB = 3;
/** A node that needs more sweeps than this to find the hub is simply searched from. */
const FEEDER_SWEEPS = 64;

/** `regainedByAction` for a sample that is drawn by bit planes. */
export function regainedByBlocks(network: Network, plan: Plan, sample: Sample): Float64Array {
  const gates = new Gates(network, [plan]);
  const [actions, closings] = [gates.byAction(plan), gates.closings(plan)];
  const search = new BlockSearch(network, gates, sample);
  const { run } = search.kernel;
  const size = network.weight.length;
  const regained = new Float64Array(actions.length);
  let hub: number | undefined;
  for (let k = 0, width; k < sample.count; k += width) {
    width = search.begin(k);
    run.keep();
    for (let gate = 0; gate < gates.count; gate++) run.aim(gate, closings[gate] === 1);
    let action = 0;
    run.undone.value = 0;
    for (let isCheap = true; action < actions.length && isCheap; action++) {
      const gain = run.regain(...actions[action]);
      regained[action] += gain;
      isCheap = gain === 0 || run.undone.value <= SEARCHES_BEFORE_HUB * size;
    }
    if (action === actions.length) continue;
    hub ??= hubOf(network, gates);
    run.findFeeders(hub, size, FEEDER_SWEEPS);
    for (let i = action; i < actions.length; i++) {
      regained[i] += run.regainApartFromHub(...actions[i]);
    }
    run.start(hub, gates.count, 0, LANES);
    run.spread();
    run.sumByLane();
    run.keep();
    for (let i = action; i < actions.length; i++) {
      regained[i] += sumOverEntries(search.kernel, actions[i]) + run.regain(...actions[i]);
    }
  }
  return regained;
}

/** The total of the kernel's `sums` over the lanes in which news would pass any of some gates. */
function sumOverEntries({ tables: { entries, sums } }: Kernel, [from, to]: Range): number {
  let total = 0;
  for (let word = 0; word < 4; word++) {
    let lanes = 0;
    for (let gate = from; gate < to; gate++) lanes |= entries[4 * gate + word];
    for (let bit = 0; bit < 32; bit++) {
      total += (lanes >>> bit & 1) * sums[sumIndex(32 * word + bit)];
    }
  }
  return total;
}

/** The node without a gate that the closed gates leave best connected, both in and out. */
function hubOf({ offsets, heads, disbelief, success, weight }: Network, gates: Gates): number {
  const [arriving, leaving] = [new Float64Array(weight.length), new Float64Array(weight.length)];
  for (let node = 0, gate = 0; node < weight.length; node++) {
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      let chance = 1 - valueAt(disbelief, arc);
      if (gates.arcs[gate] === arc) chance *= 1 - valueAt(success, gates.arcs[gate++]);
      leaving[node] += chance;
      arriving[heads[arc]] += chance;
    }
  }
  const scores = leaving.map((out, node) => Math.min(out, arriving[node]));
  for (const node of gates.nodes) scores[node] = -1;
  return scores.reduce((best, score, node) => score > scores[best] ? node : best, 0);
}
