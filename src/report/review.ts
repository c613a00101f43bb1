/** Whole lists, backtests' windows and the record of actions, cut down to what a page holds. @module */
import type { Acted, Queue, QueueRow, WindowRow } from "../pipeline/mod.ts";
import type { Review, Windows } from "./page/mod.ts";
import { whoIs } from "./plans.ts";

/** Of a chart of windows: the most points, and how many the cells share. */
const [MOST_POINTS, POINTS_IN_ALL] = [100, 20_000];
const MOST_ACTIONS = 1000;

/** With ids and names no longer than the page shows. */
function called<Row extends { user: string; name?: string }>(row: Row): Row {
  const { id: user, name } = whoIs(row.user, row.name);
  return { ...row, user, name };
}

/** Means over runs of windows, so that at most `most` points are left. The tally is of every window. */
export function groupWindows(all: readonly WindowRow[], most: number): Windows {
  const size = Math.ceil(all.length / most);
  const runs = [...Map.groupBy(all, (_, at) => Math.floor(at / size)).values()];
  const means = (key: "plan" | "rival") =>
    runs.map((run) =>
      Number((run.reduce((sum, one) => sum + one[key], 0) / run.length).toPrecision(4))
    );
  return {
    size,
    plan: means("plan"),
    rival: means("rival"),
    won: all.filter(({ plan, rival }) => plan > rival).length,
    lost: all.filter(({ plan, rival }) => plan < rival).length,
  };
}

/** @param rows how many accounts there is room for @param cells how many cells the page holds */
export function reviewOf({ accounts, windows }: Queue, rows: number, cells: number): Review {
  const points = Math.min(MOST_POINTS, Math.ceil(POINTS_IN_ALL / cells));
  const shown = (account: QueueRow) => ({
    ...called(account),
    examples: account.examples.map((one) => ({ ...one, story: whoIs(one.story).id })),
  });
  return {
    accounts: accounts.slice(0, rows).map(shown),
    inAll: accounts.length,
    benign: accounts.at(-1)?.soFar?.collateral,
    windows: windows?.length ? groupWindows(windows, points) : undefined,
  };
}

/** The actions on the accounts that had the most shares before. */
export function showActed(acted: Acted): Acted & { inAll: number } {
  const accounts = acted.accounts.toSorted((a, b) => b.before - a.before).slice(0, MOST_ACTIONS);
  return {
    ...acted,
    accounts: accounts.map(called),
    successors: acted.successors.map(called),
    inAll: acted.accounts.length,
  };
}
