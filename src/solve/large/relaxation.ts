/**
 * The linear relaxation of a trial, with a bound that is proven at every step.
 *
 * Notation. As in flow_bound.ts; c_a is an action's cost and B its budget.
 *
 * Method. Each step routes a flow at the current x, which gives a minorant of reach. A weighted
 * mean of minorants is a minorant, and its least value within the budgets, a fractional knapsack,
 * is a lower bound. Then x takes a projected gradient step, x_a ← clip(x_a + η (through_a − λ c_a)
 * / s_a), where s_a is the scale of that action's own flow and the price λ makes x fit the budget.
 * Without s_a, the few arcs that carry whole cascades would set the step for all the others. A
 * large sample is routed a slice at a time, with a move of x after each, as in minibatch gradient
 * descent. The slices' flows add up to a flow through the whole sample, so the bound loses none of
 * its proof.
 *
 * Complexity. O(nodes + arcs) of the pieces for each step.
 *
 * @module
 */
import { highest, pack, type Pieces, placeOf } from "../gates/mod.ts";
import { FULL, leastReach, Router, type Softness } from "./flow_bound.ts";

/** How a relaxation moves. Its flow is as soft as suits the pieces, unless this says otherwise. */
export interface Schedule extends Partial<Softness> {
  /** η at each move of x, from 1. */
  pace(move: number): number;
  /** The mean of the minorants weights step t by about t^recency. */
  readonly recency: number;
  /** The fraction of an action's scale that lasts from one move to the next. */
  readonly memory: number;
}

/**
 * Where routes are few, a sharp flow is the tighter. Where they are many, it would swing from one
 * to another, so the flow is softer, steps are shorter, and the mean has a longer memory.
 */
const SHARP = {
  shift: 2,
  decay: 0.85,
  pace: (t: number) => 0.5 / Math.sqrt(t),
  recency: 2,
  memory: 0.9,
};
const SOFT = {
  shift: 4,
  decay: 0.95,
  pace: (t: number) => 0.3 / Math.sqrt(t),
  recency: 1,
  memory: 0.9,
};

/** A fractional plan, as lists of the actions with x > 0. */
export interface FractionalPlan {
  readonly ids: readonly number[];
  /** Absent if all are 1. */
  readonly x?: readonly number[];
  /** Each one's s_a, for one scenario. */
  readonly scale?: readonly number[];
}

/** A fractional plan, improved a step at a time. */
export class Relaxation {
  /** No affordable plan reaches fewer, summed over the scenarios. */
  bound: number;
  /** `bound` without its floor, the reach that no plan can change. So it shows the first steps' gains. */
  progress = -Infinity;
  /** The mean of the minorants: the flow that it delivers in the pieces, and that through each candidate. */
  meanDelivered = 0;
  readonly meanThrough: Float64Array;
  /** The mean of x. */
  readonly meanX: Float32Array;
  readonly #schedule: Schedule;
  readonly #scenarios: number;
  readonly #pieces: Pieces;
  readonly #router: Router;
  readonly #x: Float32Array;
  readonly #scale: Float32Array;
  readonly #lengths: Uint8Array;
  readonly #through: Float64Array;
  #steps = 0;
  #moves = 0;
  /** For each kind, the candidates with x > 0. */
  readonly #support: number[][];

  constructor(pieces: Pieces, start: FractionalPlan, schedule?: Schedule) {
    const manner = pieces.manyRoutes ? SOFT : SHARP;
    const count = pieces.ids.length;
    this.bound = pieces.fixed;
    this.#pieces = pieces;
    this.#schedule = schedule ?? manner;
    this.#scenarios = pieces.worlds.reduce(
      (sum, world) => sum + world.multiple * world.scenarios,
      0,
    );
    this.#router = new Router(pieces, { ...manner, ...schedule });
    this.#x = new Float32Array(count);
    this.meanX = new Float32Array(count);
    this.#scale = new Float32Array(count);
    this.#lengths = new Uint8Array(count);
    this.#through = new Float64Array(count);
    this.meanThrough = new Float64Array(count);
    this.#support = pieces.runs.map(() => []);
    start.ids.forEach((id, at) => {
      const action = placeOf(pieces, id);
      if (action < 0) return;
      this.#x[action] = start.x?.[at] ?? 1;
      this.#scale[action] = this.#scenarios * (start.scale?.[at] ?? 0);
      this.#lengths[action] = Math.round(this.#x[action] * FULL);
      this.#support[pieces.actions.kindOf(id)].push(action);
    });
  }

  /** The present x, from which a relaxation of other scenarios can go on. */
  get iterate(): Required<FractionalPlan> {
    return this.#planOf(this.#support.flat().sort((a, b) => a - b), this.#x);
  }

  /** The same with the mean of x, which is steadier after a sliced step. */
  get meanIterate(): Required<FractionalPlan> {
    const support: number[] = [];
    this.meanX.forEach((x, action) => x * FULL >= 1 && support.push(action));
    return this.#planOf(support, this.meanX);
  }

  #planOf(support: readonly number[], x: Float32Array): Required<FractionalPlan> {
    return {
      ids: support.map((action) => this.#pieces.ids[action]),
      x: support.map((action) => x[action]),
      scale: support.map((action) => this.#scale[action] / this.#scenarios),
    };
  }

  /** One pass over the pieces, which moves x after each of so many slices of them. */
  step(slices = 1): void {
    const { recency } = this.#schedule, { meanThrough } = this;
    const newest = (recency + 1) / (++this.#steps + recency);
    this.meanDelivered *= 1 - newest;
    for (let action = 0; action < meanThrough.length; action++) meanThrough[action] *= 1 - newest;
    for (let slice = 0; slice < slices; slice++) {
      this.meanDelivered += newest *
        this.#router.route(this.#lengths, this.#through, slice, slices);
      this.#average(newest, (recency + 1) / (++this.#moves + recency), slices);
      // Moves are counted as if all steps had this many slices, so later, steadier ones go further.
      const pace = this.#schedule.pace((this.#steps - 1) * slices + slice + 1);
      for (let kind = 0; kind < this.#support.length; kind++) this.#descend(kind, pace);
      this.#through.fill(0);
    }
    // Reach is whole, so a bound on it rounds up.
    const least = Math.ceil(leastReach(this.#pieces, this.meanDelivered, this.meanThrough));
    this.progress = Math.max(this.progress, this.#pieces.fixed + least);
    this.bound = Math.max(this.bound, this.progress);
  }

  /** The ids of the actions that the mean of x takes furthest, as many as the budgets buy. */
  round(): number[] {
    const { ids, cost, runs } = this.#pieces;
    return runs.flatMap((run) => {
      const ranked = highest(run, run.budget, (action) => this.meanX[action]);
      return pack(ranked, run.budget, (action) => cost[action]).map((action) => ids[action]);
    });
  }

  /** Adds a slice's flow and x to their means, and scales that flow up to the whole sample's. */
  #average(flowWeight: number, xWeight: number, slices: number): void {
    const through = this.#through, meanThrough = this.meanThrough, meanX = this.meanX;
    for (let action = 0; action < through.length; action++) {
      meanThrough[action] += flowWeight * through[action];
      meanX[action] += xWeight * (this.#x[action] - meanX[action]);
      through[action] *= slices;
      this.#scale[action] = Math.max(this.#scale[action] * this.#schedule.memory, through[action]);
    }
    // An action is worth the flow that it stops less its penalty, both to the bound and to x.
    const { ids, actions: { penalty } } = this.#pieces;
    for (let action = 0; penalty && action < through.length; action++) {
      meanThrough[action] -= flowWeight * penalty[ids[action]] / slices;
      through[action] -= penalty[ids[action]];
      this.#scale[action] = Math.max(this.#scale[action], penalty[ids[action]]);
    }
  }

  /** Moves one kind's x along its flow, less a price that is found by bisection to fit the budget. */
  #descend(kind: number, pace: number): void {
    const { cost, runs: { [kind]: run } } = this.#pieces;
    const x = this.#x, through = this.#through;
    const worth = (action: number) => through[action] / cost[action];
    // Only actions with much flow can rise from 0, so the rest need not be moved.
    const entering = highest(run, 4 * run.budget + 200, worth);
    const moving = [...this.#support[kind], ...entering.filter((action) => x[action] === 0)];
    const moved = (action: number, price: number) => {
      const toll = price * cost[action];
      const scale = Math.max(this.#scale[action], toll, Number.MIN_VALUE);
      return Math.min(1, Math.max(0, x[action] + pace * (through[action] - toll) / scale));
    };
    let [low, high] = [0, entering.length === 0 ? 0 : worth(entering[0])];
    for (let halving = 0; halving < 30; halving++) {
      const price = (low + high) / 2;
      let spent = 0;
      for (const action of moving) spent += cost[action] * moved(action, price);
      if (spent > run.budget) low = price;
      else high = price;
    }
    for (const action of moving) {
      x[action] = moved(action, high);
      this.#lengths[action] = Math.round(x[action] * FULL);
    }
    this.#support[kind] = moving.filter((action) => x[action] > 0);
  }
}
