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
} from "../../model/mod.ts";
import { placeOf } from "./candidates.ts";
import { ACCOUNT, EDGE, type Kind, KINDS, NO_ACTION, PriceList, SOURCE } from "./prices.ts";

/**
 * Every action of an instance under one numbering: a block for each arc, then for each node a
 * suspension that `sourceBudget` pays for, then for each node what `accountBudget` pays for. So a
 * source's suspension may have two ids, which close the same way in.
 *
 * The methods that name an action give {@linkcode NO_ACTION} if it is forbidden or too dear.
 */
export class Actions extends PriceList {
  readonly instance: Instance;
  readonly #throttles: boolean;
  readonly #isSource: Uint8Array;

  constructor(instance: Instance) {
    const { heads, weight: { length: nodes }, sources, nodeCost } = instance;
    const ofAllSources = sources.reduce((sum, source) => sum + valueAt(nodeCost, source), 0);
    super([
      { count: heads.length, cost: instance.arcCost, budget: instance.edgeBudget },
      { count: nodes, cost: nodeCost, budget: Math.min(instance.sourceBudget, ofAllSources) },
      { count: nodes, cost: instance.accountCost, budget: instance.accountBudget ?? 0 },
    ]);
    this.instance = instance;
    this.#throttles = instance.accountAction === "throttle";
    this.#isSource = new Uint8Array(nodes);
    for (const source of sources) this.#isSource[source] = 1;
  }

  /** Blocking an arc. */
  block(arc: number, tail: number): number {
    return mayBlockFrom(this.instance, tail) ? this.ifAffordable(this.idOf(EDGE, arc)) : NO_ACTION;
  }

  /** What `sourceBudget` or `accountBudget` can do to a node. */
  onNode(kind: Kind, node: number): number {
    const isAllowed = kind === ACCOUNT
      ? mayActOn(this.instance, node)
      : kind === SOURCE && this.#isSource[node] === 1 && maySuspendSource(this.instance, node);
    return isAllowed ? this.ifAffordable(this.idOf(kind, node)) : NO_ACTION;
  }

  /** Suspending a node, paid for by one kind's budget. */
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

  /** Where an action comes in a plan, as a key to sort by. A suspension's two ids get the same. */
  orderOf(id: number): number {
    const isSuspension = this.kindOf(id) === ACCOUNT && !this.#throttles;
    return isSuspension ? this.idOf(SOURCE, this.subjectOf(id)) : id;
  }

  /** Where each of these actions comes in their plan: its blocks, its suspensions, then its throttles. */
  placesIn(ids: readonly number[]): (id: number) => number {
    const keys = Int32Array.from(new Set(ids.map((id) => this.orderOf(id)))).sort();
    return (id) => placeOf({ ids: keys }, this.orderOf(id));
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
    const subjects = [plan.blocked, source, [...account, ...plan.throttled ?? []]];
    return KINDS.flatMap((kind) => subjects[kind].map((subject) => this.idOf(kind, subject)));
  }
}
