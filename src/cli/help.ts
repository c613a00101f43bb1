/** What `--help` prints. @module */
import type { Command, Flag } from "./command.ts";
import { formatColumns, widthOf, wrapped } from "./columns.ts";

const spelt = ([flag, { value }]: [string, Flag]) => `--${flag}${value ? ` ${value}` : ""}`;
const indented = (text: string) => text.replace(/^/gm, "  ");

/** Terms beside their meanings; or, where that would not fit, above them. */
function glossary(rows: readonly string[][]): string {
  const width = widthOf(Deno.stdout);
  const table = indented(formatColumns(rows));
  if (table.split("\n").every((line) => line.length <= width)) return table;
  const entry = ([term, text]: string[]) => `${term}\n${indented(wrapped(text, width - 4))}`;
  return indented(rows.map(entry).join("\n"));
}

/** A command's shape on one line. */
export function usageLine(name: string, { operands, flags }: Command): string {
  const options = Object.entries(flags).map((flag) => `[${spelt(flag)}]`);
  return ["firebreak", name, ...operands, ...options].join(" ");
}

/** The help of one command. */
export function commandHelp(name: string, command: Command): string {
  const flags = Object.entries(command.flags).map((flag) => [spelt(flag), flag[1].help]);
  return [
    command.summary,
    `Usage: ${["firebreak", name, ...command.operands, "[FLAGS]"].join(" ")}`,
    `Flags:\n${glossary(flags)}`,
    `Examples:\n${indented(command.examples.join("\n"))}`,
  ].join("\n\n");
}

/** The list of commands, from the name and the summary of each. */
export function overview(rows: readonly string[][]): string {
  return `Firebreak chooses links to block and accounts to suspend, within a budget, so that
misinformation reaches the fewest users, and proves how near the best possible that is.

Usage: firebreak COMMAND [FLAGS]

Commands:
${glossary(rows)}

Examples:
  firebreak init edges.csv    write a pipeline.yaml for a network
  firebreak run               run it, and write plans and a report under out/
  firebreak run --help        a command's flags, with examples

Exit codes: 0 done, 1 a run failed or is incomplete, 2 bad input.`;
}
