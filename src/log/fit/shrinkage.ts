/**
 * Each arc's belief, 1 − disbelief, from its c successes in n tries.
 *
 * Most arcs are seen once or never, so c / n would be 1 or 0. An arc's prior is instead
 *
 *     q = rate × tail's factor × head's factor × (head's in-degree)^−crowding
 *
 * and its belief is the mean of a beta posterior, (c + k) / (n + k / q). Each factor is likewise
 * (successes + k) / (expected successes + k). The larger a k, the more that level shrinks toward
 * its prior.
 *
 * Where a share has several possible parents, they split the credit for it by the EM algorithm of
 * Saito, Nakano and Kimura (2008), with the shrunk beliefs in the place of c / n.
 *
 * @module
 */
import type { Evidence, Trace } from "./evidence.ts";

/** How far to trust what little is seen of each arc and user. */
export interface Shrinkage {
  /** The k of an arc, of a tail and of a head: the successes that the prior is worth. */
  readonly arc: number;
  readonly tail: number;
  readonly head: number;
  /** 0 if being one of many arcs into a head lowers no belief; 1 for weighted cascade. */
  readonly crowding: number;
  /** The stories after which a starter's own audience counts as much as the usual one. */
  readonly damping: number;
}

/** Alternations between the tails' factors and the heads'. */
const SWEEPS = 2;
/** EM stops at this change in the credits, as a fraction of their sum, or after this many steps. */
const EM = { tolerance: 1e-3, steps: 50 };

/** The arcs that could be foreseen from some stories: the network's, and those that they used. */
export interface Known {
  readonly arcs: Int32Array;
  /** The number of those into each user. */
  readonly inDegree: Int32Array;
}

/** The arcs that are known after some stories. */
function knownArcs({ given, graph }: Trace, { successes }: Evidence): Known {
  const arcs = new Int32Array(given.length), inDegree = new Int32Array(graph.users.length);
  let count = 0;
  for (let arc = 0; arc < given.length; arc++) {
    if (!given[arc] && successes[arc] === 0) continue;
    arcs[count++] = arc;
    inDegree[graph.heads[arc]]++;
  }
  return { arcs: arcs.subarray(0, count), inDegree };
}

/** Fits beliefs to one body of evidence, under one shrinkage after another. */
export class BeliefFitter {
  readonly known: Known;
  /** Each arc's successes, with its credit for the unsure ones. */
  readonly #credit: Float64Array;
  readonly #belief: Float64Array;
  readonly #factors: readonly [Float64Array, Float64Array];
  /** Two sums for each user, side by side, so that an arc misses the cache once. */
  readonly #sums: Float64Array;

  constructor(readonly trace: Trace, readonly evidence: Evidence) {
    const perUser = () => new Float64Array(trace.graph.users.length);
    this.known = knownArcs(trace, evidence);
    this.#belief = new Float64Array(trace.tails.length);
    this.#credit = new Float64Array(trace.tails.length);
    this.#factors = [perUser(), perUser()];
    this.#sums = new Float64Array(2 * trace.graph.users.length);
    // Equal, small beliefs: the possible parents of a share start with equal credit.
    for (const arc of this.known.arcs) this.#belief[arc] = 1e-6;
    this.#splitCredit();
  }

  /** The beliefs at which EM settles. The next call overwrites them. */
  converge(shrinkage: Shrinkage): Float64Array {
    const unsure = this.evidence.unsure.first.length - 1;
    for (let step = 0; unsure > 0 && step < EM.steps; step++) {
      this.#shrink(shrinkage);
      if (this.#splitCredit() < EM.tolerance * unsure) break;
    }
    return this.beliefs(shrinkage);
  }

  /** The beliefs with the credit as it stands; 0 off the known arcs. Overwritten likewise. */
  beliefs(shrinkage: Shrinkage): Float64Array {
    this.#shrink(shrinkage);
    if (shrinkage.damping > 0) this.#damp(shrinkage.damping);
    return this.#belief;
  }

  /** The E step: each arc's chance of success, given that one succeeded. Returns the change. */
  #splitCredit(): number {
    const { successes, unsure: { first, arcs } } = this.evidence;
    const belief = this.#belief, credit = successes.slice();
    for (let share = 0; share + 1 < first.length; share++) {
      let none = 1;
      for (let at = first[share]; at < first[share + 1]; at++) none *= 1 - belief[arcs[at]];
      for (let at = first[share]; at < first[share + 1]; at++) {
        credit[arcs[at]] += belief[arcs[at]] / (1 - none);
      }
    }
    let change = 0;
    for (let arc = 0; arc < credit.length; arc++) {
      change += Math.abs(credit[arc] - this.#credit[arc]);
    }
    this.#credit.set(credit);
    return change;
  }

  /** The M step. */
  #shrink(shrinkage: Shrinkage): void {
    const { tails, graph: { heads } } = this.trace;
    const { arcs, inDegree } = this.known, { tries } = this.evidence;
    const credit = this.#credit, prior = this.#belief;
    let successes = 0, expected = 0;
    for (let at = 0; at < arcs.length; at++) {
      const arc = arcs[at], degree = inDegree[heads[arc]];
      prior[arc] = degree === 1 ? 1 : degree ** -shrinkage.crowding;
      successes += credit[arc];
      expected += tries[arc] * prior[arc];
    }
    const rate = (successes + 1) / (expected + 2);
    const [ofTail, ofHead] = this.#factors;
    ofHead.fill(1);
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      this.#fitFactors(ofTail, tails, ofHead, heads, rate, shrinkage.tail);
      this.#fitFactors(ofHead, heads, ofTail, tails, rate, shrinkage.head);
    }
    for (let at = 0; at < arcs.length; at++) {
      const arc = arcs[at];
      const product = rate * prior[arc] * ofTail[tails[arc]] * ofHead[heads[arc]];
      const q = Math.min(product, mostAfter(tries[arc]));
      prior[arc] = (credit[arc] + shrinkage.arc) / (tries[arc] + shrinkage.arc / q);
    }
  }

  /** Fits the factors at one end of the arcs, holding those at the other. */
  #fitFactors(
    factors: Float64Array,
    ends: Int32Array,
    otherFactors: Float64Array,
    otherEnds: Int32Array,
    rate: number,
    strength: number,
  ): void {
    const { arcs } = this.known, { tries } = this.evidence;
    const credit = this.#credit, prior = this.#belief;
    const sums = this.#sums.fill(strength);
    for (let at = 0; at < arcs.length; at++) {
      const arc = arcs[at];
      sums[2 * ends[arc]] += credit[arc];
      sums[2 * ends[arc] + 1] += tries[arc] * rate * prior[arc] * otherFactors[otherEnds[arc]];
    }
    for (let user = 0; user < factors.length; user++) {
      factors[user] = sums[2 * user] / sums[2 * user + 1];
    }
  }

  /**
   * One story's reshares rise and fall together, so a thousand of them are still one observation.
   * Moves each starter's audience, the sum of the beliefs out of them, toward the usual one: a
   * geometric mean, weighted by their stories against `damping`.
   */
  #damp(damping: number): void {
    const { tails } = this.trace, { arcs } = this.known, belief = this.#belief;
    const { tries, shared, started, audience: { ofStart, ofRelay } } = this.evidence;
    const scale = this.#sums.subarray(0, shared.length).fill(0);
    for (let at = 0; at < arcs.length; at++) scale[tails[arcs[at]]] += belief[arcs[at]];
    for (let user = 0; user < scale.length; user++) {
      const fraction = started[user] / shared[user];
      const usual = fraction * ofStart + (1 - fraction) * ofRelay;
      const weight = fraction * damping / (damping + shared[user]);
      scale[user] = weight > 0 && usual > 0 ? (usual / scale[user]) ** weight : 1;
    }
    for (let at = 0; at < arcs.length; at++) {
      const arc = arcs[at];
      const most = Math.max(belief[arc], mostAfter(tries[arc]));
      belief[arc] = Math.min(belief[arc] * scale[tails[arc]], most);
    }
  }
}

/** Laplace's rule of succession, for tries that all succeeded. No prior is taken above it. */
function mostAfter(tries: number): number {
  return (tries + 1) / (tries + 2);
}
