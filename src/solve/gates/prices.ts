/** All that a solver knows of the actions: their ids, costs and budgets. @module */
import { valueAt, type Values } from "../../model/mod.ts";

/** Stands for an action where nothing can be done. Hot loops test for it by its sign. */
export const NO_ACTION = -1;

/** Actions come in up to three *kinds*, each with a budget. The names say how a network uses them. */
export const EDGE = 0, SOURCE = 1, ACCOUNT = 2;
export type Kind = typeof EDGE | typeof SOURCE | typeof ACCOUNT;
export const KINDS: readonly Kind[] = [EDGE, SOURCE, ACCOUNT];

/** The actions of one kind. */
export interface ActionsOfKind {
  readonly count: number;
  /** One for all, or one for each. Whole, and at least 1. @default 1 */
  readonly cost?: Values;
  /** For each, the harm that it does, which is added to the reach of a plan that takes it. */
  readonly penalty?: ArrayLike<number>;
  /** May be `Infinity`. */
  readonly budget: number;
}

/** A budget, and the actions that draw on it: those numbered `first` up to `end`. */
export interface Run {
  readonly first: number;
  readonly end: number;
  readonly budget: number;
}

/** Actions with ids from 0: all those of the first kind, then those of the next. */
export class PriceList {
  /** One more than the highest id. */
  readonly count: number;
  /** By kind. Rounded down and capped at the cost of everything, so never infinite. */
  readonly budgets: readonly number[];
  /** By id. Absent if no action has a penalty. */
  readonly penalty?: Float64Array;
  readonly #firstIds = [0];
  readonly #costs: readonly Values[];
  /** Whether every action costs 1, as is usual at user level. It saves a look-up in hot loops. */
  readonly #costsOne: boolean;

  constructor(given: readonly ActionsOfKind[]) {
    const kinds = KINDS.map((kind) => given[kind] ?? { count: 0, budget: 0 });
    for (const kind of KINDS) this.#firstIds.push(this.#firstIds[kind] + kinds[kind].count);
    this.count = this.#firstIds[KINDS.length];
    this.budgets = kinds.map(capped);
    this.#costs = kinds.map(({ cost = 1 }) => cost);
    this.#costsOne = this.#costs.every((cost) => cost === 1);
    if (!given.some(({ penalty = [] }) => Array.from(penalty).some(Boolean))) return;
    this.penalty = new Float64Array(this.count);
    given.forEach(({ penalty = [] }, kind) => this.penalty!.set(penalty, this.#firstIds[kind]));
  }

  kindOf(id: number): Kind {
    return id < this.#firstIds[SOURCE] ? EDGE : id < this.#firstIds[ACCOUNT] ? SOURCE : ACCOUNT;
  }

  /** An action's place among those of its kind. In a network, the arc or node that it is taken on. */
  subjectOf(id: number): number {
    return id - this.#firstIds[this.kindOf(id)];
  }

  idOf(kind: Kind, subject: number): number {
    return this.#firstIds[kind] + subject;
  }

  runOf(kind: Kind): Run {
    return {
      first: this.#firstIds[kind],
      end: this.#firstIds[kind + 1],
      budget: this.budgets[kind],
    };
  }

  costOf(id: number): number {
    return this.#costsOne ? 1 : valueAt(this.#costs[this.kindOf(id)], this.subjectOf(id));
  }

  /** The same id, or {@linkcode NO_ACTION} if its whole budget could not buy it. */
  ifAffordable(id: number): number {
    return this.costOf(id) <= this.budgets[this.kindOf(id)] ? id : NO_ACTION;
  }

  /** What these actions leave of each budget. */
  leftBy(ids: Iterable<number>): number[] {
    const left = [...this.budgets];
    for (const id of ids) left[this.kindOf(id)] -= this.costOf(id);
    return left;
  }
}

/** The lesser of a budget and the cost of all its actions. Costs are whole, so fractions buy nothing. */
function capped({ count, cost = 1, budget }: ActionsOfKind): number {
  let total = 0;
  for (let at = 0; at < count && total < budget; at++) total += valueAt(cost, at);
  return Math.min(Math.floor(budget), total);
}
