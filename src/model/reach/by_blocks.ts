/**
 * Reach for 128 scenarios at a time, in the WebAssembly kernel.
 *
 * Method. Opening a gate can only add to what news reaches. So each block is searched once with
 * every gate closed, and a plan that leaves some of them open carries on from there and is then
 * undone. All plans use the block's draws, and each costs only the region of the network that it
 * gives back.
 *
 * @module
 */
import { LANES } from "../draws/mod.ts";
import type { Network } from "../instance.ts";
import type { Plan } from "../plan.ts";
import type { Sample } from "../sample.ts";
import { BlockSearch, sumIndex } from "./block_search.ts";
import { Gates } from "./gates.ts";

/** `reachByScenario` for a sample that is drawn by bit planes. */
export function reachByBlocks(
  network: Network,
  plans: readonly Plan[],
  sample: Sample,
): Int32Array[] {
  const gates = new Gates(network, plans);
  const search = new BlockSearch(network, gates, sample);
  const { run, tables: { sums } } = search.kernel;
  const open = plans.map((plan) => {
    const closings = gates.closings(plan);
    return [...closings.keys()].filter((gate) => closings[gate] === 0);
  });
  const reaches = plans.map(() => new Int32Array(sample.count));
  const common = new Int32Array(LANES);
  for (let k = 0, width; k < sample.count; k += width) {
    width = search.begin(k);
    run.sumByLane();
    common.set(sums);
    run.keep();
    for (let plan = 0; plan < plans.length; plan++) {
      for (const gate of open[plan]) run.open(gate);
      run.spread();
      run.sumByLane();
      run.undo();
      for (const gate of open[plan]) run.closeAgain(gate);
      const reach = reaches[plan];
      for (let i = 0, lane = (sample.first + k) % LANES; i < width; i++, lane++) {
        reach[k + i] = common[sumIndex(lane)] + sums[sumIndex(lane)];
      }
    }
  }
  return reaches;
}
