import { InputError } from "../../common/mod.ts";
import {
  findUser,
  type FormerReading,
  generateGraph,
  type Graph,
  largestComponent,
  readGraph,
} from "../../graph/mod.ts";
import { counted, quote } from "../../text/mod.ts";
import type { Config, Parameters } from "../config/mod.ts";
import { hashOf, hashOfBytes, KEYS, orCorrupt, putRecord, readRecord } from "../records/mod.ts";
import { namedIds } from "./named.ts";
import { type Intake, readFile } from "./source.ts";
import { findGraph, loadGraph, saveGraph, type StoredGraph } from "./stored.ts";

/** Raise it when a reader or a generator gives another graph for the same input. */
const READING_VERSION = 4;

interface Reading extends Omit<StoredGraph, "graph"> {
  readonly notes: readonly string[];
  readonly former: readonly FormerReading[];
}

/** The per-arc columns that some cell takes its probabilities from; or those that hold counts. */
export function columnsOf(
  cells: readonly Parameters[],
  kind: "column" | "count" = "column",
): string[] {
  const chances = cells.flatMap((cell): unknown[] => [cell.disbelief, cell.success]);
  const names = chances.flatMap((one) => (one as Partial<Record<typeof kind, string>>)[kind] ?? []);
  return [...new Set(names)].sort();
}

/**
 * Puts the config's graph in the store. Where a file can be read in two ways, as `a;b` can, the ids
 * that the config names decide.
 */
export async function freezeGraph(
  intake: Intake,
  columns: string[],
  counts: string[] = [],
): Promise<StoredGraph> {
  const { store, notes, request: { config, storedGraph } } = intake;
  if (storedGraph) return { graph: await loadGraph(store, storedGraph), hash: storedGraph };
  const { path, ...options } = config.graph;
  const file = path === undefined ? undefined : await readFile(intake, path);
  const read = (setting: FormerReading) =>
    readOnce(store, { ...options, ...setting }, file, { columns, counts });
  let best = await read({}), settings: FormerReading = {};
  const named = best.former.length > 0 ? await namedIds(intake) : [];
  const missingIn = ({ graph }: StoredGraph) => named.filter((id) => findUser(graph, id) < 0);
  for (const setting of best.former) {
    const missing = missingIn(best);
    if (missing.length === 0) break;
    const other = await read({ ...settings, ...setting }).catch((error) => {
      if (!(error instanceof InputError)) throw error;
    });
    if (!other || missingIn(other).length >= missing.length) continue;
    const id = missing.find((id) => findUser(other.graph, id) >= 0)!;
    const [[key, value]] = Object.entries(setting);
    notes.push(
      `${file!.name}: read with graph.${key}: ${value}, as ${quote(id)} is named as a user.`,
    );
    [best, settings] = [other, { ...settings, ...setting }];
  }
  notes.push(...best.notes);
  return { graph: best.graph, hash: best.hash, turn: best.turn };
}

/** A file is parsed only if its content or its settings are new. */
async function readOnce(
  store: Intake["store"],
  options: Config["graph"],
  file: { bytes: Uint8Array; name: string } | undefined,
  { columns, counts }: { columns: string[]; counts: string[] },
): Promise<Reading & StoredGraph> {
  const content = file && [file.name, hashOfBytes(file.bytes)];
  const key = KEYS.input("reading", hashOf([READING_VERSION, content, options, columns, counts]));

  const known = await orCorrupt(readRecord<Reading>(store, key));
  const stored = typeof known === "object" && await findGraph(store, known.hash);
  if (stored) return { ...known, graph: stored };
  const { graph, ...made } = await makeGraph(options, file, { columns, counts });
  const reading: Reading = { ...made, hash: await saveGraph(store, graph) };
  await putRecord(store, key, reading);
  return { ...reading, graph };
}

async function makeGraph(
  options: Config["graph"],
  file: { bytes: Uint8Array; name: string } | undefined,
  wanted: { columns: string[]; counts: string[] },
): Promise<Omit<Reading, "hash"> & { graph: Graph }> {
  const { generate, largestComponent: trim, columns: endpoints, ...reading } = options;
  const { graph, report, turn, former } = file
    ? await readGraph(file.bytes, { ...reading, name: file.name, endpoints, ...wanted })
    : {
      graph: generated(generate!),
      report: { notes: ["This network is synthetic."], flow: undefined },
      turn: undefined,
      former: [],
    };
  if (graph.users.length === 0) {
    throw new InputError(`${file?.name} has no arcs. Give one on each line, such as alice,bob.`);
  }
  const kept = trim ? largestComponent(graph) : graph;
  const dropped = graph.users.length - kept.users.length;
  const trimmed = `Left out ${counted(dropped, "user")} outside the largest component.`;
  const notes = [...report.notes, report.flow?.words, dropped > 0 ? trimmed : undefined];
  return { graph: kept, turn, former, notes: notes.filter((note) => note !== undefined) };
}

function generated(spec: NonNullable<Config["graph"]["generate"]>): Graph {
  const { model, users, arcs = Math.min(10, users - 1) * users, randomSeed } = spec;
  return generateGraph(
    model === "costars" ? { model, users, randomSeed } : { model, users, arcs, randomSeed },
  );
}
