import type { Graph, Partition } from "../../graph/mod.ts";
import { disbeliefFromCounts, type Fit, FITTED_COLUMN } from "../../log/mod.ts";
import {
  type CommunityModel,
  communityModel,
  type Instance,
  type Model,
  type Setting,
  userModel,
  valueAt,
} from "../../model/mod.ts";
import type { Store } from "../../store/mod.ts";
import type { Budget, Parameters } from "../config/mod.ts";
import { hashOf, readPartial, Recent } from "../records/mod.ts";
import { loadData, loadGraph, loadPartition } from "./stored.ts";
import type { ByUser, StartChances } from "./user_tables.ts";

/** A model, named by the hashes of its stored inputs. Cells that differ in budget share one. */
export interface Problem extends Pick<Parameters, "success" | "suspension"> {
  readonly graph: string;
  readonly disbelief: Exclude<Parameters["disbelief"], "fitted">;
  /** Absent for the independent cascade. */
  readonly diffusion?: "threshold";
  /** The hash of a list of user numbers, that of start chances, one chance for all, or the fit's. */
  readonly sources:
    | string
    | { readonly chances: string }
    | { readonly chance: number }
    | { readonly fitted: true };
  /** The key of the partial that holds its {@linkcode Fitted}, once the procedure has that. */
  readonly fit?: string;
  /** The hash of a list of user numbers, or `all`. */
  readonly targets: string;
  /** The hash of a list of user numbers. */
  readonly protected?: string;
  /** The hash of the numbers of the users who are under action already. They spread nothing. */
  readonly acted?: string;
  /** The hash of the accounts' costs that are not 1. */
  readonly costs?: string;
  /** Absent at user level. */
  readonly communities?: { readonly partition: string; readonly coupling: Parameters["coupling"] };
  /** The hash of a list of the only user arcs on which blocking can work; default, all of them. */
  readonly blockable?: string;
}

/** The partial of a fit to a log: each arc's disbelief, who starts, and how well that predicts. */
export interface Fitted extends Pick<Fit, "sources" | "summary"> {
  readonly disbelief: readonly number[];
}

/** B_U and B_S, and the budget for accounts unless it is 0. */
export type Budgets =
  & Pick<Parameters, "edgeBudget" | "sourceBudget">
  & Partial<Pick<Parameters, "accountBudget" | "accountAction">>;

/** A cell's budgets alone. Cells that can do the same get equal ones, and so share their tasks. */
export function budgetsOf(cell: Budgets): Budgets {
  const { edgeBudget, sourceBudget, accountBudget, accountAction } = cell;
  return { edgeBudget, sourceBudget, ...(accountBudget ? { accountBudget, accountAction } : {}) };
}

/** A problem's model, and the graph that it stands on. */
export type Built =
  | { readonly graph: Graph; readonly model: Model; readonly partition?: undefined }
  | { readonly graph: Graph; readonly model: CommunityModel; readonly partition: Partition };

/**
 * Before its fit, a log's model has this disbelief, and any one user starts. That says who may be
 * acted on, and about how much memory it takes. Nothing is ever scored on it.
 */
const UNFITTED_DISBELIEF = 0.99;

// A user model is as large as the graph. A community model is tiny, and a study has about 100.
const userModels = new Recent<Model>(1);
const communityModels = new Recent<CommunityModel>(256);

/** Builds a problem's model, or finds it in memory. */
export async function buildProblem(store: Store, problem: Problem): Promise<Built> {
  const graph = await loadGraph(store, problem.graph);
  const { communities, ...userProblem } = problem;
  const users = () => userModels.get(hashOf(userProblem), () => build(store, graph, problem));
  if (!communities) return { graph, model: await users() };
  const partition = await loadPartition(store, problem.graph, communities.partition);
  const contract = async () =>
    communityModel(graph, await users(), partition, communities.coupling);
  return { graph, partition, model: await communityModels.get(hashOf(problem), contract) };
}

async function build(store: Store, graph: Graph, problem: Problem): Promise<Model> {
  const list = (hash: string) => loadData<number[]>(store, hash);
  const { disbelief, success: works, suspension, diffusion, targets, costs } = problem;
  const isCounted = typeof disbelief === "object" && "count" in disbelief;
  // No file's column has an empty name.
  const counted = isCounted && { "": disbeliefFromCounts(graph, disbelief.count) };
  const fit = problem.fit ? await readPartial<Fitted>(store, problem.fit) : undefined;
  const fitted = fit && { [FITTED_COLUMN]: Float64Array.from(fit.disbelief) };
  const columns = { ...graph.columns, ...counted, ...fitted };
  const lacksFit = Object(disbelief).column === FITTED_COLUMN && !(FITTED_COLUMN in columns);
  const acted = problem.acted ? await list(problem.acted) : [];
  const whole = userModel({ ...graph, columns }, {
    disbelief: isCounted ? { column: "" } : lacksFit ? UNFITTED_DISBELIEF : disbelief,
    success: works,
    suspension,
    diffusion,
    ...await loadSources(store, problem, fit ?? graph),
    targets: targets === "all" ? "all" : await list(targets),
    protected: acted.concat(problem.protected ? await list(problem.protected) : []),
    ...(costs && { accountCost: await loadCosts(store, graph, costs) }),
  });
  const model = acted.length > 0 ? without(whole, acted) : whole;
  if (!problem.blockable) return model;
  const success = new Float64Array(model.heads.length);
  for (const arc of await list(problem.blockable)) success[arc] = valueAt(model.success, arc);
  return { ...model, success };
}

/** A model in which some users pass nothing on, and count for nothing. */
function without(model: Model, users: readonly number[]): Model {
  const { offsets, heads } = model, weight = model.weight.slice();
  const disbelief = Float64Array.from(heads, (_, arc) => valueAt(model.disbelief, arc));
  for (const user of users) {
    disbelief.fill(1, offsets[user], offsets[user + 1]);
    weight[user] = 0;
  }
  return { ...model, disbelief, weight };
}

async function loadSources(
  store: Store,
  { sources }: Problem,
  from: Fitted | Graph,
): Promise<Pick<Setting, "sources" | "startChance">> {
  if (typeof sources === "string") return { sources: await loadData<number[]>(store, sources) };
  if ("chance" in sources) return { sources: "all", startChance: sources.chance };
  if ("fitted" in sources && "users" in from) {
    return { sources: "all", startChance: 1 / from.users.length };
  }
  const { users, chances } = "chances" in sources
    ? await loadData<StartChances>(store, sources.chances)
    : (from as Fitted).sources;
  return { sources: users, startChance: chances };
}

async function loadCosts(store: Store, { users }: Graph, hash: string): Promise<Int32Array> {
  const costs = new Int32Array(users.length).fill(1);
  for (const [user, cost] of await loadData<ByUser<number>>(store, hash)) costs[user] = cost;
  return costs;
}

/** A model with its budgets. */
export function instanceOf(model: Model, budgets: Budgets): Instance {
  const amount = (budget: Budget = 0) => budget === "unlimited" ? Infinity : budget;
  return {
    ...model,
    edgeBudget: amount(budgets.edgeBudget),
    sourceBudget: amount(budgets.sourceBudget),
    accountBudget: amount(budgets.accountBudget),
    accountAction: budgets.accountAction,
  };
}

/** Each problem's model, with the same budgets. They are built in turn, as they share a cache. */
export async function buildInstances(
  store: Store,
  worlds: readonly { readonly problem: Problem }[],
  budgets: Budgets,
): Promise<Instance[]> {
  const instances: Instance[] = [];
  for (const { problem } of worlds) {
    instances.push(instanceOf((await buildProblem(store, problem)).model, budgets));
  }
  return instances;
}
