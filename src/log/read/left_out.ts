/** The rows that are left out of a log, counted by their reasons. @module */
import { InputError } from "../../common/mod.ts";
import { counted } from "../../text/mod.ts";
import { type LogOptions, setting } from "./options.ts";

/** Rows that were left out for one reason. */
interface Some {
  count: number;
  /** Where the first few are, as `file:line`. */
  readonly at: string[];
  /** The field that they lack, if they should have been shares. */
  readonly lack?: string;
  /** A sentence on the first. */
  readonly fault?: string;
}

/** By words that follow "left out 3 rows". */
export type LeftOut = Record<string, Some>;

export const UNWANTED = "that where does not want";
const EXAMPLES = 3;
/** More than half of the rows is always too many; more than this is, unless they are few. */
const [MOST_UNUSABLE, FEW] = [0.1, 10];

/** Counts one more row. */
export function leaveOut(
  all: LeftOut,
  why: string,
  { name, line }: { name: string; line: number },
  more?: Pick<Some, "lack" | "fault">,
): void {
  const some = all[why] ??= { count: 0, at: [], ...more };
  if (some.count++ < EXAMPLES) some.at.push(`${name}:${line}`);
}

/** Counts one more row that lacks a field, or whose field has a fault. */
export function unusable(
  all: LeftOut,
  field: string,
  row: { name: string; line: number },
  fault = "",
): void {
  leaveOut(all, `with ${fault ? "a bad" : "no"} ${field}`, row, { lack: field, fault });
}

/** The sum over pieces. */
export function joinLeftOut(parts: readonly LeftOut[]): LeftOut {
  const all: LeftOut = {};
  for (const [why, { count, at, ...more }] of parts.flatMap((part) => Object.entries(part))) {
    const sum = all[why] ??= { count: 0, at: [], ...more };
    sum.count += count;
    sum.at.push(...at.slice(0, EXAMPLES - sum.at.length));
  }
  return all;
}

/** A note for each reason. @throws {InputError} if too many rows are unusable, or none is kept */
export function leftOutNotes(all: LeftOut, kept: number, options: LogOptions): string[] {
  const { name, maxUnusable } = options;
  const reasons = Object.entries(all).sort(([a, x], [b, y]) => y.count - x.count || +(a > b) - 0.5);
  const faulty = reasons.filter(([, { lack }]) => lack);
  const bad = faulty.reduce((sum, [, { count }]) => sum + count, 0), fraction = bad / (bad + kept);
  if (bad > 0 && (kept === 0 || fraction > (maxUnusable ?? (bad < FEW ? 0.5 : MOST_UNUSABLE)))) {
    const [, { at, lack, fault }] = faulty[0];
    const allowing = setting(options, "maxUnusable", String(Math.ceil(100 * fraction) / 100));
    throw new InputError(
      `${at[0]}: ${fault || `this row has no ${lack}.`} In all, ${bad.toLocaleString("en")} of ` +
        `${counted(bad + kept, "row")} cannot be used. If the ${lack} is in another column, add ` +
        `${setting(options, lack!, "NAME")}.${
          kept ? ` To go on without them, add ${allowing}.` : ""
        }`,
    );
  }
  const notes = reasons.map(([why, { count, at, lack, fault }]) => {
    const rows = counted(count, "row");
    if (why === UNWANTED) return `${name}: where left out ${rows}.`;
    if (!lack) return `${name}: left out ${rows} ${why}.`;
    return `${name}: warning: left out ${rows} ${why}, at ${at.join(", ")}` +
      `${count > at.length ? " and others" : ""}${fault ? `. In the first, ${fault}` : "."}`;
  });
  if (kept > 0) return notes;
  if (all[UNWANTED]) throw new InputError(`${name}: no row meets all of where. Ask for less.`);
  throw new InputError(
    `${name} has no shares` +
      (reasons.length > 0
        ? `, only ${
          reasons.map(([why, { count }]) => `${counted(count, "row")} ${why}`).join(" and ")
        }.`
        : ". Give one on each line: story,time,user,parent."),
  );
}
