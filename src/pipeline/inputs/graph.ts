import { InputError } from "../../common/mod.ts";
import { generateGraph, type Graph, largestComponent, readGraph } from "../../graph/mod.ts";
import { counted } from "../../text/mod.ts";
import type { Config, Parameters } from "../config/mod.ts";
import { hashOf, hashOfBytes, KEYS, orCorrupt, putRecord, readRecord } from "../records/mod.ts";
import { type Intake, readFile } from "./source.ts";
import { findGraph, loadGraph, saveGraph } from "./stored.ts";

/** Raise it when a reader or a generator gives another graph for the same input. */
const READING_VERSION = 2;

/** A graph that is in the store. */
export interface StoredGraph {
  readonly graph: Graph;
  readonly hash: string;
}

interface Reading {
  readonly hash: string;
  readonly notes: readonly string[];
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

/** Puts the config's graph in the store. A file is parsed only if its content is new. */
export async function freezeGraph(
  intake: Intake,
  columns: string[],
  counts: string[] = [],
): Promise<StoredGraph> {
  const { store, notes, request: { config, storedGraph } } = intake;
  if (storedGraph) return { graph: await loadGraph(store, storedGraph), hash: storedGraph };
  const { path, ...options } = config.graph;
  const file = path === undefined ? undefined : await readFile(intake, path);
  const content = file && [file.name, hashOfBytes(file.bytes)];
  const key = KEYS.input("reading", hashOf([READING_VERSION, content, options, columns, counts]));

  const known = await orCorrupt(readRecord<Reading>(store, key));
  const stored = typeof known === "object" && await findGraph(store, known.hash);
  if (stored) {
    notes.push(...known.notes);
    return { graph: stored, hash: known.hash };
  }
  const made = await makeGraph(options, file, { columns, counts });
  const hash = await saveGraph(store, made.graph);
  await putRecord(store, key, { hash, notes: made.notes } satisfies Reading);
  notes.push(...made.notes);
  return { graph: made.graph, hash };
}

async function makeGraph(
  options: Config["graph"],
  file: { bytes: Uint8Array; name: string } | undefined,
  wanted: { columns: string[]; counts: string[] },
): Promise<{ graph: Graph; notes: string[] }> {
  const { generate, largestComponent: trim, columns: endpoints, ...reading } = options;
  const { graph, report } = file
    ? await readGraph(file.bytes, { ...reading, name: file.name, endpoints, ...wanted })
    : {
      graph: generated(generate!),
      report: { notes: ["This network is synthetic."], flow: undefined },
    };
  if (graph.users.length === 0) {
    throw new InputError(`${file?.name} has no arcs. Give one on each line, such as alice,bob.`);
  }
  const kept = trim ? largestComponent(graph) : graph;
  const dropped = graph.users.length - kept.users.length;
  const trimmed = `Left out ${counted(dropped, "user")} outside the largest component.`;
  const notes = [...report.notes, report.flow?.words, dropped > 0 ? trimmed : undefined];
  return { graph: kept, notes: notes.filter((note) => note !== undefined) };
}

function generated(spec: NonNullable<Config["graph"]["generate"]>): Graph {
  const { model, users, arcs = Math.min(10, users - 1) * users, randomSeed } = spec;
  return generateGraph(
    model === "costars" ? { model, users, randomSeed } : { model, users, arcs, randomSeed },
  );
}
