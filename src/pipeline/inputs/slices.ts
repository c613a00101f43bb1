/**
 * A log that is too large for one function, in *slices*. Its stories are dealt out by a hash of their
 * ids, so each slice is an ordinary log, and a random sample of the whole.
 *
 * @module
 */
import { buildGraph } from "../../graph/mod.ts";
import {
  dealRows,
  joinPieces,
  knownIn,
  logOf,
  type LogOptions,
  notableUsers,
  type Outline,
  outlineOf,
  type PieceRows,
  type Rows,
} from "../../log/mod.ts";
import type { Store } from "../../store/mod.ts";
import { concurrently } from "../records/mod.ts";
import { HANDS, loadHand, notesOn, type StoredPiece } from "./pieces.ts";
import { loadData, saveData, saveGraph, saveLog, saveRows } from "./stored.ts";

/** About how many accounts the slices put forward together, of which many are the same. */
const NOTABLE = 400_000;

/** Some of a log's slices, which one task makes. */
export interface Dealing {
  /** The hash of the list of the log's pieces. */
  readonly pieces: string;
  readonly options: LogOptions;
  readonly asOf?: number;
  /** How many slices there are in all. These are the ones from `hand` on, in steps of `HANDS`. */
  readonly count: number;
  readonly hand: number;
}

/** One slice, by its hashes. */
export interface StoredSlice {
  readonly harmful: string;
  readonly benign?: string;
  readonly rows: string;
  /** The ids of the accounts that stand out in it. */
  readonly notable: string;
  readonly outline: Outline;
  readonly notes: readonly string[];
}

/** Makes slices, with one in memory at a time. @throws {InputError} */
export async function storeSlices(store: Store, dealing: Dealing): Promise<StoredSlice[]> {
  const { count, hand } = dealing, pieces = await loadData<StoredPiece[]>(store, dealing.pieces);
  const held = await loadHand(store, pieces, hand, Math.min(count, HANDS));
  const bySlice = count <= HANDS ? [held] : dealFurther(held, dealing), slices: StoredSlice[] = [];
  while (bySlice.length > 0) {
    slices.push(await storeSlice(store, bySlice.shift()!, pieces, dealing));
  }
  return slices;
}

/** Empties `held`, so that no row is in memory twice. */
function dealFurther(held: PieceRows[], { count, hand }: Dealing): PieceRows[][] {
  const bySlice = Array.from({ length: count / HANDS }, (): PieceRows[] => []);
  while (held.length > 0) {
    const dealt = dealRows(held.shift()!, count);
    bySlice.forEach((own, at) => own.push(dealt[hand + at * HANDS]));
  }
  return bySlice;
}

async function storeSlice(
  store: Store,
  held: PieceRows[],
  pieces: readonly StoredPiece[],
  { options, asOf, count }: Dealing,
): Promise<StoredSlice> {
  const file = joinPieces(held.splice(0), pieces.map(({ facts }) => facts), options);
  const known = knownIn(file.rows, options.name, asOf), harmful = logOf(known.harmful, true);
  const saveSome = (rows?: Rows) =>
    rows?.time.length ? saveLog(store, logOf(rows, true)) : undefined;
  return {
    harmful: await saveLog(store, harmful),
    benign: await saveSome(known.benign),
    rows: await saveRows(store, known.rows),
    notable: await saveData(store, notableUsers(harmful, Math.ceil(NOTABLE / count))),
    outline: outlineOf(harmful, known.end),
    notes: [...notesOn(file, options), ...known.notes],
  };
}

/** Stores the accounts that a plan may list as a graph with no arcs, and returns its hash. */
export async function saveListable(
  store: Store,
  slices: readonly StoredSlice[],
): Promise<string> {
  const lists = await concurrently(slices, ({ notable }) => loadData<string[]>(store, notable));
  const users = [...new Set(lists.flat())], none = new Int32Array();
  return await saveGraph(store, buildGraph({ users, from: none, to: none }).graph);
}

/**
 * The notes that every slice has, and then one of each other kind. Notes are of one kind if only
 * their numbers, plurals and quotations differ.
 */
export function notesOnSlices(slices: readonly StoredSlice[]): string[] {
  const all = new Set(slices.flatMap(({ notes }) => notes));
  const isCommon = (note: string) => slices.every(({ notes }) => notes.includes(note));
  const { true: common = [], false: others = [] } = Object.groupBy(
    all,
    (note) => `${isCommon(note)}`,
  );
  const kinds = Map.groupBy(others, (note) => note.replace(/"[^"]*"|\d[\d,.]*|(ies|y|s)\b/g, ""));
  const where = `That is in one of the log's ${slices.length} slices.`;
  return [...common, ...kinds.values().map(([first]) => `${first} ${where}`)];
}
