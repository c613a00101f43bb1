import {
  type Instance,
  mayActOn,
  mayBlockFrom,
  maySuspendSource,
  type Plan,
  planOf,
  splitSuspensions,
  suspensionClosesWayIn,
  valueAt,
  type Values,
} from "../../model/mod.ts";

/** Stands for an action where nothing can be done. Hot loops test for it by its sign. */
export const NO_ACTION = -1;

/** The *kinds* of action. Each kind has a budget of its own. */
export const EDGE = 0, SOURCE = 1, ACCOUNT = 2;
export type Kind = typeof EDGE | typeof SOURCE | typeof ACCOUNT;
export const KINDS: readonly Kind[] = [EDGE, SOURCE, ACCOUNT];

/** A budget, and the actions that draw on it: those numbered `first` up to `end`. */
export interface Run {
  readonly first: number;
  readonly end: number;
  readonly budget: number;
}

/**
 * Every action of an instance under one numbering: a block for each arc, then for each node a
 * suspension that `sourceBudget` pays for, then for each node what `accountBudget` pays for. So a
 * source's suspension may have two ids, which close the same way in.
 *
 * The methods that name an action give {@linkcode NO_ACTION} if it is forbidden or too dear.
 */
export class Actions {
  readonly instance: Instance;
  /** One more than the highest id. */
  readonly count: number;
  /** By kind. Rounded down and capped at the cost of everything, so never infinite. */
  readonly budgets: readonly number[];
  readonly #firstIds: readonly number[];
  readonly #costs: readonly Values[];
  /** Whether every action costs 1, as at user level unless accounts have costs. */
  readonly #costsOne: boolean;
  readonly #throttles: boolean;
  readonly #isSource: Uint8Array;

  constructor(instance: Instance) {
    const { heads, weight, sources, arcCost, nodeCost, accountCost = 1 } = instance;
    const [arcs, nodes] = [heads.length, weight.length];
    this.instance = instance;
    this.count = arcs + 2 * nodes;
    this.budgets = [
      capped(instance.edgeBudget, arcs, (arc) => valueAt(arcCost, arc)),
      capped(instance.sourceBudget, sources.length, (place) => valueAt(nodeCost, sources[place])),
      capped(instance.accountBudget ?? 0, nodes, (node) => valueAt(accountCost, node)),
    ];
    this.#firstIds = [0, arcs, arcs + nodes];
    this.#costs = [arcCost, nodeCost, accountCost];
    this.#costsOne = this.#costs.every((cost) => cost === 1);
    this.#throttles = instance.accountAction === "throttle";
    this.#isSource = new Uint8Array(nodes);
    for (const source of sources) this.#isSource[source] = 1;
  }

  kindOf(id: number): Kind {
    return id < this.#firstIds[SOURCE] ? EDGE : id < this.#firstIds[ACCOUNT] ? SOURCE : ACCOUNT;
  }

  /** A kind's ids are `first` up to `end`. */
  runOf(kind: Kind): Run {
    const end = this.#firstIds[kind + 1] ?? this.count;
    return { first: this.#firstIds[kind], end, budget: this.budgets[kind] };
  }

  /** The arc or node that an action is taken on. */
  subjectOf(id: number): number {
    return id - this.#firstIds[this.kindOf(id)];
  }

  costOf(id: number): number {
    if (this.#costsOne) return 1;
    const kind = this.kindOf(id);
    return valueAt(this.#costs[kind], id - this.#firstIds[kind]);
  }

  /** Blocking an arc. */
  block(arc: number, tail: number): number {
    return mayBlockFrom(this.instance, tail) ? this.#ifAffordable(EDGE, arc) : NO_ACTION;
  }

  /** What `sourceBudget` or `accountBudget` can do to a node. */
  onNode(kind: Kind, node: number): number {
    const isAllowed = kind === ACCOUNT
      ? mayActOn(this.instance, node)
      : kind === SOURCE && this.#isSource[node] === 1 && maySuspendSource(this.instance, node);
    return isAllowed ? this.#ifAffordable(kind, node) : NO_ACTION;
  }

  /** Suspending a node at the cost of one kind. */
  suspension(kind: Kind, node: number): number {
    return kind === ACCOUNT && this.#throttles ? NO_ACTION : this.onNode(kind, node);
  }

  /** The same, if that closes the node's way in as well as its start. */
  closingWayIn(kind: Kind, node: number): number {
    return suspensionClosesWayIn(this.instance) ? this.suspension(kind, node) : NO_ACTION;
  }

  /** Throttling a node. */
  throttle(node: number): number {
    return this.#throttles ? this.onNode(ACCOUNT, node) : NO_ACTION;
  }

  /** What these actions leave of each budget. */
  leftBy(ids: Iterable<number>): number[] {
    const left = [...this.budgets];
    for (const id of ids) left[this.kindOf(id)] -= this.costOf(id);
    return left;
  }

  /** Where an action comes in a plan, as a key to sort by. A suspension's two ids get the same. */
  orderOf(id: number): number {
    const isSuspension = this.kindOf(id) === ACCOUNT && !this.#throttles;
    return isSuspension ? this.#firstIds[SOURCE] + this.subjectOf(id) : id;
  }

  toPlan(ids: Iterable<number>): Plan {
    const [blocked, sources, accounts]: number[][] = [[], [], []];
    for (const id of ids) [blocked, sources, accounts][this.kindOf(id)].push(this.subjectOf(id));
    return this.#throttles
      ? planOf(blocked, sources, accounts)
      : planOf(blocked, [...sources, ...accounts]);
  }

  /** The ids of an affordable plan's actions. */
  fromPlan(plan: Plan): number[] {
    const { source, account } = splitSuspensions(this.instance, plan);
    return [plan.blocked, source, [...account, ...plan.throttled ?? []]]
      .flatMap((subjects, kind) => subjects.map((subject) => this.#firstIds[kind] + subject));
  }

  #ifAffordable(kind: Kind, subject: number): number {
    const id = this.#firstIds[kind] + subject;
    return this.costOf(id) <= this.budgets[kind] ? id : NO_ACTION;
  }
}

/** The lesser of a budget and the cost of all the items. Costs are whole, so fractions buy nothing. */
function capped(budget: number, items: number, costOf: (item: number) => number): number {
  let total = 0;
  for (let item = 0; item < items && total < budget; item++) total += costOf(item);
  return Math.min(Math.floor(budget), total);
}
