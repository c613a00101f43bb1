/** A log's parts in the store. Each run of a part's lines is a *piece*, in compact form. @module */
import {
  dealRows,
  decodePieceRows,
  encodePieceRows,
  type LogFile,
  type LogOptions,
  type PieceFacts,
  type PieceRows,
  unusedLabelNotes,
} from "../../log/mod.ts";
import type { Part, Store } from "../../store/mod.ts";
import { concurrently } from "../records/mod.ts";
import { type ReadPart, readParts } from "./series.ts";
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

/** What the task that reads a part leaves. */
export type StoredPart = ReadPart<StoredPiece>;

/** Reads a part, or a series as one, into the store. @throws {InputError} */
export function storeParts(
  store: Store,
  parts: readonly Part[],
  options: LogOptions,
): Promise<StoredPart> {
  const save = (hand: PieceRows) => saveBytes(store, "piece", encodePieceRows(hand));
  return readParts(parts, options, async ({ facts, rows }) => {
    const dealt = rows.length > FEW_ROWS && !facts.needsWhole ? dealRows(rows, HANDS) : [rows];
    return { facts, hands: await concurrently(dealt, save) };
  });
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
