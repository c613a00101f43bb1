/** A log from its pieces. @module */
import { InputError } from "../../common/mod.ts";
import { counted, quote } from "../../text/mod.ts";
import type { Rows } from "../log.ts";
import { unmatched } from "./filter.ts";
import { joinLabels, type LikelyLabels } from "./labels.ts";
import { type Role, ROLES } from "./layouts.ts";
import { joinLeftOut, leftOutNotes, UNWANTED } from "./left_out.ts";
import { latestNames } from "./names.ts";
import { type LogOptions, setting } from "./options.ts";
import { classifyParents, resolveParents } from "./parents.ts";
import { type PieceFacts, readPiece } from "./piece.ts";
import { followPosts } from "./posts.ts";
import { type PieceRows, RowBuffer } from "./rows.ts";
import { senseNotes } from "./sense.ts";
import { storyKey, twinsAmong } from "./spelling.ts";
import { settleTimes } from "./time_column.ts";

/** A log's rows, and how they were read. */
export interface LogFile extends Pick<PieceFacts, "format" | "columns"> {
  readonly rows: Rows;
  readonly likelyLabels?: LikelyLabels;
  readonly notes: string[];
}

/** A hand with this many rows shows the faults of its log. */
const FAIR_SAMPLE = 1000;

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
  const { name } = options, { format, columns } = layoutOf(facts);
  const sum = (key: "rows" | "ownLinks") => facts.reduce((sum, one) => sum + one[key], 0);
  const notes = [...facts.flatMap((one) => one.notes), ...countNotes(facts, sum("rows"), options)];
  const odd = columns.parent.length > 0 && facts.find((one) => one.parentless)?.parentless;
  if (odd) {
    notes.push(
      `${odd}: warning: this part has no column of parents, so all its rows are starts. Other ` +
        `parts have ${quote(columns.parent[0])}. If it has them too, give their column that name.`,
    );
  }
  const likelyLabels = joinLabels(facts.flatMap((one) => one.labels ?? []), name, options.labels);

  const all = new RowBuffer();
  for (const piece of pieces) all.append(piece);
  const ids = { users: all.tables.users.all(), stories: all.tables.stories.all() };
  notes.push(
    ...settleTimes(all.trimmed(), facts.map((one) => one.times), columns.time[0], options),
  );
  notes.push(...classifyParents(all, ids.users, facts.map((one) => one.parents), options));
  const isWhole = all.length === sum("rows"), followsPosts = facts.some((one) => one.needsWhole);
  if (followsPosts) followPosts(all);
  notes.push(...mergeSpellings(all, ids.stories, options));
  notes.push(...resolveParents(all, ids, isWhole, options));

  const { story, time, user, parent, label, userName, parentName } = all.trimmed();
  const bare = { ...ids, story, user, parent, time };
  const rows = {
    ...bare,
    ...options.labels && { label: new Uint8Array(label ?? []) },
    ...userName && { names: latestNames(bare, all.tables.names.all(), userName, parentName!) },
  };
  const isFairSample = isWhole || all.length >= FAIR_SAMPLE;
  const ownLinks = sum("ownLinks") / sum("rows");
  notes.push(
    ...senseNotes({ rows, columns, followsPosts, ownLinks, isFairSample, options }),
  );
  return { rows, format, columns, likelyLabels, notes };
}

/** @throws {InputError} if a part's layout is a guess, and no other part has its columns */
function layoutOf(facts: readonly PieceFacts[]): Pick<PieceFacts, "format" | "columns"> {
  const sure = facts.filter(({ refusal }) => !refusal);
  const distinct = (of: (one: PieceFacts) => readonly string[]) => [...new Set(sure.flatMap(of))];
  const columns = Object.fromEntries(
    ROLES.map((role) => [role, distinct((one) => one.columns[role])]),
  ) as Record<Role, string[]>;
  for (const { refusal, columns: { user } } of facts) {
    if (refusal && !columns.user.includes(user[0])) throw new InputError(refusal);
  }
  return { format: distinct((one) => [one.format]).join(", "), columns };
}

function countNotes(facts: readonly PieceFacts[], kept: number, options: LogOptions): string[] {
  const leftOut = joinLeftOut(facts.map((one) => one.leftOut));
  const absent = Object.entries(options.where ?? {}).flatMap(([column, values]) =>
    unmatched(column, values, facts.flatMap((one) => one.where[column]), options.name)
  );
  if (kept === 0 && leftOut[UNWANTED] && absent.length > 0) throw new InputError(absent[0]);
  return [...absent, ...leftOutNotes(leftOut, kept, options)];
}

/** Gives each story the shortest of its spellings. */
function mergeSpellings(
  rows: RowBuffer,
  stories: readonly string[],
  options: LogOptions,
): string[] {
  if (options.spelling === "exact" || rows.tables.stories.allWhole) return [];
  const used = stories.map(() => "");
  for (const story of rows.columns.story) used[story] = stories[story];
  const groups = twinsAmong(used, storyKey), places = Int32Array.from(stories.keys());
  if (groups.length === 0) return [];
  for (const twins of groups) for (const one of twins) places[one] = twins[0];
  rows.renumber("stories", places);
  const [a, b] = groups[0].map((one) => quote(stories[one]));
  return [
    `${options.name}: took ${b} for the story ${a}, and joined ${
      counted(groups.length, "such set")
    } ` +
    `of spellings in all. To keep them apart, add ${setting(options, "spelling", "exact")}.`,
  ];
}
