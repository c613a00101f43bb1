/** The config's `acted`: a dated record of what was really done. @module */
import { findUser } from "../../graph/mod.ts";
import { type Act, formatTime, parseTime } from "../../log/mod.ts";
import { counted, errorAt, isMissing, quote, readTable } from "../../text/mod.ts";
import { type Intake, readFile } from "./source.ts";
import type { Population } from "./users.ts";

const COLUMNS = [
  "user",
  { name: "from", synonyms: ["since", "start", "date", "time", "actedat", "suspendedat"] },
  { name: "until", synonyms: ["to", "end", "ended", "liftedat"], optional: true },
];

/**
 * The actions that had begun by `now`, in order, with those on one account that overlap made one.
 * Without `asOf`, one that is dated after the log has been taken too, and counts from `now`.
 *
 * @throws {InputError}
 */
export async function readActs(
  intake: Intake,
  { graph, isPartial }: Population,
  now: number,
): Promise<Act[]> {
  const { acted, asOf } = intake.request.config;
  const { bytes, name } = await readFile(intake, acted!.path);
  const isUser = (id: string) => findUser(graph, id) >= 0;
  const { rows, notes } = await readTable(bytes, { name, columns: COLUMNS, isUser });
  const all = rows.map(({ cells: [user, ...times], line }) => {
    const fail = (fault: string) => errorAt(name, line, `the action on ${quote(user)} ${fault}`);
    const [from, until] = times.map((text) => {
      const time = text === "" || isMissing(text) ? undefined : parseTime(text);
      if (typeof time === "string") throw fail(`has the time ${quote(text)}, which ${time}`);
      return time;
    });
    if (from === undefined) throw fail("has no date. Fill in from, as in 2024-03-01.");
    if (until === undefined || until > from) return { user, from, until };
    throw fail(
      `ends at ${formatTime(until)}, no later than it starts. Correct it, or empty until.`,
    );
  });
  const unknown = rows.filter(({ cells }) => !isUser(cells[0]));
  intake.notes.push(...notes);
  if (unknown.length > 0 && !isPartial) {
    intake.notes.push(
      `${name}:${unknown[0].line}: ${counted(unknown.length, "action")} on accounts with no ` +
        `harmful share in the log, such as ${quote(unknown[0].cells[0])}. The log's ids look ` +
        `like ${quote(graph.users[0])}.`,
    );
  }
  const begun = all.filter(({ from }) => from <= now || asOf === undefined);
  return merged(begun.map((act) => ({ ...act, from: Math.min(act.from, now) })));
}

function merged(acts: Act[]): Act[] {
  const kept: Act[] = [];
  acts.sort((a, b) => a.user === b.user ? a.from - b.from : a.user < b.user ? -1 : 1);
  for (const act of acts) {
    const last = kept.at(-1), end = last?.until ?? Infinity;
    if (last?.user !== act.user || end < act.from) kept.push(act);
    else if (end < (act.until ?? Infinity)) kept[kept.length - 1] = { ...last, until: act.until };
  }
  return kept;
}
