/**
 * How well beliefs foresee later stories.
 *
 * A try that failed scores log(1 − p), one that succeeded log p, and a share with several possible
 * parents log(1 − Π(1 − p)). Starts are taken as given. With no network, a fraction ν of the
 * reshares go along arcs that were not known. A known arc then has the chance (1 − ν)p, and a
 * user's new readers are a Poisson count with mean νΣp. All the beliefs that are compared have the
 * same ν.
 *
 * @module
 */
import type { Evidence, Trace } from "./evidence.ts";
import type { Known } from "./shrinkage.ts";

/** The nearest that a belief is taken to be to 0 or 1, so that one surprise is not infinite. */
const DOUBT = 1e-6;

/** Later stories, on which to score beliefs about the arcs that were known before them. */
export class HeldOut {
  /** The shares that are scored: those with a possible parent who had a known arc. */
  readonly shares: number;
  /** ν. */
  readonly newReaders: number;
  /** The known arcs whose tails shared a story, and the tries of each that failed. */
  readonly #arcs: Int32Array;
  readonly #failures: Float64Array;
  /** For each tail of those, its reshares along unknown arcs. */
  readonly #unforeseen = new Map<number, number>();
  /** The Poisson terms that no belief changes, summed. */
  #logFactorials = 0;

  constructor(readonly trace: Trace, known: Known, readonly later: Evidence) {
    const { tails, graph: { offsets } } = trace, { tries, successes, shared, unsure } = later;
    this.#arcs = known.arcs.filter((arc) => shared[tails[arc]] > 0);
    const failures = tries.map((count, arc) => count - successes[arc]);
    for (const arc of unsure.arcs) failures[arc]--;
    this.#failures = Float64Array.from(this.#arcs, (arc) => failures[arc]);
    let shares = unsure.first.length - 1, unforeseen = 0;
    for (const arc of this.#arcs) {
      const tail = tails[arc];
      let count = this.#unforeseen.get(tail);
      if (count === undefined) {
        count = successes.subarray(offsets[tail], offsets[tail + 1]).reduce((a, b) => a + b);
        shares += count;
        unforeseen += count;
      }
      this.#unforeseen.set(tail, count - successes[arc]);
      unforeseen -= successes[arc];
    }
    for (const count of this.#unforeseen.values()) {
      for (let factor = 2; factor <= count; factor++) this.#logFactorials += Math.log(factor);
    }
    this.shares = shares;
    this.newReaders = unforeseen / (shares + 1);
  }

  /** The log-likelihood of the stories. */
  score(beliefOf: (arc: number) => number): number {
    const { tails } = this.trace, { successes, shared, unsure: { first, arcs } } = this.later;
    const own = this.#arcs, fresh = this.newReaders;
    const most = (1 - DOUBT) / (1 - fresh);
    const belief = (arc: number) => Math.min(Math.max(beliefOf(arc), DOUBT), most);
    let sum = -this.#logFactorials;
    for (let at = 0, audience = 0; at < own.length; at++) {
      const arc = own[at], tail = tails[arc], p = belief(arc);
      sum += this.#failures[at] * Math.log1p((fresh - 1) * p);
      if (successes[arc] > 0) sum += successes[arc] * Math.log((1 - fresh) * p);
      audience += p;
      if (fresh === 0 || (at + 1 < own.length && tails[own[at + 1]] === tail)) continue;
      sum += this.#unforeseen.get(tail)! * Math.log(fresh * audience) -
        shared[tail] * fresh * audience;
      audience = 0;
    }
    for (let share = 0; share + 1 < first.length; share++) {
      let none = 1;
      for (let at = first[share]; at < first[share + 1]; at++) none *= 1 - belief(arcs[at]);
      sum += Math.log(1 - none);
    }
    return sum;
  }

  /**
   * The score once all beliefs are scaled to foresee as many reshares as there were. With new
   * readers, that is the fair test of a shrinkage, since the fit's level is set afterwards.
   */
  scoreOfShape(belief: Float64Array): number {
    if (this.newReaders === 0) return this.score((arc) => belief[arc]);
    const { tries } = this.later;
    const scale = this.shares / this.#arcs.reduce((sum, arc) => sum + tries[arc] * belief[arc], 1);
    return this.score((arc) => scale * belief[arc]);
  }

  /** The one belief for all arcs that scores best on these stories. By bisection on the slope. */
  bestConstant(): number {
    let [low, high] = [Math.log(DOUBT), 0];
    const scoreAt = (power: number) => this.score(() => Math.exp(power));
    while (high - low > 1e-3) {
      const middle = (low + high) / 2;
      if (scoreAt(middle - 1e-4) < scoreAt(middle + 1e-4)) low = middle;
      else high = middle;
    }
    return Math.exp((low + high) / 2);
  }
}
