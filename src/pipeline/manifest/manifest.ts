/** Freezes a request: after this, nothing that the user changes can touch the run. @module */
import { modularity } from "../../graph/mod.ts";
import { expandAll, expandGrid, type Parameters } from "../config/mod.ts";
import {
  columnsOf,
  freezeGraph,
  freezeLog,
  freezePartition,
  type Intake,
  loadGraph,
  loadPartition,
  pickUsers,
  readAccounts,
  saveData,
  type StoredFit,
  type StoredGraph,
} from "../inputs/mod.ts";
import { withBacktests } from "./backtest.ts";
import { resolver } from "./cell.ts";
import { memoryNotes } from "./memory.ts";
import type { Cell, Frozen, Manifest } from "./types.ts";

/** Reads a request's files, stores them by hash, and resolves every cell. @throws {InputError} */
export async function freeze(given: Omit<Intake, "notes">): Promise<Manifest> {
  const intake: Intake = { ...given, notes: [] };
  const { config, source } = intake.request;
  const all = expandAll(config);
  const network = !config.log || config.graph.path || config.graph.generate
    ? await freezeGraph(intake, columnsOf(all), columnsOf(all, "count"))
    : undefined;
  const { backtest: choice } = config;
  const log = config.log && await freezeLog(intake, config.log, { network, backtest: choice });
  const frozen = await freezeAround(intake, all, log ? await graphOf(intake, log.whole) : network!);
  const resolve = resolver(intake, frozen);
  const grid = expandGrid(config);
  let cells: Cell[] = [];
  for (const parameters of grid) cells.push(await resolve(parameters));
  if (log?.backtest) {
    // How the files were read has been said once, for the whole log.
    const quiet = { ...intake, notes: [] };
    const earlier = { ...await graphOf(quiet, log.backtest.earlier), isPartial: true };
    const around = await freezeAround(quiet, all, earlier);
    cells = await withBacktests(quiet, cells, grid, {
      ...log.backtest,
      whole: frozen,
      earlier: around,
    });
  }
  const { graph, partition, hashes } = frozen;
  const summary = {
    users: graph.users.length,
    arcs: graph.heads.length,
    synthetic: config.graph.generate !== undefined,
    communities: partition?.sizes.length ?? null,
    modularity: partition ? Number(modularity(graph, partition).toFixed(6)) : null,
  };
  return {
    config,
    source,
    graph: hashes.graph,
    partition: hashes.partition,
    names: hashes.names,
    summary,
    turn: network?.turn,
    log: log?.whole.summary,
    cells,
    notes: [...new Set(intake.notes), ...memoryNotes(cells, config.memoryMb)],
  };
}

async function graphOf(
  { store }: Intake,
  fit: StoredFit,
): Promise<StoredGraph & { fit: StoredFit }> {
  return { graph: await loadGraph(store, fit.graph), hash: fit.graph, fit };
}

/** Stores all that the cells share on one graph: its communities, accounts and protected users. */
async function freezeAround(
  intake: Intake,
  cells: readonly Parameters[],
  { graph, hash, ...rest }: StoredGraph & Pick<Frozen, "isPartial" | "fit">,
): Promise<Frozen> {
  const { store, request: { config } } = intake;
  const population = { graph, ...rest };
  const isGrouped = typeof config.communities === "object" ||
    cells.some(({ level, sources }) => level === "community" || Object(sources).largestCommunities);
  const partition = isGrouped ? await freezePartition(intake, { graph, hash }) : undefined;
  const accounts = config.accounts && await readAccounts(intake, config.accounts.path, population);
  const spared = config.protected &&
    await pickUsers(intake, "protected user", config.protected, population);
  const save = (data?: readonly unknown[]) => data?.length ? saveData(store, data) : undefined;
  return {
    ...population,
    partition: partition === undefined ? undefined : await loadPartition(store, hash, partition),
    hashes: {
      graph: hash,
      partition,
      names: await save(accounts?.names),
      costs: await save(accounts?.costs),
      protected: await save(spared),
    },
  };
}
