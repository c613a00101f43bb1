import type { Goal } from "../solution.ts";
import { idsOf, type Model } from "./model.ts";

/** The best plan and the best bound so far, as sums over the scenarios, and when to stop. */
export class Progress {
  /** The ids of the best plan's actions. */
  ids: readonly number[] = [];
  value: number;
  /** Proven, and never above `value`. */
  bound = 0;

  constructor(readonly baseline: number, readonly goal: Goal) {
    this.value = baseline;
  }

  /** Keeps an affordable choice if it is the best yet. */
  offer(model: Model, choice: Uint8Array, value: number): void {
    if (value >= this.value) return;
    this.ids = idsOf(model, choice);
    this.value = value;
  }

  /** Records that no plan better than the best one reaches less than this. */
  prove(bound: number): void {
    this.bound = Math.max(this.bound, Math.min(bound, this.value));
  }

  /** The least bound that puts the best plan within a gap, as a fraction of the preventable reach. */
  enough(gap: number = this.goal.gap): number {
    const { value, baseline } = this;
    return gap >= 1 ? 0 : Math.ceil(value - gap / (1 - gap) * (baseline - value));
  }

  get closed(): boolean {
    return this.bound >= this.enough();
  }
}
