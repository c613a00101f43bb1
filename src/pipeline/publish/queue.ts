/** A cell's review queue: each account of its plan, with the evidence for it. @module */
import { type Evidence, formatTime, type Observation } from "../../log/mod.ts";
import { formatTable } from "../../text/mod.ts";
import type { Finished } from "../tasks/mod.ts";
import type { PlanLine } from "./parquet.ts";
import type { Acted, Backtest } from "./results.ts";

/** One account to review. Times are in ISO form. */
export interface QueueRow extends Omit<Evidence, "lastSeen"> {
  readonly action: "suspend" | "throttle";
  /** The harmful shares that are expected to return if it alone is dropped from the plan. */
  readonly expected: number;
  /** The same for benign shares. Only a forecast on a log with benign stories has it. */
  readonly collateral?: number;
  /** With a `horizon`: what it and the accounts above it are forecast to stop together. */
  readonly soFar?: { readonly prevented: number; readonly collateral?: number };
  readonly lastSeen?: string;
  /** The moment of the first of the unbroken line of runs, of this name, that has listed it. */
  readonly listedSince: string;
}

/** One window of a backtest: the harmful shares that came, and those lost to the plan and its rival. */
export interface WindowRow extends Readonly<Record<"shares" | "plan" | "rival", number>> {
  readonly start: string;
}

/** What a reviewer sees of a cell on a log, beyond its results. */
export interface Queue {
  /** The most valuable first. */
  readonly accounts: readonly QueueRow[];
  /** With a `horizon` and a backtest. */
  readonly windows?: readonly WindowRow[];
}

const toHundredths = (shares: number) => Number(Math.max(0, shares).toFixed(2));

/** @param since for the accounts that the last run listed too, since when */
export function queueOf(
  { cell, measure, reviewed, backtest }: Finished,
  lines: readonly PlanLine[],
  result?: Backtest,
  since?: ReadonlyMap<string, string>,
): Queue {
  const lineOf = new Map(
    lines.filter(({ action }) => action !== "block").map((one) => [one.from, one]),
  );
  const { harmful, benign } = reviewed!.items ?? {};
  const accounts = reviewed!.accounts.map(({ lastSeen, ...evidence }, at): QueueRow => {
    const { action, regained, fromName } = lineOf.get(evidence.user)!;
    return {
      ...evidence,
      name: fromName ?? evidence.name,
      action: action as QueueRow["action"],
      expected: regained,
      collateral: benign && Number(benign.regained[at].toFixed(6)),
      soFar: harmful && {
        prevented: toHundredths(Math.min(harmful.soFar[at], measure.prevented)),
        collateral: benign && toHundredths(benign.soFar[at]),
      },
      lastSeen: lastSeen === undefined ? undefined : formatTime(lastSeen),
      listedSince: since?.get(evidence.user) ?? formatTime(cell.log!.now),
    };
  });
  if (!backtest || !cell.parameters.horizon) return { accounts };
  const { windows, rivals, replayed: { sharesByWindow, outcomes: [own, ...others] } } = backtest;
  const rival = others.find((_, at) =>
    rivals[at].method === "reshares" && rivals[at].lookback === result!.rival.lookback
  )!;
  return {
    accounts,
    windows: windows.map(({ start }, at) => ({
      start: formatTime(start),
      shares: sharesByWindow[at],
      plan: toHundredths(own.lostByWindow[at]),
      rival: toHundredths(rival.lostByWindow[at]),
    })),
  };
}

const COLUMNS = [
  "user",
  "name",
  "expected",
  "collateral",
  "stories",
  "started",
  "reshares",
  "benignReshares",
  "lastSeen",
  "examples",
  "relayed",
  "benignStories",
  "listedSince",
  "flags",
] as const;

/** `accounts/<cell id>.csv`. */
export function queueCsv({ accounts }: Queue): string {
  const rows = accounts.map((account) => ({
    ...account,
    examples: account.examples.map(({ story }) => story).join(" | "),
    relayed: account.stories - account.started,
    flags: account.flags.join(" | "),
  }));
  const cells = rows.map((row) => COLUMNS.map((column) => row[column] ?? null));
  return formatTable([...COLUMNS], cells, ["user"]);
}

/** What the log has shown since the actions in `acted`, as `results.json` has it. */
export function actedOf({ seconds, all, acts, successors }: Observation): Acted {
  const inDays = (seconds: number) => toHundredths(seconds / 86_400);
  return {
    from: formatTime(acts[0].from),
    days: inDays(seconds),
    ...all,
    accounts: acts.map(({ from, until, seconds, ...act }) => ({
      ...act,
      from: formatTime(from),
      until: until === undefined ? undefined : formatTime(until),
      days: inDays(seconds),
    })),
    successors,
  };
}
