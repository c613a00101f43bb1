/**
 * A best-first branch and bound, which gives HiGHS its start and mostly leaves it no work.
 *
 * Each branch is reduced afresh. That is what makes a few branches enough: refusing one costly arc
 * leaves the community behind it always reached in most scenarios, and taking it shrinks the
 * budget, which does the same to others. The relaxation alone sees neither effect. After the
 * reduction it runs on from its parent's point, and its new point is rounded and improved into a
 * plan.
 *
 * Work is counted in visits to an arc, so the search is the same on every machine.
 *
 * @module
 */
import { forced, split } from "./branch.ts";
import { improve, round } from "./local_search.ts";
import type { Model } from "./model.ts";
import type { Progress } from "./progress.ts";
import { reduce } from "./presolve.ts";
import { type Certificate, Relaxation } from "./relaxation.ts";

/** Proving a bound costs a sort, so the relaxation runs in rounds of this many steps, up to a limit. */
const STEPS = 25, ROUNDS = 40;
/** A round that gains less than this fraction of the `stake` has stalled, and branching will gain more. */
const STALL = 0.15;
/** The choices that local search may score in one branch: about the work of two rounds. */
const TRIES = 12;
/** The work of a reduction and of scoring a choice, in steps of the relaxation. */
const REDUCING = 30, SCORING = 4;
/** The most arcs that waiting branches may hold, at about 40 bytes each. */
const HELD_ARCS = 12_000_000;

/** How much the search may do. */
export interface Allowance {
  readonly work: number;
  /** Until this much work is done, the search aims for the optimum, whatever the gap. */
  readonly freeWork: number;
}

/** The choices that follow some decisions on a parent model. None reaches less than `bound`. */
interface Branch {
  readonly parent: Model;
  readonly decisions: Uint8Array;
  readonly bound: number;
}

/** One search of a reduced model. It writes its plans and bounds to `progress`. */
export class Search {
  readonly #root: Model;
  readonly #progress: Progress;
  readonly #allowance: Allowance;
  /** By falling bound; of equals, the newest last. */
  readonly #waiting: Branch[] = [];
  #rootCertificate: Certificate | undefined;
  #heldArcs = 0;
  #work = 0;
  #branches = 0;

  constructor(root: Model, progress: Progress, allowance: Allowance) {
    this.#root = root;
    this.#progress = progress;
    this.#allowance = allowance;
  }

  /**
   * Searches on until the gap is proven, the allowance or the time is spent, or `pause` says so.
   *
   * @param pause It is given the number of branches explored.
   */
  run(pause: (branches: number) => boolean = () => false): void {
    if (this.#branches === 0) this.#explore(this.#root, this.#root.weight[0]);
    while (true) {
      this.#progress.prove(this.#waiting.at(-1)?.bound ?? Infinity);
      if (this.#progress.bound >= this.#aim() || pause(this.#branches)) return;
      if (this.#work >= this.#allowance.work || this.#heldArcs > HELD_ARCS) return;
      if (this.#progress.goal.clock.expired()) return;
      const { parent, decisions, bound } = this.#waiting.pop()!;
      this.#heldArcs -= sizeOf(parent);
      this.#work += REDUCING * sizeOf(parent);
      this.#explore(reduce(parent, decisions), bound);
    }
  }

  /** After a run that left a gap: a model that holds the best plan and every better one. */
  remainder(): Model {
    return reduce(this.#root, forced(this.#rootCertificate!, this.#progress.value));
  }

  /** The bound at which to stop. */
  #aim(): number {
    return this.#progress.enough(this.#work < this.#allowance.freeWork ? 0 : undefined);
  }

  #explore(model: Model, inherited: number): void {
    const progress = this.#progress;
    this.#branches++;
    const relaxation = new Relaxation(model);
    const certificate = this.#relax(relaxation, model, inherited);
    this.#rootCertificate ??= certificate;
    const bound = Math.max(inherited, Math.ceil(certificate.bound));
    if (bound >= progress.value && model !== this.#root) return;

    const start = round(model, relaxation.point.fraction, certificate.worth);
    const { choice, value, tried } = improve(model, start, TRIES);
    this.#work += SCORING * tried * sizeOf(model);
    progress.offer(model, choice, value);
    if (bound >= progress.value || model.ids.length === 0) return;

    const parent = { ...model, point: relaxation.point };
    for (const decisions of split(parent, certificate, progress.value - 1)) {
      const place = this.#waiting.findLastIndex((other) => other.bound >= bound) + 1;
      this.#waiting.splice(place, 0, { parent, decisions, bound });
      this.#heldArcs += sizeOf(parent);
    }
  }

  /** Raises a branch's bound until it is enough, or stalls near or above what it inherited. */
  #relax(relaxation: Relaxation, model: Model, inherited: number): Certificate {
    const advance = () => {
      this.#work += STEPS * sizeOf(model);
      return relaxation.advance(STEPS);
    };
    let best = advance();
    for (let rounds = 1, last = best.bound; rounds < ROUNDS; rounds++) {
      if (Math.ceil(best.bound) >= this.#aim() || this.#progress.goal.clock.expired()) break;
      const next = advance();
      if (next.bound > best.bound) best = next;
      const preventable = this.#progress.baseline - best.bound;
      // The rise in the bound that would matter. Every branch inherits the root's, so it tries harder.
      const stake = model === this.#root
        ? 0.02 * preventable
        : Math.min(0.05 * preventable, this.#aim() - best.bound);
      if (Math.abs(next.bound - last) < STALL * stake && best.bound >= inherited - stake / 4) break;
      last = next.bound;
    }
    return best;
  }
}

/** The work of one pass over a model. */
function sizeOf({ tails, ids }: Model): number {
  return tails.length + 3 * ids.length + 100;
}
