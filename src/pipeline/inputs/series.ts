/** A log's parts, read into pieces. Whoever asks says where those are kept, and who reads. @module */
import { buffer } from "node:stream/consumers";
import { InputError } from "../../common/mod.ts";
import { LOG_LIMITS, type LogOptions, type Piece, readPiece } from "../../log/mod.ts";
import { openPart, type Part } from "../../store/mod.ts";
import {
  emptyPartNotes,
  familyOf,
  MissingColumnsError,
  packFolder,
  quoteAll,
  type Run,
  runsOfLines,
} from "../../text/mod.ts";
import { concurrently } from "../records/mod.ts";

/** What reading a part gives. */
export interface ReadPart<Kept> {
  readonly pieces: readonly Kept[];
  /** Why it is no log, if it lacks the columns. */
  readonly fault?: string;
}

/**
 * Reads a part, with one run of its lines in memory at a time. Several are read as one archive, in
 * which a part with no header of its own takes that of the first.
 *
 * @throws {InputError}
 */
export async function readParts<Kept>(
  parts: readonly Part[],
  given: LogOptions,
  keep: (piece: Piece) => Kept | Promise<Kept>,
): Promise<ReadPart<Kept>> {
  const options = parts.length > 1 ? given : { ...given, name: parts[0].name }, pieces: Kept[] = [];
  try {
    for await (const { bytes, firstLine } of await runsOf(parts, options)) {
      pieces.push(await keep(await readPiece(bytes, { ...options, firstLine: firstLine + 1 })));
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
    { name: part.name.replace(/^.*?\//, ""), bytes: await buffer(await openPart(part)) }
  ));
  return [{ bytes: await packFolder(files), firstLine: 0 }];
}

/**
 * The pieces of the log `name`. A part that lacks the columns is no log, unless its name puts it in a
 * *series* with one that is. Such a series is read again, as one.
 *
 * @param readEach does {@linkcode readParts} for each of some groups
 * @throws {InputError}
 */
export async function piecesOfLog<Listed extends Part, Kept extends Pick<Piece, "facts">>(
  name: string,
  parts: readonly Listed[],
  readEach: (groups: readonly (readonly Listed[])[]) => Promise<ReadPart<Kept>[]>,
): Promise<{ pieces: Kept[]; notes: string[] }> {
  const alone = await readEach(parts.map((part) => [part]));
  const all = parts.map((part, at) => ({ ...alone[at], part })), notes: string[] = [];
  const isLog = ({ fault }: ReadPart<Kept>) => fault === undefined;
  const namesOf = (some: typeof all) => some.map(({ part }) => part.name);
  const { logs = [], mixed = [], others = [] } = Object.groupBy(
    Map.groupBy(all, ({ part }) => familyOf(part.name)).values(),
    (series) => series.every(isLog) ? "logs" : series.some(isLog) ? "mixed" : "others",
  );
  const fault = others[0]?.[0].fault;
  if (logs.length + mixed.length === 0) throw new InputError(fault!);
  if (fault) notes.push(`${name}: left out ${quoteAll(namesOf(others.flat()))}. ${fault}`);
  const empty = logs.flat().filter(({ pieces }) => pieces.every(isEmpty));
  if (parts.length > 1) notes.push(...emptyPartNotes(namesOf(empty)));
  const together = await readEach(mixed.map((series) => {
    const own = series.map(({ part }) => part);
    if (own.reduce((sum, { bytes }) => sum + bytes, 0) <= LOG_LIMITS.bytes) return own;
    throw new InputError(series.find((one) => !isLog(one))!.fault!);
  }));
  return { pieces: [...logs.flat(), ...together].flatMap(({ pieces }) => pieces), notes };
}

function isEmpty({ facts }: Pick<Piece, "facts">): boolean {
  return facts.rows + Object.keys(facts.leftOut).length === 0;
}
