/** A log from its pieces. @module */
import { InputError } from "../../common/mod.ts";
import { counted, isMissing, roundedIdNotes, suspectIdNotes } from "../../text/mod.ts";
import { type Rows, usersIn } from "../log.ts";
import { unmatched } from "./filter.ts";
import { joinLabels, type LikelyLabels } from "./labels.ts";
import { type Role, ROLES } from "./layouts.ts";
import { latestNames } from "./names.ts";
import { type LogOptions, type PieceFacts, readPiece } from "./piece.ts";
import { type PieceRows, RowBuffer } from "./rows.ts";
import { serialDayNotes } from "./time.ts";

/** A log's rows, and how they were read. */
export interface LogFile extends Pick<PieceFacts, "format" | "columns"> {
  readonly rows: Rows;
  readonly likelyLabels?: LikelyLabels;
  readonly notes: string[];
}

/** Reads a table of shares. O(bytes). @throws {InputError} */
export async function readLog(bytes: Uint8Array, options: LogOptions): Promise<LogFile> {
  const { facts, rows } = await readPiece(bytes, options);
  return joinPieces([rows], [facts], options);
}

/**
 * Merges the pieces of a log, and does all that needs more than one of them.
 *
 * @param pieces the rows of every piece, or one hand of each
 * @param facts those of every piece
 * @throws {InputError}
 */
export function joinPieces(
  pieces: Iterable<PieceRows>,
  facts: readonly PieceFacts[],
  options: LogOptions,
): LogFile {
  const { name, where = {} } = options;
  const [kept, unwanted, others] = (["rows", "unwanted", "others"] as const)
    .map((key) => facts.reduce((sum, one) => sum + one[key], 0));
  const absent = Object.entries(where).flatMap(([column, values]) =>
    unmatched(column, values, facts.flatMap((one) => one.where[column]), name)
  );
  if (kept === 0) {
    if (unwanted === 0) {
      throw new InputError(`${name} has no shares. Give one on each line: story,time,user,parent.`);
    }
    throw new InputError(absent[0] ?? `${name}: no row meets all of where. Ask for less.`);
  }
  const likelyLabels = joinLabels(facts.flatMap((one) => one.labels ?? []), name, options.labels);
  const rows = mergeRows(pieces, options), isUsed = usersIn(rows);
  const notes = [...facts.flatMap((one) => one.notes), ...absent];
  if (rows.time.length > 0) notes.push(...serialDayNotes(rows.time, name));
  notes.push(...suspectIdNotes(rows.users.filter((_, place) => isUsed[place]), name));
  notes.push(...roundedIdNotes(rows.stories, name));
  if (unwanted > 0) notes.push(`${name}: where left out ${counted(unwanted, "row")}.`);
  if (others > 0) {
    notes.push(`${name}: left out ${counted(others, "row")} of mentions, likes and the like.`);
  }
  const distinct = (of: (one: PieceFacts) => readonly string[]) => [...new Set(facts.flatMap(of))];
  const columns = Object.fromEntries(
    ROLES.map((role) => [role, distinct((one) => one.columns[role])]),
  ) as Record<Role, string[]>;
  return { rows, format: distinct((one) => [one.format]).join(", "), columns, likelyLabels, notes };
}

function mergeRows(pieces: Iterable<PieceRows>, options: LogOptions): Rows {
  const all = new RowBuffer(options.labels ? ["label"] : []);
  for (const piece of pieces) all.append(piece);
  const { story, time, user, parent, label, userName, parentName } = all.trimmed();
  const [users, stories] = [all.tables.users.all(), all.tables.stories.all()];
  const isNobody = users.map((id) => isMissing(id) || id === "-1");
  for (let row = 0; row < parent.length; row++) {
    if (parent[row] >= 0 && isNobody[parent[row]]) parent[row] = -1;
  }
  const rows = { users, stories, story, user, parent, time };
  return {
    ...rows,
    ...label && { label: new Uint8Array(label) },
    ...userName && { names: latestNames(rows, all.tables.names.all(), userName, parentName!) },
  };
}
