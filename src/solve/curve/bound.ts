/**
 * The most that any plan could prevent in some scenarios, at each of many budgets.
 *
 * Method. A flow's minorant (flow_bound.ts) holds for every plan, so one flow bounds every budget:
 * only the knapsack changes. But it is tight only near the budget that it was routed for. So a few
 * budgets, each a multiple of the last, get a relaxation, and every budget takes its best bound from
 * their flows and from the blends of neighbouring ones, which are flows too.
 *
 * Complexity. One reduction of the scenarios, and a fixed number of passes over the pieces.
 *
 * @module
 */
import type { Clock } from "../clock.ts";
import {
  drawPieces,
  type Kind,
  pack,
  type Pieces,
  type PriceList,
  type ScenarioSource,
} from "../gates/mod.ts";
import { knapsacks, Relaxation, ROUNDING, slicesOf } from "../large/mod.ts";

/** The budgets that get a flow are each about twice the last, unless that makes more than this many. */
const MOST_FLOWS = 7;
/** They rise from 1 to this power of the whole budget, which the trials bound. */
const HIGHEST = 0.96;
/** A flow is routed in enough steps to move x this often, up to a limit. */
const MOVES = 8, MOST_STEPS = 4;
/** Where one step is all, x must settle in its first slices, so it moves twice as far as in a trial. */
const ONE_STEP = { pace: (move: number) => 1 / Math.sqrt(move), recency: 2, memory: 0.9 };
/** The given actions start from this x, the most that lets a whole flow through them. */
const START = 0.8;
/** How far each blend is from one flow to the next. */
const BLENDS = [0.25, 0.5, 0.75];

/** What a flow delivers, and what it sends through each candidate. */
type Flow = Pick<Relaxation, "meanDelivered" | "meanThrough">;

/**
 * For each budget, a limit on the weight that any plan within it prevents, summed over so many
 * scenarios: all of them, unless time runs out. Weights must be whole.
 *
 * @param actions Only those of `kind` have a budget, and none of `budgets`, which rise, is above it.
 * @param ids Good actions, the best first. They only steer the flows.
 */
export function boundBudgets(
  actions: PriceList,
  source: ScenarioSource,
  { kind, ids, budgets }: { kind: Kind; ids: readonly number[]; budgets: readonly number[] },
  clock: Clock,
): { scenarios: number; most: number[] } {
  const pieces = drawPieces(actions, [source], source.count, clock);
  const open = pieces.baseline - pieces.fixed, most = budgets.map(() => open);
  const offer = ({ meanDelivered, meanThrough }: Flow) =>
    knapsacks(pieces.cost, pieces.runs[kind], meanThrough, budgets).forEach((stopped, at) => {
      // Reach is whole, so a bound on it rounds up.
      most[at] = Math.min(most[at], open - Math.ceil(meanDelivered * (1 - ROUNDING) - stopped));
    });
  const top = actions.budgets[kind];
  const flows = Math.min(MOST_FLOWS, 1 + Math.ceil(Math.log2(top)));
  let last: Flow | undefined;
  for (let at = 0; at < flows && !clock.expired(); at++) {
    const flow = relax(pieces, kind, ids, Math.round(top ** (HIGHEST * at / (flows - 1 || 1))));
    offer(flow);
    for (const fraction of last ? BLENDS : []) offer(blend(last!, flow, fraction));
    last = flow;
  }
  return { scenarios: pieces.worlds[0].scenarios, most };
}

function relax(pieces: Pieces, kind: Kind, ids: readonly number[], budget: number): Flow {
  const runs = pieces.runs.with(kind, { ...pieces.runs[kind], budget });
  const start = pack(ids, budget, (id) => pieces.actions.costOf(id));
  const from = { ids: start, x: start.map(() => START) };
  const slices = Math.max(1, 2 * slicesOf(pieces));
  const schedule = slices < MOVES ? undefined : ONE_STEP;
  const relaxation = new Relaxation({ ...pieces, runs }, from, schedule);
  for (let step = 0; step < Math.min(MOST_STEPS, MOVES / slices); step++) relaxation.step(slices);
  return relaxation;
}

function blend(one: Flow, other: Flow, fraction: number): Flow {
  const mixed = (a: number, b: number) => a + fraction * (b - a);
  return {
    meanDelivered: mixed(one.meanDelivered, other.meanDelivered),
    meanThrough: one.meanThrough.map((flow, action) => mixed(flow, other.meanThrough[action])),
  };
}
