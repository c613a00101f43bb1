/** Hands what the search has left open to HiGHS. @module */
import type { Model as Mip } from "highs";
import { messageOf } from "../../common/mod.ts";
import { compactMip, compactPoint } from "./compact.ts";
import { failure, type Highs, loadHighs } from "./highs.ts";
import { choiceOf, fits, type Model } from "./model.ts";
import type { Progress } from "./progress.ts";
import { spread } from "./spread.ts";

/** HiGHS computes in floating point, so this fraction is taken off its bound before rounding up. */
const TOLERANCE = 1e-6;

/**
 * Runs HiGHS from the best plan until the gap is proven or it has done `iterations` simplex steps.
 * It counts them only between linear programs, so it may do more.
 *
 * @param model A reduced model. It must hold the best plan, and every better one.
 */
export async function closeWithHighs(
  model: Model,
  progress: Progress,
  iterations: number,
): Promise<void> {
  if (model.ids.length === 0) {
    offerColumns(model, [], progress);
    return progress.prove(progress.value);
  }
  const highs = await loadHighs();
  try {
    highs.withModel(compactMip(model), (mip) => run(highs, mip, model, progress, iterations));
  } catch (error) {
    throw await failure(messageOf(error), model);
  }
}

function run(highs: Highs, mip: Mip, model: Model, progress: Progress, iterations: number): void {
  const { callbackType, modelStatus } = highs.constants;
  const proven = (bound: number) =>
    model.weight[0] + Math.ceil(bound * (1 - TOLERANCE) - TOLERANCE);
  mip.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0.5 });
  const seconds = (progress.goal.clock.deadline - performance.now()) / 1000;
  if (seconds < Infinity) mip.options.set({ time_limit: Math.max(seconds, 0) });
  mip.setSolution({ colValue: compactPoint(model, choiceOf(model, progress.ids)) });
  mip.run({
    [callbackType.mipImprovingSolution]({ data }) {
      offerColumns(model, data.mip_solution!, progress);
    },
    [callbackType.mipInterrupt](event) {
      const { mip_dual_bound: bound = -Infinity, mip_total_lp_iterations: done = 0 } = event.data;
      if (proven(bound) >= progress.enough() || done >= iterations) event.interrupt();
    },
  });
  const status = mip.getModelStatus();
  const ends: number[] = [modelStatus.optimal, modelStatus.interrupted, modelStatus.timeLimit];
  if (!ends.includes(status)) throw new Error(`HiGHS ended with status ${status}`);
  offerColumns(model, mip.getSolution().colValue, progress);
  progress.prove(proven(Number(mip.info.get("mip_dual_bound"))));
  progress.goal.clock.late ||= status === modelStatus.timeLimit;
}

/** Takes nothing on trust: the actions are rounded, and then priced and scored exactly. */
function offerColumns(model: Model, columns: ArrayLike<number>, progress: Progress): void {
  const choice = Uint8Array.from(model.ids, (_, action) => Number(columns[action] > 0.5));
  if (fits(model, choice)) progress.offer(model, choice, spread(model, choice).value);
}
