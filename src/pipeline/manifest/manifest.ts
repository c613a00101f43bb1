/** Freezes a request: after this, nothing that the user changes can touch the run. @module */
import { findUser, modularity } from "../../graph/mod.ts";
import { underAction } from "../../log/mod.ts";
import { expandAll, expandGrid, type Parameters, secondsIn } from "../config/mod.ts";
import {
  columnsOf,
  freezeGraph,
  freezePartition,
  type FrozenLog,
  type Intake,
  loadData,
  loadGraph,
  loadPartition,
  logFreezer,
  type LogUse,
  pickUsers,
  readAccounts,
  readActs,
  type ReadLog,
  saveData,
  type StoredGraph,
  type StoredLog,
} from "../inputs/mod.ts";
import { resolver } from "./cell.ts";
import { memoryNotes } from "./memory.ts";
import { scheduleOf } from "./schedule.ts";
import { tailNotes } from "./tail.ts";
import type { Cell, Frozen, Manifest } from "./types.ts";

/** The cells on one graph. */
interface Group {
  readonly frozen: Frozen;
  resolve(parameters: Parameters): Promise<Cell>;
}

/**
 * Reads a request's files, stores them by hash, and resolves every cell.
 *
 * @param read the config's log, whose parts are read by tasks
 * @throws {InputError}
 */
export async function freeze(intake: Intake, read?: ReadLog): Promise<Manifest> {
  const { config, source } = intake.request;
  const all = expandAll(config);
  const network = !config.log || config.graph.path || config.graph.generate
    ? await freezeGraph(intake, columnsOf(all), columnsOf(all, "count"))
    : undefined;
  const freezeLog = read && logFreezer(intake, read, network);
  const [groups, cells]: [Map<string, Group>, Cell[]] = [new Map(), []];
  for (const parameters of expandGrid(config)) {
    const use: LogUse = parameters.horizon ? "forecast" : { delay: secondsIn(parameters.delay) };
    const key = JSON.stringify(use);
    if (!groups.has(key)) {
      const group = freezeLog
        ? await onLog(intake, all, await freezeLog(use))
        : await onGraph(intake, all, network!);
      groups.set(key, group);
    }
    cells.push(await groups.get(key)!.resolve(parameters));
  }
  const [{ frozen: { graph, partition, hashes, log } }] = groups.values();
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
    summary,
    turn: network?.turn,
    log: log?.summary,
    cells,
    notes: [
      ...new Set(intake.notes),
      ...memoryNotes(cells, config.memoryMb),
      ...tailNotes(config, cells),
    ],
  };
}

/** The cells on a log, each with its backtest. */
async function onLog(
  intake: Intake,
  cells: readonly Parameters[],
  { whole, slices, rows, benign, period, earlier }: FrozenLog,
): Promise<Group> {
  const { store } = intake, isPartial = slices !== undefined;
  const taken = intake.request.config.acted
    ? await readActs(intake, { graph: await loadGraph(store, whole.graph), isPartial }, whole.now)
    : [];
  const acts = taken.length > 0 ? await saveData(store, taken) : undefined;
  /** A standing plan leaves out all who are under action at any time that it is meant for. */
  const graphOf = async (log: StoredLog, to?: number) => ({
    graph: await loadGraph(store, log.graph),
    hash: log.graph,
    isPartial,
    log: { ...log, rows, benign, acts, slices },
    acted: underAction(taken, log.now, to),
  });
  // How the files were read is said once, for the whole log.
  const before = earlier &&
    await onGraph({ ...intake, notes: [] }, cells, {
      ...await graphOf(earlier, period!.to),
      isPartial: true,
    });
  const { frozen, resolve } = await onGraph(intake, cells, await graphOf(whole));
  const idsOf = async (hash: string) =>
    saveData(
      store,
      (await loadData<number[]>(store, hash)).map((user) => frozen.graph.users[user]),
    );
  let targets: string | undefined;
  return {
    frozen,
    async resolve(parameters) {
      const cell = await resolve(parameters);
      const schedule = parameters.horizon
        ? scheduleOf(intake, parameters, whole, period)
        : period && { horizon: period.to - period.from };
      if (!schedule) return cell;
      if (cell.problem.targets !== "all") targets ??= await idsOf(cell.problem.targets);
      const backtest = {
        ...period!,
        ...schedule,
        slices,
        targets,
        acted: underAction(taken, period!.from, period!.to).size || undefined,
        cell: await before?.resolve(parameters),
      };
      return { ...cell, backtest };
    },
  };
}

/** Stores all that the cells on one graph have in common: its communities, accounts and protected users. */
async function onGraph(
  intake: Intake,
  cells: readonly Parameters[],
  { graph, hash, acted = [], ...rest }: StoredGraph & Pick<Frozen, "isPartial" | "log"> & {
    acted?: Iterable<string>;
  },
): Promise<Group> {
  const { store, request: { config } } = intake;
  const population = { graph, ...rest };
  const isGrouped = typeof config.communities === "object" ||
    cells.some(({ level, sources }) => level === "community" || Object(sources).largestCommunities);
  const partition = isGrouped ? await freezePartition(intake, { graph, hash }) : undefined;
  const accounts = config.accounts && await readAccounts(intake, config.accounts.path, population);
  const spared = config.protected &&
    await pickUsers(intake, "protected user", config.protected, population);
  const save = (data?: readonly unknown[]) => data?.length ? saveData(store, data) : undefined;
  const frozen = {
    ...population,
    partition: partition === undefined ? undefined : await loadPartition(store, hash, partition),
    hashes: {
      graph: hash,
      partition,
      names: await save(accounts?.names),
      costs: await save(accounts?.costs),
      protected: await save(spared),
      acted: await save([...acted].map((id) => findUser(graph, id)).filter((user) => user >= 0)),
    },
  };
  return { frozen, resolve: resolver(intake, frozen) };
}
