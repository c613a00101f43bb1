/**
 * The linear relaxation of the compact MIP, by a first-order method.
 *
 * Put a multiplier f ≥ 0 on each arc's row. With slope(v) = w(v) + outflow(v) − inflow(v), and
 * worth(a) the flow on the arcs of action a, every affordable plan reaches at least
 *
 *     slope(root) + Σ min(0, slope(v)) − max { Σ worth(a) x(a) : x in the knapsacks }.
 *
 * That holds for *any* f ≥ 0, so the bound owes nothing to convergence or to a tolerance. Good
 * multipliers come from primal-dual hybrid gradient steps (Chambolle and Pock), with diagonal step
 * sizes, reflection, and restarted Halpern averaging (Lu and Yang). O(arcs) a step.
 *
 * @module
 */
import { NO_ACTION } from "../gates/mod.ts";
import { mostWorth, priceOf, project } from "./knapsack.ts";
import type { Model, Point } from "./model.ts";

/** A row's size is a mix of its flow and of its head's weight for each arc in, which keeps it above 0. */
const BY_FLOW = 2.1, BY_WEIGHT = 0.9;

/** Taken off each bound, relative to the sums behind it: far more than rounding can add. */
const ROUNDING = 1e-9;

/** What one set of multipliers proves. */
export interface Certificate {
  /** No affordable choice reaches less. */
  readonly bound: number;
  /** The flow on each action's arcs. */
  readonly worth: Float64Array;
  /** Refusing an action whose margin is positive, or taking any other, adds |margin| to the bound. */
  readonly margin: Float64Array;
}

/** The state of the method on one model, from the model's own warm start. */
export class Relaxation {
  /** The latest point. It is within its bounds and, but for rounding, the budgets. */
  readonly point: Point;
  readonly #model: Model;
  /** The averaged iterate, the point it restarted from, its reflection, and the step sizes. */
  readonly #now: Point;
  readonly #anchor: Point;
  readonly #ahead: Omit<Point, "flow">;
  readonly #step: Point;
  /** Each arc's action, or a spare last place whose fraction is always 0, which saves a branch. */
  readonly #slots: Int32Array;
  readonly #slope: Float64Array;
  readonly #worth: Float64Array;
  readonly #wish: Float64Array;
  readonly #prices: number[];

  constructor(model: Model) {
    const { ids: { length: actions }, point: { fraction, level, flow } } = model;
    const copy = () => ({ fraction: fraction.slice(), level: level.slice(), flow: flow.slice() });
    this.#model = model;
    this.point = copy();
    this.#now = copy();
    this.#anchor = copy();
    this.#step = { ...copy(), fraction: new Float64Array(actions + 1) };
    this.#ahead = { fraction: new Float64Array(actions + 1), level: level.slice().fill(1) };
    this.#slots = model.gates.slice();
    for (let arc = 0; arc < flow.length; arc++) {
      if (this.#slots[arc] === NO_ACTION) this.#slots[arc] = actions;
    }
    this.#slope = new Float64Array(level.length);
    this.#worth = new Float64Array(actions + 1);
    this.#wish = new Float64Array(actions);
    this.#prices = model.runs.map(() => 0);
    this.#tally();
  }

  /** Restarts from the latest point, takes some steps, and says what the new point proves. */
  advance(steps: number): Certificate {
    this.#chooseSteps();
    for (const key of ["fraction", "level", "flow"] as const) {
      this.#now[key].set(this.point[key]);
      this.#anchor[key].set(this.point[key]);
    }
    for (let step = 1; step <= steps; step++) {
      const keep = step / (step + 1);
      this.#moveLevels(keep);
      this.#moveFractions(keep);
      this.#moveFlows(keep, step === steps);
    }
    this.#tally();
    return this.#certify();
  }

  /**
   * Any positive size for each row gives steps that converge (Pock and Chambolle's scaling). They
   * converge quickly if the size is near the row's flow, whose range spans many powers of ten.
   */
  #chooseSteps(): void {
    const { weight, offsets, tails, heads, gates } = this.#model;
    const { fraction, level, flow } = this.#step;
    fraction.fill(0);
    level.fill(0);
    for (let arc = 0; arc < tails.length; arc++) {
      const head = heads[arc];
      const evenFlow = Math.max(weight[head], 1) / (offsets[head + 1] - offsets[head]);
      const size = BY_FLOW * this.point.flow[arc] + BY_WEIGHT * evenFlow;
      level[head] += size;
      level[tails[arc]] += size;
      fraction[this.#slots[arc]] += size;
      flow[arc] = size / (1 + (tails[arc] > 0 ? 1 : 0) + (gates[arc] === NO_ACTION ? 0 : 1));
    }
    for (let node = 0; node < level.length; node++) level[node] = 1 / level[node];
    for (let action = 0; action < fraction.length; action++) {
      fraction[action] = 1 / fraction[action];
    }
  }

  #moveLevels(keep: number): void {
    const now = this.#now.level, anchor = this.#anchor.level, ahead = this.#ahead.level;
    const step = this.#step.level, latest = this.point.level, slope = this.#slope;
    for (let node = 1; node < now.length; node++) {
      const moved = now[node] - step[node] * slope[node];
      latest[node] = moved < 0 ? 0 : moved > 1 ? 1 : moved;
      ahead[node] = 2 * latest[node] - now[node];
      now[node] = keep * ahead[node] + (1 - keep) * anchor[node];
    }
  }

  #moveFractions(keep: number): void {
    const now = this.#now.fraction, anchor = this.#anchor.fraction, ahead = this.#ahead.fraction;
    const step = this.#step.fraction, nearest = this.point.fraction, wish = this.#wish;
    for (let action = 0; action < now.length; action++) {
      wish[action] = now[action] + step[action] * this.#worth[action];
    }
    const { runs, cost } = this.#model;
    for (let at = 0; at < runs.length; at++) {
      this.#prices[at] = project(runs[at], cost, { wish, step, nearest }, this.#prices[at]);
    }
    for (let action = 0; action < now.length; action++) {
      ahead[action] = 2 * nearest[action] - now[action];
      now[action] = keep * ahead[action] + (1 - keep) * anchor[action];
    }
  }

  /** The hot loop. It also tallies the new iterate's slopes and worths, for the next step. */
  #moveFlows(keep: number, isLast: boolean): void {
    const { tails, offsets, weight } = this.#model;
    const now = this.#now.flow, anchor = this.#anchor.flow, step = this.#step.flow;
    const latest = this.point.flow, slope = this.#slope, worth = this.#worth, slots = this.#slots;
    const { level, fraction } = this.#ahead;
    slope.set(weight);
    worth.fill(0);
    for (let head = 1, arc = 0; head < weight.length; head++) {
      const end = offsets[head + 1], headLevel = level[head];
      let inflow = 0;
      for (; arc < end; arc++) {
        const tail = tails[arc], slot = slots[arc], old = now[arc];
        const moved = old + step[arc] * (level[tail] - headLevel - fraction[slot]);
        const doubled = moved + Math.abs(moved); // 2 max(0, moved), with no branch to mispredict
        const flow = keep * (doubled - old) + (1 - keep) * anchor[arc];
        if (isLast) latest[arc] = 0.5 * doubled;
        now[arc] = flow;
        slope[tail] += flow;
        worth[slot] += flow;
        inflow += flow;
      }
      slope[head] -= inflow;
    }
  }

  /** The slopes and worths of the latest point. */
  #tally(): void {
    const { tails, heads, weight } = this.#model;
    const flow = this.point.flow, slope = this.#slope, worth = this.#worth, slots = this.#slots;
    slope.set(weight);
    worth.fill(0);
    for (let arc = 0; arc < flow.length; arc++) {
      slope[tails[arc]] += flow[arc];
      slope[heads[arc]] -= flow[arc];
      worth[slots[arc]] += flow[arc];
    }
  }

  #certify(): Certificate {
    const { runs, cost } = this.#model;
    const worth = this.#worth.slice(0, cost.length);
    const margin = new Float64Array(cost.length);
    let bound = this.#slope[0];
    for (let node = 1; node < this.#slope.length; node++) bound += Math.min(0, this.#slope[node]);
    for (const run of runs) {
      const price = priceOf(run, cost, worth);
      bound -= mostWorth(run, cost, worth, price);
      for (let at = run.first; at < run.end; at++) margin[at] = worth[at] - price * cost[at];
    }
    const magnitude = this.#worth.reduce((sum, flow) => sum + flow, Math.abs(this.#slope[0]));
    return { bound: bound - ROUNDING * magnitude, worth, margin };
  }
}
