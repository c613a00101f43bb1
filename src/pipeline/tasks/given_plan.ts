/** A plan from a file, a user's or an earlier run's, scored in a cell's terms. @module */
import { InputError } from "../../common/mod.ts";
import { tailOf } from "../../graph/mod.ts";
import { type Act, underAction } from "../../log/mod.ts";
import {
  accountsOf,
  costOf,
  type Costs,
  forbiddenActions,
  type Instance,
  type Plan,
  sizeOfPlan,
} from "../../model/mod.ts";
import type { Store } from "../../store/mod.ts";
import { counted, quote } from "../../text/mod.ts";
import type { Config, Parameters } from "../config/mod.ts";
import {
  buildProblem,
  contractPlan,
  instanceOf,
  loadData,
  type PlanFile,
  type Problem,
  readPlan,
  saveData,
} from "../inputs/mod.ts";
import type { Cell } from "../manifest/mod.ts";
import { hashOf, KEYS } from "../records/mod.ts";
import { withFit } from "./fitted.ts";
import { appraisePlan } from "./horizon.ts";
import type { PlanReference } from "./kinds/mod.ts";
import { type Measure, measurePlan, withFinal } from "./scores.ts";
import type { Steps } from "./steps.ts";

/** A given plan, ready to score. It is plain data, and can be stored. */
export interface Placed {
  /** In place of the cell's own, if the plan blocks only some arcs between two communities. */
  readonly problem?: Problem;
  readonly scenarios?: number;
  /** On the nodes of the cell's level. */
  readonly plan: Plan;
  readonly reference: PlanReference;
  readonly costs: Costs;
  /** The rows that were skipped. */
  readonly missing: number;
  /** The accounts that the graph lacks. */
  readonly absent?: readonly string[];
  readonly notes: string[];
}

/** How to take a plan's file. */
export interface PlaceOptions {
  /** Count the rows whose user or arc is not in the graph, and score the rest. Default: refuse. */
  readonly skipMissing?: boolean;
  /** Default: the cell's own final sample, so that a run's plan gets the run's figures. */
  readonly scenarios?: number;
}

/** Reads and stores a plan, and notes where it passes what the cell allows. @throws {InputError} */
export async function placePlan(
  store: Store,
  cell: Cell,
  file: PlanFile,
  options: PlaceOptions,
): Promise<Placed> {
  const { parameters } = cell;
  const built = await buildProblem(store, cell.problem);
  // A log's graph has only those who shared harmful stories, and a team may list anyone.
  const reading = { skipMissing: options.skipMissing, anyAccount: cell.log !== undefined };
  const { plan, absent, missing, notes } = await readPlan(file, built.graph, reading);
  if (parameters.horizon) checkForForecast(parameters, plan, file.name);
  const { communities: _, acted: __, ...onUsers } = cell.problem;
  const instance = instanceOf((await buildProblem(store, onUsers)).model, parameters);
  const costs = withAbsent(
    costOf(instance, plan),
    options.skipMissing ? 0 : absent.length,
    parameters,
  );
  notes.push(...overspending(costs, parameters), ...notAllowed(instance, plan, built.graph.users));
  notes.push(...await alreadyActed(store, cell, plan, built.graph.users));
  const placed = async (plan: Plan, problem?: Problem): Promise<Placed> => {
    const reference = {
      key: KEYS.input("data", await saveData(store, { plan })),
      hash: hashOf(plan),
    };
    return {
      problem,
      scenarios: options.scenarios,
      plan,
      reference,
      costs,
      missing,
      absent,
      notes,
    };
  };
  if (!built.partition) return await placed(plan);
  if (plan.throttled) {
    throw new InputError(`${file.name} throttles accounts, which needs level: user. Add that.`);
  }
  const contracted = contractPlan(plan, built, parameters.coupling);
  const problem = parameters.coupling === "tied"
    ? undefined
    : { ...cell.problem, blockable: await saveData(store, plan.blocked) };
  notes.push(...contracted.notes);
  return await placed(contracted.plan, problem);
}

/** A given plan's figures, and the problem that they are for. */
export interface PlacedScore {
  readonly problem: Problem;
  readonly measure: Measure;
}

/** The procedure that scores a given plan. Any number of scenarios asks for a sample. */
export function* scorePlaced(config: Config, own: Cell, placed: Placed): Steps<PlacedScore> {
  const { problem = own.problem, scenarios, reference } = placed;
  if (own.parameters.horizon) {
    const [measure] = yield* appraisePlan(own, reference.key, [own.log!.now]);
    return { problem, measure };
  }
  const cell = yield* withFit(config, { ...own, problem });
  const sampled = { ...cell, parameters: { ...cell.parameters, method: "saa" as const } };
  const scored = scenarios ? withFinal(sampled, scenarios) : cell;
  return { problem: cell.problem, measure: yield* measurePlan(scored, reference, false) };
}

/** An account that the graph lacks takes a place all the same, in the budget that pays for others. */
function withAbsent(costs: Costs, count: number, { accountBudget }: Parameters): Costs {
  const kind = accountBudget ? "accountCost" : "sourceCost";
  return { ...costs, [kind]: costs[kind] + count };
}

/** A forecast is of one action. @throws {InputError} */
function checkForForecast({ accountAction }: Parameters, plan: Plan, name: string): void {
  const listed = accountAction === "throttle" ? plan.throttled ?? [] : plan.suspended;
  if (listed.length === sizeOfPlan(plan)) return;
  throw new InputError(
    `${name} cannot be scored with a horizon, as it has other actions than the config's ` +
      `accountAction, which is ${accountAction}. To score it, change that or remove horizon.`,
  );
}

async function alreadyActed(store: Store, { log }: Cell, plan: Plan, users: readonly string[]) {
  if (!log?.acts) return [];
  const acted = underAction(await loadData<Act[]>(store, log.acts), log.now);
  const ids = accountsOf(plan).map((user) => users[user])
    .filter((id) => acted.has(id));
  return ids.length === 0 ? [] : [
    `The plan has ${counted(ids.length, "account")} under action already, such as ` +
    `${quote(ids[0])}. Nothing more is expected of those.`,
  ];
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
      `of ${quote(users[nodes[0]])}: ${why}. It is scored as it stands, and a run's bounds do ` +
      "not cover it.";
  }
}
