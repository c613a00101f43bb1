/** The flags that say how to read a share log. Each matches a key of the config's `log`. @module */
import { InputError } from "../common/mod.ts";
import { readGraph, type ReadOptions } from "../graph/mod.ts";
import {
  flagOf,
  isZone,
  joinPieces,
  likenessToLog,
  LOG_LIMITS,
  type LogFile,
  type LogOptions,
  type Piece,
  ROLES,
  SPELLINGS,
  TIME_FORMATS,
} from "../log/mod.ts";
import { piecesOfLog, readParts } from "../pipeline/mod.ts";
import { listParts } from "../store/mod.ts";
import { checkSize, counted, quote } from "../text/mod.ts";
import { type Arguments, callerPath, type Flag } from "./command.ts";

const COLUMNS = [...ROLES, "post", "parentPost"];

export const LOG_FLAGS: Readonly<Record<string, Flag>> = {
  ...Object.fromEntries(
    ROLES.map((role) => [role, { value: "COLUMN", help: `the column of each share's ${role}` }]),
  ),
  post: { value: "COLUMN", help: "the column of each row's own post" },
  "parent-post": { value: "COLUMN", help: "the column of the post that a row reshares" },
  layout: { value: "NAME", help: "the tool that wrote the log, such as twarc2 or Reddit" },
  where: { value: "COLUMN=A,B", help: "keep the rows with one of these values; join tests by ;" },
  "time-format": { value: "NAME", help: TIME_FORMATS.join(", ") },
  "time-zone": { value: "NAME", help: "the zone of times that name none (default: UTC)" },
  spelling: {
    value: "NAME",
    help: `how far two spellings of an id are one: ${SPELLINGS.join(", ")}`,
  },
  "max-unusable": { value: "FRACTION", help: "how much of a log may be left out as unusable" },
};

/** What those flags ask for, for the log that is the first operand. */
export function logOptionsOf(args: Arguments): LogOptions {
  function checked(flag: string, wanted: string, isRight: (text: string) => boolean) {
    const text = args.text(flag);
    if (text === undefined || isRight(text)) return text;
    throw new InputError(`--${flag} must be ${wanted}, but is ${quote(text)}.`);
  }
  const oneOf = <Word extends string>(flag: string, words: readonly Word[]) =>
    checked(flag, `one of ${words.join(", ")}`, (text) => words.includes(text as Word)) as Word;
  const columns = COLUMNS.map((field) => [field, args.text(flagOf(field))]).filter(([, one]) =>
    one
  );
  const most = checked("max-unusable", "between 0 and 1", (text) => +text >= 0 && +text <= 1);
  return {
    name: args.operands[0],
    fixIn: "flags",
    layout: args.text("layout"),
    columns: columns.length > 0 ? Object.fromEntries(columns) : undefined,
    where: whereOf(args.text("where")),
    ignore: args.text("ignore")?.split(",").map((id) => id.trim()),
    timeFormat: oneOf("time-format", TIME_FORMATS),
    timeZone: checked("time-zone", "a zone's name, such as Europe/Berlin", isZone),
    spelling: oneOf("spelling", SPELLINGS),
    maxUnusable: most === undefined ? undefined : Number(most),
    member: args.text("member"),
    delimiter: args.text("delimiter"),
    encoding: args.text("encoding"),
  };
}

function whereOf(text: string | undefined): Record<string, string[]> | undefined {
  return text === undefined ? undefined : Object.fromEntries(
    text.split(";").map((test) => {
      const [, column, values] = /^([^=]+)=(.*)$/.exec(test) ?? [];
      if (column) return [column.trim(), values.split(",").map((value) => value.trim())];
      throw new InputError(`--where must be like label=false,unverified, but is ${quote(test)}.`);
    }),
  );
}

/** Reads the log at `options.name` part by part, as a run does. */
export async function readLogAt(options: LogOptions): Promise<LogFile> {
  const { name } = options, { parts, notes } = await listParts(callerPath(name), options);
  checkSize(parts.reduce((sum, { bytes }) => sum + bytes, 0), name);
  let rows = 0;
  const keep = (piece: Piece) => {
    if ((rows += piece.facts.rows) <= LOG_LIMITS.rows) return piece;
    const most = counted(LOG_LIMITS.rows, "row");
    throw new InputError(`${name} has more than ${most}, the limit here. Give some of its parts.`);
  };
  // A lone file goes by the name that was typed.
  const named = parts.map((part) => part.name.includes("/") ? part : { ...part, name });
  const { pieces, notes: found } = await piecesOfLog(name, named, (groups) => {
    rows = 0;
    return Array.fromAsync(
      groups,
      (own) => readParts(own, { ...options, member: own[0].member }, keep),
    );
  });
  const file = joinPieces(
    pieces.map(({ rows }) => rows),
    pieces.map(({ facts }) => facts),
    options,
  );
  return { ...file, notes: [...notes, ...found, ...file.notes] };
}

/** Reads the first operand as what the flags or else its columns say that it is. */
export async function readGraphOrLog(
  args: Arguments,
  bytes: Uint8Array,
  asGraph: ReadOptions,
): Promise<
  { file: LogFile; graph?: never } | { file?: never; graph: Awaited<ReturnType<typeof readGraph>> }
> {
  const options = logOptionsOf(args);
  const likeness = ["graph", ...Object.keys(LOG_FLAGS)].some((flag) => args.text(flag))
    ? "log"
    : asGraph.endpoints || asGraph.format
    ? "none"
    : await likenessToLog(bytes, options);
  try {
    if (likeness !== "log") return { graph: await readGraph(bytes, asGraph) };
  } catch (error) {
    if (likeness === "none" || !(error instanceof InputError)) throw error;
  }
  return { file: await readLogAt(options) };
}
