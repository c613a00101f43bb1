/** A log's parts in the store. Each run of a part's lines is a *piece*, in compact form. @module */
import { buffer } from "node:stream/consumers";
import {
  dealRows,
  decodePieceRows,
  encodePieceRows,
  type LogFile,
  type LogOptions,
  type PieceFacts,
  type PieceRows,
  readPiece,
  unusedLabelNotes,
} from "../../log/mod.ts";
import { openPart, type Part, type Store } from "../../store/mod.ts";
import { MissingColumnsError, packFolder, type Run, runsOfLines } from "../../text/mod.ts";
import { concurrently } from "../records/mod.ts";
import { saveBytes, storedBytes } from "./stored.ts";

/**
 * A piece of more than `FEW_ROWS` is stored in this many *hands*, each of whole stories. So a task
 * that makes some of a log's slices fetches only their part of it.
 */
export const HANDS = 16;
const FEW_ROWS = 50_000;

export interface StoredPiece {
  readonly facts: PieceFacts;
  /** The hashes of its rows, in one hand or in {@linkcode HANDS}. */
  readonly hands: readonly string[];
}

/** What reading a part leaves. */
export interface StoredPart {
  readonly pieces: readonly StoredPiece[];
  /** Why it is no log, if it lacks the columns. */
  readonly fault?: string;
}

/**
 * Reads a part, with one run of its lines in memory at a time. Several are read as one archive, in
 * which a part with no header of its own takes that of the first.
 *
 * @throws {InputError}
 */
export async function storeParts(
  store: Store,
  parts: readonly Part[],
  given: LogOptions,
): Promise<StoredPart> {
  const options = parts.length > 1 ? given : { ...given, name: parts[0].name };
  const pieces: StoredPiece[] = [];
  try {
    for await (const { bytes, firstLine } of await runsOf(parts, options)) {
      const { facts, rows } = await readPiece(bytes, { ...options, firstLine: firstLine + 1 });
      const dealt = rows.length > FEW_ROWS && !facts.needsWhole ? dealRows(rows, HANDS) : [rows];
      const save = (hand: PieceRows) => saveBytes(store, "piece", encodePieceRows(hand));
      pieces.push({ facts, hands: await concurrently(dealt, save) });
    }
  } catch (error) {
    const isNoLog = error instanceof MissingColumnsError && parts.length + pieces.length === 1;
    if (isNoLog) return { pieces, fault: error.message };
    throw error;
  }
  return { pieces };
}

async function runsOf(
  parts: readonly Part[],
  options: LogOptions,
): Promise<AsyncIterable<Run> | Run[]> {
  if (parts.length === 1) return runsOfLines(await openPart(parts[0]), options);
  const files = await concurrently(parts, async (part) => (
    { name: part.name.slice(options.name.length + 1), bytes: await buffer(await openPart(part)) }
  ));
  return [{ bytes: await packFolder(files), firstLine: 0 }];
}

/** Of every piece, the stories that fall to one hand of `count`, a power of two up to `HANDS`. */
export async function loadHand(
  store: Store,
  pieces: readonly StoredPiece[],
  hand: number,
  count: number,
): Promise<PieceRows[]> {
  const load = async (hash: string) => decodePieceRows(await storedBytes(store, "piece", hash));
  const own = pieces.flatMap(({ hands }) =>
    hands.length === 1
      ? { hash: hands[0], isDealt: count === 1 }
      : hands.filter((_, at) => at % count === hand).map((hash) => ({ hash, isDealt: true }))
  );
  return await concurrently(
    own,
    async ({ hash, isDealt }) =>
      isDealt ? await load(hash) : dealRows(await load(hash), count)[hand],
  );
}

/** What to tell of how some pieces were read. */
export function notesOn(file: LogFile, { name, labels, where }: LogOptions): string[] {
  return [...file.notes, ...labels || where ? [] : unusedLabelNotes(file.likelyLabels, name)];
}
