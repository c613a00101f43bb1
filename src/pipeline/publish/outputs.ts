import type { Graph, Partition } from "../../graph/mod.ts";
import { formatTime } from "../../log/mod.ts";
import type { Store } from "../../store/mod.ts";
import { buildProblem, loadGraph, loadPartition } from "../inputs/mod.ts";
import type { Manifest } from "../manifest/mod.ts";
import { concurrently, KEYS } from "../records/mod.ts";
import type { Survey } from "../rounds/mod.ts";
import { resultOf } from "./cell.ts";
import { plansParquet } from "./parquet.ts";
import { bytesOf, jsonPieces } from "./pieces.ts";
import { detailOf } from "./plan.ts";
import { backtestCsv, loadNames, type Names, planCsv, planLines } from "./plan_file.ts";
import { actedOf, type Queue, queueCsv, queueOf } from "./queue.ts";
import type { CellResult, PlanDetail, Results } from "./results.ts";
import { communitiesCsv, summaryLines } from "./tables.ts";

/** The users that a plan's numbers stand for. */
export interface Accounts {
  readonly graph: Graph;
  /** What to call them, by user number, if the config has names. */
  readonly names?: Names;
}

/** What was published, for the report. Its graph is the first cell's. */
export interface Published extends Accounts {
  readonly results: Results;
  readonly plans: ReadonlyMap<string, PlanDetail>;
  /** For the cells on a log. */
  readonly queues?: ReadonlyMap<string, Queue>;
  /** The text of a cell's plan file. */
  planText(cell: string): Promise<string>;
  readonly partition?: Partition;
  /** By cell id, for those on another graph, as when they see a log with another delay. */
  readonly elsewhere?: ReadonlyMap<string, Accounts>;
}

/** Plans are written this many at a time, as all of a large study's would not fit in memory. */
const PLANS_AT_ONCE = 128;

/** Where a cell's plan stands among the outputs. */
export function planFile(cell: string): string {
  return `plans/${cell}.csv`;
}

/** Where the plans that a cell's backtest replayed stand. */
export function backtestFile(cell: string): string {
  return `backtest/${cell}.csv`;
}

/** Where the evidence for a cell's accounts stands. */
export function accountsFile(cell: string): string {
  return `accounts/${cell}.csv`;
}

/** Saves one of a run's outputs: bytes and text as they are, anything else as JSON. */
export function saveOutput(
  store: Store,
  run: string,
  name: string,
  content: string | object,
): Promise<void> {
  if (content instanceof Uint8Array) return store.put(KEYS.outputs(run) + name, content);
  const pieces = () => typeof content === "string" ? [content] : jsonPieces(content);
  return store.put(KEYS.outputs(run) + name, bytesOf(pieces));
}

/**
 * Writes the outputs that depend on the inputs alone: the results, the tables and the plans. Each
 * cell is taken out of `finished` in turn, so that its partials make room for its result.
 *
 * @param listed for each cell, since when the accounts that it has kept have been listed
 */
export async function publishResults(
  store: Store,
  run: string,
  manifest: Manifest,
  { finished }: Pick<Survey, "finished">,
  listed: readonly { id: string; listedSince?: readonly [string, string][] }[] = [],
): Promise<Published> {
  const cells: CellResult[] = [];
  const [plans, queues] = [new Map<string, PlanDetail>(), new Map<string, Queue>()];
  const since = new Map(
    listed.flatMap(({ id, listedSince }) => listedSince ? [[id, new Map(listedSince)]] : []),
  );
  const files: [string, string | object][] = [];
  const flush = () => concurrently(files.splice(0), (file) => saveOutput(store, run, ...file));
  const savePlan = async (name: string, text: string) => {
    if (files.push([name, text]) >= PLANS_AT_ONCE) await flush();
  };
  const table = await plansParquet(manifest.config.name);
  // These come first, so that the graph that is left in memory is the one that the report draws.
  for (const { cell: { id }, backtest } of finished) {
    if (backtest) await savePlan(backtestFile(id), await backtestCsv(store, backtest));
  }
  const log = finished[0]?.cell.fit ?? manifest.log, observed = finished[0]?.reviewed?.observed;
  const now = manifest.cells[0].log?.now;
  const [byGraph, elsewhere] = [new Map<string, Accounts>(), new Map<string, Accounts>()];
  finished.reverse();
  while (finished.length > 0) {
    const one = finished.pop()!;
    const built = await buildProblem(store, one.cell.problem);
    const detail = detailOf(one, built), { graph: hash } = one.cell.problem;
    if (!byGraph.has(hash)) {
      byGraph.set(hash, { graph: built.graph, names: await loadNames(store, one.cell.names) });
    }
    const { names } = byGraph.get(hash)!;
    if (hash !== manifest.graph) elsewhere.set(one.cell.id, byGraph.get(hash)!);
    plans.set(one.cell.id, detail);
    cells.push(await resultOf(store, one, built, detail, manifest.turn));
    const lines = planLines(detail, built, names);
    table.add(one.cell.id, lines);
    await savePlan(planFile(one.cell.id), planCsv(detail, built, names, lines));
    if (!one.reviewed) continue;
    const queue = queueOf(one, lines, cells.at(-1)!.backtest, since.get(one.cell.id));
    queues.set(one.cell.id, queue);
    await savePlan(accountsFile(one.cell.id), queueCsv(queue));
  }
  const results: Results = {
    formatVersion: 1,
    name: manifest.config.name,
    graph: manifest.summary,
    log,
    asOf: now === undefined ? undefined : formatTime(now),
    acted: observed && actedOf(observed),
    cells,
    failed: manifest.cells.filter(({ id }) => !plans.has(id))
      .map(({ id, parameters }) => ({ id, parameters })),
  };
  const { graph, names } = byGraph.get(manifest.graph) ??
    { graph: await loadGraph(store, manifest.graph) };
  const partition = manifest.partition === undefined
    ? undefined
    : await loadPartition(store, manifest.graph, manifest.partition);
  if (partition) files.push(["communities.csv", communitiesCsv(graph, partition)]);
  files.push(["plans.parquet", table.finish()], [
    "summary.csv",
    bytesOf(() => summaryLines(cells)),
  ]);
  await flush();
  await saveOutput(store, run, "results.json", results);
  const planText = async (cell: string) =>
    new TextDecoder().decode(await store.get(KEYS.outputs(run) + planFile(cell)));
  return { results, plans, queues, planText, graph, partition, names, elsewhere };
}
