/** Research formats that have a whole story on each line, as a plain log. @module */
import { asBuffer, type DataFile, formatCsv } from "../../text/mod.ts";

type Share = [story: string, time: string | number, user: string, parent: string];

/** `id  author  time  count  a:0 a/b:240`, with tabs: each path of users, and its delay. */
const DEEPHAWKES = /^(\S+)\t\S+\t(\d+)\t\d+\t([^\s:]+:\d+(?: [^\s:]+:\d+)*) *$/;
/** `id,name` for each user, an empty line, then `user,time,user,time` for each story. */
const NETINF_USER = /^\d+,[^,]*$/, NETINF_STORY = /^(?:([^;]+);)?(\d+,[\d.]+(?:[,;]\d+,[\d.]+)*)$/;

/** The format of some files and their rows as CSV, if every line is in one of those formats. */
export function cascadesIn(
  files: readonly DataFile[],
): { format: string; csv: string } | undefined {
  for (const [format, read] of [["DeepHawkes", deepHawkes], ["NetInf", netInf]] as const) {
    const shares = files.map(read);
    if (files.length === 0 || shares.some((some) => !some?.length)) continue;
    const csv = formatCsv([["story", "time", "user", "parent"], ...shares.flat() as Share[]]);
    return { format, csv };
  }
}

function deepHawkes({ bytes }: DataFile): Share[] | undefined {
  if (!/^\S+\t\S+\t\d+\t\d+\t[^\s:]+:\d/.test(asBuffer(bytes).toString("utf8", 0, 256))) return;
  const matches = linesOf(bytes).map((line) => DEEPHAWKES.exec(line));
  if (matches.includes(null)) return;
  return matches.flatMap((match) => {
    const [, story, start, paths] = match!;
    return paths.split(" ").map((entry): Share => {
      const [path, delay] = entry.split(":"), [user, parent = ""] = path.split("/").reverse();
      return [story, Number(start) + Number(delay), user, parent];
    });
  });
}

function netInf({ bytes }: DataFile): Share[] | undefined {
  const text = asBuffer(bytes), gap = Math.max(text.indexOf("\n\n"), text.indexOf("\n\r\n"));
  if (gap < 0 || !NETINF_USER.test(linesOf(bytes.subarray(0, 256))[0] ?? "")) return;
  const users = new Set(linesOf(bytes.subarray(0, gap)).map((line) => line.split(",")[0]));
  const lines = linesOf(bytes.subarray(gap)), shares: Share[] = [];
  for (const [place, line] of lines.entries()) {
    const [, id, pairs] = NETINF_STORY.exec(line) ?? [], cells = pairs?.split(/[,;]/);
    if (!cells) return;
    for (let at = 0; at < cells.length; at += 2) {
      if (!users.has(cells[at])) return;
      shares.push([id ?? `${place + 1}:${cells[0]}:${cells[1]}`, cells[at + 1], cells[at], ""]);
    }
  }
  // The same tool writes a network as those users, and then one pair on each line.
  return shares.length > lines.length ? shares : undefined;
}

function linesOf(bytes: Uint8Array): string[] {
  return asBuffer(bytes).toString().split(/\r?\n/).filter((line) => line.trim() !== "");
}
