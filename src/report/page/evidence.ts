/** What a log shows of accounts, in plain text that the page and the terminal share. @module */
import type { Acted, QueueRow } from "../../pipeline/mod.ts";
import { amount, counted } from "./format.ts";

export const FLAGS: Readonly<Record<QueueRow["flags"][number], string>> = {
  "one story": "rests on one story",
  "mostly benign": "shares mostly benign stories",
};

/** Such as "4 harmful stories (3 started), 120 reshares". */
export function inBrief(
  { stories, started, reshares }: Pick<QueueRow, "stories" | "started" | "reshares">,
): string {
  return `${counted(stories, "harmful story")} (${amount(started)} started), ` +
    counted(reshares, "reshare");
}

/** The day of an ISO time. */
export function dayOf(time: string): string {
  return time.slice(0, 10);
}

/** What the log has shown since the first action. */
export function sinceActing({ from, days, before, since }: Acted): string {
  return `In the ${counted(days, "day")} since the first action, on ${dayOf(from)}, the log has ` +
    `${counted(since, "harmful share")}, against ${amount(before)} in the same time before. That ` +
    "is an observation, and no proof of cause.";
}

/** Said when a fit predicts later stories no better than a constant. */
export const POOR_FIT = "The model fitted to this log predicts later stories no better than one " +
  "constant chance of sharing for everyone. Trust a backtest over what it promises.";

/** Why these accounts are missing from a plan that used to have them. */
export function leftByAction(count: number): string {
  const why = count === 1 ? "it is" : "they are";
  return `Of those dropped, ${amount(count)} left the list because ${why} under action.`;
}
