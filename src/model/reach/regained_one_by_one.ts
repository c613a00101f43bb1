/**
 * A plan's reach, and what dropping each of its actions regains, one scenario at a time.
 *
 * Method. The scenario is searched under the whole plan, noting each copy that one action alone
 * keeps the news from. The search then carries on from each action's copies, and is undone. Only
 * the actions that a scenario meets cost anything.
 *
 * @module
 */
import type { Network } from "../instance.ts";
import type { Plan } from "../plan.ts";
import type { Sample } from "../sample.ts";
import { ClosedSearch } from "./closed_search.ts";
import { GatedScenario } from "./gated_scenario.ts";
import { Gates } from "./gates.ts";
import { TurnTally } from "./in_turn.ts";

/** One plan's figures on a sample. */
export interface PlanScore {
  /** Each scenario's reach with no plan, and with this one. */
  readonly reaches: readonly Int32Array[];
  readonly regained: Float64Array;
  /** Only if an order was given. */
  readonly inTurn?: Float64Array;
}

/** `scorePlan` for any sample. */
export function scoreOneByOne(
  network: Network,
  plan: Plan,
  sample: Sample,
  order?: readonly number[],
): PlanScore {
  const gates = new Gates(network, [plan]);
  const [actions, closings] = [gates.byAction(plan), gates.closings(plan)];
  const actionOf = new Int32Array(gates.count);
  actions.forEach(([from, to], action) => actionOf.fill(action, from, to));
  const scenario = new GatedScenario(network, gates, sample);
  const search = new ClosedSearch(scenario, gates.count, network.weight);
  const regained = new Float64Array(actions.length);
  const tally = order && new TurnTally(network, gates, plan, order);
  const [baseline, reach] = [0, 1].map(() => new Int32Array(sample.count));
  for (let k = 0; k < sample.count; k++) {
    scenario.draw(k);
    reach[k] = baseline[k] = search.whole();
    if (!scenario.isMet) continue;
    const all = search.start();
    const stops = all.filter(({ gate, other }) => closings[gate] === 1 && other === gates.count);
    reach[k] = search.found();
    stops.sort((a, b) => a.gate - b.gate);
    for (let from = 0, to = 0; from < stops.length; from = to) {
      const action = actionOf[stops[from].gate];
      while (to < stops.length && actionOf[stops[to].gate] === action) to++;
      regained[action] += search.regain(stops, from, to);
    }
    tally?.add(scenario, search.seen, all);
  }
  return { reaches: [baseline, reach], regained, ...(tally && { inTurn: tally.inTurn }) };
}
