/** Reads one part of a log, with no knowledge of the others. @module */
import { InputError } from "../../common/mod.ts";
import { asBuffer, MissingColumnsError, openFile, openTable } from "../../text/mod.ts";
import { bind, isLogHeader, isNearlyLogHeader } from "./binding.ts";
import { cascadesIn } from "./cascades.ts";
import { Collector } from "./collector.ts";
import type { LikelyLabels } from "./labels.ts";
import { type Role, ROLES } from "./layouts.ts";
import type { LeftOut } from "./left_out.ts";
import { rowFinder } from "./lists.ts";
import { LOG_LIMITS, type LogOptions } from "./options.ts";
import { type ParentFacts, parentFacts } from "./parents.ts";
import type { PieceRows } from "./rows.ts";
import type { TimeFacts } from "./time_column.ts";

/** Raise it when the same bytes and options give another piece, or the same pieces another log. */
export const READER_VERSION = 3;

/** What reading one part found, as small JSON. */
export interface PieceFacts {
  /** How many rows were kept. */
  readonly rows: number;
  readonly leftOut: LeftOut;
  /** `plain`, or the tool whose export it is. */
  readonly format: string;
  /** If the format is a guess: what to say, unless another part bears it out. */
  readonly refusal?: string;
  /** The columns that gave each role. */
  readonly columns: Readonly<Record<Role, readonly string[]>>;
  /** The part's name, if its header has no column for parents. */
  readonly parentless?: string;
  /** Some of the values in each column of `where`, and in the column of labels. */
  readonly where: Readonly<Record<string, readonly string[]>>;
  readonly labels?: LikelyLabels;
  readonly times: TimeFacts;
  readonly parents: ParentFacts;
  /** How many rows had their own address where their story should be. */
  readonly ownLinks: number;
  /** Whether a row's story is found only by following its parents, so that rows cannot be dealt. */
  readonly needsWhole: boolean;
  readonly notes: readonly string[];
}

/** One part of a log. */
export interface Piece {
  readonly facts: PieceFacts;
  readonly rows: PieceRows;
}

/** Holds the place of a column that is not read, so that the others keep theirs. */
const UNUSED = { name: "\0", synonyms: [], optional: true };
const OPENING = { maxBytes: LOG_LIMITS.bytes, likelyName: /log|share|tweet|post/i };

/**
 * Reads one file, or a run of its lines under its header. O(bytes).
 *
 * @throws {InputError} a `MissingColumnsError` if it is no log
 */
export async function readPiece(bytes: Uint8Array, options: LogOptions): Promise<Piece> {
  const { name, firstLine = 1 } = options;
  const shifted = (message: string) =>
    !message.startsWith(`${name}:`) ? message : name + message.slice(name.length)
      .replace(/(?<=^:|closes on line )\d+/g, (line) => String(Number(line) + firstLine - 1));
  try {
    const { facts, rows } = await readTable(bytes, options)
      .catch((error) => readCascades(bytes, options, error));
    const inFile = (_: string, value: unknown) =>
      typeof value === "string" ? shifted(value) : value;
    return { facts: JSON.parse(JSON.stringify(facts, inFile)), rows };
  } catch (error) {
    if (error instanceof InputError) error.message = shifted(error.message);
    throw error;
  }
}

async function readTable(bytes: Uint8Array, options: LogOptions): Promise<Piece> {
  const rowsIn = rowFinder(options);
  let collector!: Collector, isJson = false;
  const table = await openTable(bytes, {
    ...options,
    ...OPENING,
    maxRows: LOG_LIMITS.rows,
    rowsIn(record) {
      isJson = true;
      return rowsIn(record);
    },
    columns(header) {
      collector = new Collector(header, bind(header, options, isJson), options);
      const { places } = collector;
      return header.map((name, at) => places.includes(at) ? { name, chosen: at + 1 } : UNUSED);
    },
  });
  await table.forEach((row) => collector.add(row));
  collector.finish();
  const { binding: { layout, fields, followsPosts, refusal }, rows, ownLinks } = collector;
  const { story, parent, post, parentPost } = fields;
  const columns = {
    ...Object.fromEntries(ROLES.map((role) => [role, fields[role].names])) as Record<
      Role,
      string[]
    >,
    story: followsPosts || collector.followedPost
      ? [...parentPost.names, ...post.names]
      : story.names,
    parent: (parent.exists ? parent : parentPost).names,
  };
  const facts = {
    rows: rows.length,
    leftOut: collector.leftOut,
    format: layout.format,
    refusal,
    columns,
    parentless: !isJson && !refusal && columns.parent.length === 0 ? options.name : undefined,
    where: Object.fromEntries(collector.filters.map(({ column, seen }) => [column, seen])),
    labels: collector.labels.seen,
    times: collector.times.facts,
    parents: parentFacts(rows),
    ownLinks,
    needsWhole: collector.followedPost && (options.followQuotes !== false || ownLinks > 0),
    notes: table.notes,
  };
  return { facts, rows: rows.finish() };
}

/** Reads a file that is no table of shares, if it has a story on each line; else throws `error`. */
async function readCascades(bytes: Uint8Array, options: LogOptions, error: unknown) {
  if (!(error instanceof MissingColumnsError)) throw error;
  const found = await openCascades(bytes, options);
  if (!found) throw error;
  const plain = { ...options, member: undefined, delimiter: ",", encoding: undefined };
  const { facts, rows } = await readTable(new TextEncoder().encode(found.csv), plain);
  return { facts: { ...facts, format: found.format }, rows };
}

async function openCascades(bytes: Uint8Array, options: LogOptions) {
  const { files } = await openFile(bytes, {
    ...options,
    limit: LOG_LIMITS.bytes,
    isHeader: () => false,
    isRecords: () => false,
  }).catch(unless({ files: [] }));
  return cascadesIn(files);
}

/** Whether a file is a share log, or would be with one more column, or is something else. */
export async function likenessToLog(
  bytes: Uint8Array,
  options: LogOptions,
): Promise<"log" | "nearly" | "none"> {
  // A graph in JSON is one large record, which is slow to parse as a whole.
  if (/^\s*\{.*"nodes"\s*:/s.test(asBuffer(bytes).toString("utf8", 0, 256))) return "none";
  let isNearly = false;
  function columns(header: readonly string[]): string[] {
    if (isLogHeader(header)) return [];
    isNearly ||= isNearlyLogHeader(header);
    throw new InputError("This is no log's header.");
  }
  const opening = {
    ...options,
    ...OPENING,
    maxRows: Infinity,
    rowsIn: rowFinder(options),
    columns,
  };
  const found = await openTable(bytes, opening).catch(unless(undefined)) ??
    await openCascades(bytes, options);
  return found ? "log" : isNearly ? "nearly" : "none";
}

/** Gives a value in place of a fault in the file, which another reader will report. */
function unless<Value>(value: Value): (error: unknown) => Value {
  return (error) => {
    if (error instanceof InputError) return value;
    throw error;
  };
}
