import type { Graph, Partition } from "../../graph/mod.ts";
import {
  type CommunityModel,
  communityModel,
  type Instance,
  type Model,
  userModel,
} from "../../model/mod.ts";
import type { Store } from "../../store/mod.ts";
import type { Parameters } from "../config/mod.ts";
import { hashOf, Recent } from "../records/mod.ts";
import { loadData, loadGraph, loadPartition } from "./stored.ts";

/** A model, named by the hashes of its stored inputs. Cells that differ in budget share one. */
export interface Problem extends Pick<Parameters, "disbelief" | "success" | "suspension"> {
  readonly graph: string;
  /** The hash of a list of user numbers. */
  readonly sources: string;
  /** The same, or `all`. */
  readonly targets: string;
  /** Absent at user level. */
  readonly communities?: { readonly partition: string; readonly coupling: Parameters["coupling"] };
  /** The hash of a list of the only user arcs on which blocking can work; default, all of them. */
  readonly blockable?: string;
}

/** B_U and B_S. */
export type Budgets = Pick<Parameters, "edgeBudget" | "sourceBudget">;

/** A problem's model, and the graph that it stands on. */
export type Built =
  | { readonly graph: Graph; readonly model: Model; readonly partition?: undefined }
  | { readonly graph: Graph; readonly model: CommunityModel; readonly partition: Partition };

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
  const sources = await list(problem.sources);
  const targets = problem.targets === "all" ? "all" : await list(problem.targets);
  const model = userModel(graph, { ...problem, sources, targets });
  if (!problem.blockable) return model;
  const success = new Float64Array(model.success.length);
  for (const arc of await list(problem.blockable)) success[arc] = model.success[arc];
  return { ...model, success };
}

/** A model with its budgets. */
export function instanceOf(model: Model, { edgeBudget, sourceBudget }: Budgets): Instance {
  const amount = (budget: number | "unlimited") => budget === "unlimited" ? Infinity : budget;
  return { ...model, edgeBudget: amount(edgeBudget), sourceBudget: amount(sourceBudget) };
}
