import { tailOf } from "../graph/mod.ts";
import { EXEMPT, type Instance } from "./instance.ts";
import { valueAt } from "./values.ts";

/** The leader's decision x. Its *actions* are the blocks, the suspensions, then the throttles. */
export interface Plan {
  /** Arc numbers, in rising order. */
  readonly blocked: readonly number[];
  /** Node numbers, in rising order. */
  readonly suspended: readonly number[];
  /** Node numbers, in rising order. Absent if there are none. */
  readonly throttled?: readonly number[];
}

/** What a plan takes from each budget. */
export interface Costs {
  readonly edgeCost: number;
  readonly sourceCost: number;
  readonly accountCost: number;
}

/** Do nothing. */
export const EMPTY_PLAN: Plan = { blocked: [], suspended: [] };

/** A plan in canonical form, from actions in any order. */
export function planOf(
  blocked: Iterable<number>,
  suspended: Iterable<number> = [],
  throttled: Iterable<number> = [],
): Plan {
  const sorted = (items: Iterable<number>) => [...new Set(items)].sort((a, b) => a - b);
  const plan = { blocked: sorted(blocked), suspended: sorted(suspended) };
  const nodes = sorted(throttled);
  return nodes.length > 0 ? { ...plan, throttled: nodes } : plan;
}

/** Whether the arcs out of a node may be blocked. */
export function mayBlockFrom({ exempt }: Pick<Instance, "exempt">, node: number): boolean {
  return !(exempt && exempt[node] & EXEMPT.blocks);
}

/** Whether `sourceBudget` may suspend a source. */
export function maySuspendSource({ exempt }: Pick<Instance, "exempt">, source: number): boolean {
  return !(exempt && exempt[source] & EXEMPT.sourceSuspension);
}

/** Whether `accountBudget` may pay for the instance's `accountAction` on a node. */
export function mayActOn({ exempt, accountAction = "suspend" }: Instance, node: number): boolean {
  return !(exempt && exempt[node] & EXEMPT[accountAction]);
}

/**
 * The suspensions that each budget pays for. Either may pay for a source's, so `sourceBudget` takes
 * those that `accountBudget` may not, and then the dearest. That is the cheapest split, because an
 * instance with an account budget is at user level, where each takes 1 from `sourceBudget`.
 */
export function splitSuspensions(
  instance: Instance,
  plan: Plan,
): Record<"source" | "account", number[]> {
  const { accountBudget = 0, accountAction = "suspend", accountCost, sourceBudget } = instance;
  if (accountBudget === 0 || accountAction !== "suspend") {
    return { source: [...plan.suspended], account: [] };
  }
  const sources = new Set(instance.sources);
  const price = (node: number) =>
    mayActOn(instance, node) ? valueAt(accountCost ?? 1, node) : 2 ** 31;
  const source = plan.suspended
    .filter((node) => sources.has(node) && maySuspendSource(instance, node))
    .sort((a, b) => price(b) - price(a) || a - b)
    .slice(0, sourceBudget);
  const paid = new Set(source);
  return { source, account: plan.suspended.filter((node) => !paid.has(node)) };
}

/** What a plan spends: the left sides of (6b) and (6c), and the same for accounts. */
export function costOf(instance: Instance, plan: Plan): Costs {
  const { source, account } = splitSuspensions(instance, plan);
  return {
    edgeCost: plan.blocked.reduce((sum, arc) => sum + valueAt(instance.arcCost, arc), 0),
    sourceCost: source.reduce((sum, node) => sum + valueAt(instance.nodeCost, node), 0),
    accountCost: [...account, ...plan.throttled ?? []]
      .reduce((sum, node) => sum + valueAt(instance.accountCost ?? 1, node), 0),
  };
}

/** The actions of a plan that no budget may pay for, however large it is. */
export function forbiddenActions(instance: Instance, plan: Plan): Plan {
  const { source, account } = splitSuspensions(instance, plan);
  const sources = new Set(source.length > 0 ? instance.sources : []);
  const throttles = instance.accountAction === "throttle";
  return planOf(
    plan.blocked.filter((arc) => instance.exempt && !mayBlockFrom(instance, tailOf(instance, arc))),
    [
      ...source.filter((node) => !sources.has(node) || !maySuspendSource(instance, node)),
      ...account.filter((node) => !mayActOn(instance, node)),
    ],
    plan.throttled?.filter((node) => !throttles || !mayActOn(instance, node)),
  );
}

/** The accounts that a plan suspends, and then those that it throttles, by number or by id. */
export function accountsOf<User>(
  plan: { readonly suspended: readonly User[]; readonly throttled?: readonly User[] },
): User[] {
  return [...plan.suspended, ...plan.throttled ?? []];
}

/** How many actions a plan has. */
export function sizeOfPlan({ blocked, suspended, throttled = [] }: Plan): number {
  return blocked.length + suspended.length + throttled.length;
}

/** Whether a plan keeps to all three budgets, with only the actions that they may pay for. */
export function isAffordable(instance: Instance, plan: Plan): boolean {
  const { edgeCost, sourceCost, accountCost } = costOf(instance, plan);
  return edgeCost <= instance.edgeBudget && sourceCost <= instance.sourceBudget &&
    accountCost <= (instance.accountBudget ?? 0) &&
    sizeOfPlan(forbiddenActions(instance, plan)) === 0;
}
