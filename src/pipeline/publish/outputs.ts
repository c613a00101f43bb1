import type { Graph, Partition } from "../../graph/mod.ts";
import type { Store } from "../../store/mod.ts";
import { buildProblem, type ByUser, loadData, loadGraph, loadPartition } from "../inputs/mod.ts";
import type { Manifest } from "../manifest/mod.ts";
import { concurrently, KEYS } from "../records/mod.ts";
import type { Survey } from "../rounds/mod.ts";
import { resultOf } from "./cell.ts";
import { detailOf, planCsv } from "./plan.ts";
import type { CellResult, PlanDetail, Results } from "./results.ts";
import { communitiesCsv, summaryCsv } from "./tables.ts";

/** What was published, for the report. */
export interface Published {
  readonly results: Results;
  readonly plans: ReadonlyMap<string, PlanDetail>;
  /** The text of a cell's plan file. */
  planText(cell: string): Promise<string>;
  readonly graph: Graph;
  readonly partition?: Partition;
  /** What to call accounts, by user number, if the config has names. */
  readonly names?: ReadonlyMap<number, string>;
}

/** Plans are written this many at a time, as all of a large study's would not fit in memory. */
const PLANS_AT_ONCE = 128;

/** Where a cell's plan stands among the outputs. */
export function planFile(cell: string): string {
  return `plans/${cell}.csv`;
}

/** Saves one of a run's outputs: text as it is, anything else as JSON. */
export function saveOutput(
  store: Store,
  run: string,
  name: string,
  content: string | object,
): Promise<void> {
  const text = typeof content === "string" ? content : `${JSON.stringify(content, null, 2)}\n`;
  return store.put(KEYS.outputs(run) + name, new TextEncoder().encode(text));
}

/** Writes the outputs that depend on the inputs alone: the results, the tables and the plans. */
export async function publishResults(
  store: Store,
  run: string,
  manifest: Manifest,
  { finished }: Pick<Survey, "finished">,
): Promise<Published> {
  const cells: CellResult[] = [];
  const plans = new Map<string, PlanDetail>();
  const files: [string, string | object][] = [];
  const flush = () => concurrently(files.splice(0), (file) => saveOutput(store, run, ...file));
  const names = manifest.names === undefined
    ? undefined
    : new Map(await loadData<ByUser<string>>(store, manifest.names));
  for (const one of finished) {
    const built = await buildProblem(store, one.cell.problem);
    const detail = detailOf(one, built);
    plans.set(one.cell.id, detail);
    cells.push(await resultOf(store, one, built, detail));
    if (files.push([planFile(one.cell.id), planCsv(detail, built, names)]) >= PLANS_AT_ONCE) {
      await flush();
    }
  }
  const results: Results = {
    formatVersion: 1,
    name: manifest.config.name,
    graph: manifest.summary,
    cells,
    failed: manifest.cells.filter(({ id }) => !plans.has(id))
      .map(({ id, parameters }) => ({ id, parameters })),
  };
  const graph = await loadGraph(store, manifest.graph);
  const partition = manifest.partition === undefined
    ? undefined
    : await loadPartition(store, manifest.graph, manifest.partition);
  if (partition) files.push(["communities.csv", communitiesCsv(graph, partition)]);
  files.push(["summary.csv", summaryCsv(cells)], ["results.json", results]);
  await flush();
  const planText = async (cell: string) =>
    new TextDecoder().decode(await store.get(KEYS.outputs(run) + planFile(cell)));
  return { results, plans, planText, graph, partition, names };
}
