/** A plan that a user brings, put in a cell's terms so that it can be scored. @module */
import { InputError } from "../../common/mod.ts";
import { tailOf } from "../../graph/mod.ts";
import { costOf, type Costs, forbiddenActions, type Instance, type Plan } from "../../model/mod.ts";
import type { Store } from "../../store/mod.ts";
import { counted, quote } from "../../text/mod.ts";
import type { Parameters } from "../config/mod.ts";
import {
  buildProblem,
  contractPlan,
  instanceOf,
  type PlanFile,
  readPlan,
  saveData,
} from "../inputs/mod.ts";
import type { Cell } from "../manifest/mod.ts";
import { hashOf, KEYS } from "../records/mod.ts";
import type { PlanReference } from "./task.ts";

/** A given plan, ready to score. */
export interface Placed {
  readonly cell: Cell;
  /** On the nodes of the cell's level. */
  readonly plan: Plan;
  readonly costs: Costs;
  /** The rows that were skipped. */
  readonly missing: number;
  readonly notes: string[];
}

/** Reads a plan's file, and notes where it goes past what the cell allows. @throws {InputError} */
export async function placePlan(
  store: Store,
  cell: Cell,
  file: PlanFile,
  options: { readonly skipMissing?: boolean } = {},
): Promise<Placed> {
  const { parameters } = cell;
  const built = await buildProblem(store, cell.problem);
  const { plan, missing, notes } = await readPlan(file, built.graph, options);
  const { communities: _, ...onUsers } = cell.problem;
  const instance = instanceOf((await buildProblem(store, onUsers)).model, parameters);
  const costs = costOf(instance, plan);
  notes.push(...overspending(costs, parameters), ...notAllowed(instance, plan, built.graph.users));
  if (!built.partition) return { cell, plan, costs, missing, notes };
  if (plan.throttled) {
    throw new InputError(`${file.name} throttles accounts, which needs level: user. Add that.`);
  }
  const contracted = contractPlan(plan, built, parameters.coupling);
  const problem = parameters.coupling === "tied"
    ? cell.problem
    : { ...cell.problem, blockable: await saveData(store, plan.blocked) };
  notes.push(...contracted.notes);
  return { cell: { ...cell, problem }, plan: contracted.plan, costs, missing, notes };
}

/** Stores a plan where tasks can find it. */
export async function savePlan(store: Store, plan: Plan): Promise<PlanReference> {
  return { key: KEYS.input("data", await saveData(store, { plan })), hash: hashOf(plan) };
}

function* overspending(costs: Costs, parameters: Parameters): Generator<string> {
  for (const kind of ["edge", "source", "account"] as const) {
    const [cost, budget] = [costs[`${kind}Cost`], parameters[`${kind}Budget`]];
    if (budget !== "unlimited" && cost > budget) {
      yield `The plan spends ${cost}, which is over the config's ${kind}Budget of ${budget}.`;
    }
  }
}

function* notAllowed(instance: Instance, plan: Plan, users: readonly string[]): Generator<string> {
  const { blocked, suspended, throttled = [] } = forbiddenActions(instance, plan);
  const suspendsAccounts = instance.accountBudget !== 0 && instance.accountAction === "suspend";
  const faults: [readonly number[], string, string][] = [
    [blocked.map((arc) => tailOf(instance, arc)), "block", "arcs out of protected users stay open"],
    [
      suspended,
      "suspension",
      "protected users and named targets are never suspended" +
      (suspendsAccounts
        ? ""
        : ", and a user who is no source needs accountBudget with accountAction: suspend"),
    ],
    [
      throttled,
      "throttle",
      instance.accountAction === "throttle"
        ? "protected users are never throttled"
        : "accountAction is suspend",
    ],
  ];
  for (const [nodes, action, why] of faults.filter(([nodes]) => nodes.length > 0)) {
    yield `The config does not allow ${counted(nodes.length, action)} of this plan, such as that ` +
      `of ${
        quote(users[nodes[0]])
      }: ${why}. It is scored as it stands, and a run's bounds do not ` +
      "cover it.";
  }
}
