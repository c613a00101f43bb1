/** The flags that say how to read a graph file. Each matches a key of the config's `graph`. @module */
import { InputError, nearest } from "../common/mod.ts";
import { GRAPH_FORMATS, type ReadOptions } from "../graph/mod.ts";
import { quote } from "../text/mod.ts";
import type { Arguments, Flag } from "./command.ts";

export const READING_FLAGS: Readonly<Record<string, Flag>> = {
  undirected: { help: "make each row two arcs, one each way" },
  directed: { help: "make each row one arc, whatever the file says" },
  reverse: { help: "turn every arc round, for lists of who follows whom" },
  format: { value: "NAME", help: GRAPH_FORMATS.join(", ") },
  from: { value: "COLUMN", help: "the column that arcs leave, by name or by position from 1" },
  to: { value: "COLUMN", help: "the column that arcs enter" },
  member: { value: "NAME", help: "which file of an archive or folder, or which sheet" },
  ignore: { value: "IDS", help: 'ids that are no users, such as "[deleted]", with commas between' },
  separator: { value: "MARK", help: "between several users in a cell: a mark, space or none" },
  header: { help: "the first row names the columns" },
  "no-header": { help: "the first row is an arc" },
  labels: { help: "call users by their nodes' labels" },
  "no-labels": { help: "call users by their nodes' ids" },
  delimiter: { value: "MARK", help: "a punctuation mark, tab or space" },
  encoding: { value: "NAME", help: "such as windows-1251 or shift_jis" },
};

/** What those flags ask for, for the file that is the first operand. */
export function readOptionsOf(args: Arguments): ReadOptions {
  const [from, to, typed] = ["from", "to", "format"].map((f) => args.text(f));
  if (!from !== !to) throw new InputError("--from and --to go together. Give both.");
  const format = GRAPH_FORMATS.find((known) => known === typed?.toLowerCase());
  if (typed && !format) {
    const meant = /^(csv|tsv|txt)$/i.test(typed) ? "edge-list" : nearest(typed, GRAPH_FORMATS);
    throw new InputError(
      `--format must be one of ${GRAPH_FORMATS.join(", ")}, but is ${quote(typed)}.` +
        (meant ? ` Did you mean ${meant}?` : ""),
    );
  }
  return {
    name: args.operands[0],
    format,
    directed: either(args, "directed", "undirected"),
    reverse: args.has("reverse"),
    endpoints: from && to ? { from, to } : undefined,
    member: args.text("member"),
    ignore: args.text("ignore")?.split(",").map((id) => id.trim()),
    separator: args.text("separator"),
    header: either(args, "header", "no-header"),
    labels: either(args, "labels", "no-labels"),
    delimiter: args.text("delimiter"),
    encoding: args.text("encoding"),
  };
}

function either(args: Arguments, yes: string, no: string): boolean | undefined {
  if (args.has(yes) && args.has(no)) throw new InputError(`Give --${yes} or --${no}, not both.`);
  return args.has(yes) ? true : args.has(no) ? false : undefined;
}
