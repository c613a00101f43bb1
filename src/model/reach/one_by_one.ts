/**
 * Reach one scenario at a time, for cascades too sparse to search together and for Latin samples.
 *
 * Method. Each scenario is drawn once, as the small graph of what news reaches with no plan. Up to
 * 32 plans then search it together: each copy has a mask of the plans under which it is reached,
 * and a gate passes on the bits of those that leave it open.
 *
 * @module
 */
import { Draws, isSparse } from "../draws/mod.ts";
import type { Network } from "../instance.ts";
import type { Plan } from "../plan.ts";
import type { Sample } from "../sample.ts";
import { Batches } from "./batches.ts";
import { GatedScenario } from "./gated_scenario.ts";
import { Gates } from "./gates.ts";

const PLANS_PER_MASK = 32;

/** `reachByScenario` for any sample. */
export function reachOneByOne(
  network: Network,
  plans: readonly Plan[],
  sample: Sample,
): Int32Array[] {
  const gates = new Gates(network, plans);
  const reaches = plans.map(() => new Int32Array(sample.count));
  if (gates.count === 0 && isSparse(network)) {
    const batches = new Batches(network, sample, new Draws(network, sample));
    for (let k = 0; k < sample.count; k++) for (const reach of reaches) reach[k] = batches.reach(k);
    return reaches;
  }
  const scenario = new GatedScenario(network, gates, sample);
  const groups = Array.from({ length: Math.ceil(plans.length / PLANS_PER_MASK) }, (_, index) => {
    const span = [index * PLANS_PER_MASK, (index + 1) * PLANS_PER_MASK];
    return { open: openMasks(gates, plans.slice(...span)), reaches: reaches.slice(...span) };
  });
  let masks = new Int32Array();
  for (let k = 0; k < sample.count; k++) {
    scenario.draw(k);
    if (scenario.copies > masks.length) masks = new Int32Array(2 * scenario.copies);
    for (const { open, reaches } of groups) {
      if (scenario.isMet) spread(scenario, open, masks);
      else masks.fill(-1, 0, scenario.copies);
      sumByPlan(scenario, network.weight, masks, reaches, k);
    }
  }
  return reaches;
}

/** For each gate, and for none, the plans that leave it open. Bits that are no plan's are set. */
function openMasks(gates: Gates, plans: readonly Plan[]): Int32Array {
  const open = new Int32Array(gates.count + 1).fill(-1);
  plans.forEach((plan, bit) => {
    for (const [from, to] of gates.byAction(plan)) {
      for (let gate = from; gate < to; gate++) open[gate] &= ~(1 << bit);
    }
  });
  return open;
}

/** Sweeps the copies in order, and goes back to one only if its mask grows after its turn. */
function spread(scenario: GatedScenario, open: Int32Array, masks: Int32Array): void {
  const { copies, arcGates, startGates, entryGates } = scenario;
  const { starters, offsets, heads } = scenario.explorer;
  for (let copy = 0; copy < starters; copy++) masks[copy] = open[startGates[copy]];
  for (let copy = starters; copy < copies; copy++) masks[copy] = 0;
  const grown: number[] = [];
  for (let swept = 0; swept < copies || grown.length > 0;) {
    const copy = grown.length > 0 ? grown.pop()! : swept++;
    const mask = masks[copy];
    for (let index = offsets[copy], end = offsets[copy + 1]; index < end; index++) {
      const head = heads[index];
      const gained = mask & open[arcGates[index]] & open[entryGates[head]] & ~masks[head];
      masks[head] |= gained;
      if (head < swept && gained !== 0) grown.push(head);
    }
  }
}

/** Gives each plan the whole weight, less each run of copies that it does not reach. */
function sumByPlan(
  { copies, explorer: { nodes } }: GatedScenario,
  weight: Int32Array,
  masks: Int32Array,
  reaches: Int32Array[],
  k: number,
): void {
  let total = 0;
  for (let copy = 0; copy < copies;) {
    const mask = masks[copy];
    let run = 0;
    do run += weight[nodes[copy++]]; while (copy < copies && masks[copy] === mask);
    total += run;
    for (let bits = ~mask; bits !== 0; bits &= bits - 1) {
      reaches[31 - Math.clz32(bits & -bits)][k] -= run;
    }
  }
  for (const reach of reaches) reach[k] += total;
}
