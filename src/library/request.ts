/** A config as a program gives it, turned into a request. @module */
import type { AbstractGraph } from "graphology-types";
import { stringify } from "yaml";
import { fromGraphology, largestComponent } from "../graph/mod.ts";
import {
  columnsOf,
  type ConfigInput,
  expandAll,
  loadConfig,
  parseConfig,
  type Request,
  saveGraph,
} from "../pipeline/mod.ts";
import type { Store } from "../store/mod.ts";

/** A graphology graph, with the options that a file would have. */
export interface GraphInMemory
  extends Pick<NonNullable<ConfigInput["graph"]>, "directed" | "reverse" | "largestComponent"> {
  readonly graphology: AbstractGraph;
}

/**
 * The path of a pipeline file, or the same keys in an object, whose paths are relative to the
 * current folder. Its `graph` may be a graphology graph, whose edge attributes are its columns.
 */
export type Pipeline =
  | string
  | Omit<ConfigInput, "graph"> & { graph?: ConfigInput["graph"] | AbstractGraph | GraphInMemory };

/** Checks a pipeline, and puts a graph that is in memory into the store. @throws {InputError} */
export async function requestOf(pipeline: Pipeline, store: Store): Promise<Request> {
  if (typeof pipeline === "string") return await loadConfig(pipeline);
  const parse = (config: object) => parseConfig({ name: "config", text: stringify(config) });
  // A program in JavaScript can pass anything, and the schema words the error.
  const given = Object(pipeline.graph);
  const inMemory: GraphInMemory = "forEachEdge" in given ? { graphology: given } : given;
  const { graphology, ...options } = inMemory;
  if (!graphology) return parse(pipeline);

  const request = parse({ ...pipeline, graph: { path: "a graphology graph", ...options } });
  const { directed, reverse, largestComponent: trim } = request.config.graph;
  const columns = columnsOf(expandAll(request.config));
  const graph = fromGraphology(graphology, { directed, reverse, columns });
  return {
    ...request,
    storedGraph: await saveGraph(store, trim ? largestComponent(graph) : graph),
  };
}
