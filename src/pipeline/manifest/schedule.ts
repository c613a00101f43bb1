/** The windows of a cell with a `horizon`, checked against the history that they need. @module */
import type { InputError } from "../../common/mod.ts";
import { formatTime, learnsFrom, type Period, type Schedule, windowsOf } from "../../log/mod.ts";
import { counted } from "../../text/mod.ts";
import { errorAtKey, LIMITS, type Parameters, secondsIn } from "../config/mod.ts";
import type { Intake, StoredLog } from "../inputs/mod.ts";

const DAY = 86_400;

/** A cell's `horizon` and `delay`, in seconds. */
export function timingOf({ horizon, delay }: Parameters): Record<"horizon" | "delay", number> {
  return { horizon: secondsIn(horizon), delay: secondsIn(delay) };
}

/**
 * The schedule of a cell's backtest, if it has one. A start that the config does not give moves on to
 * a round time, and to one with history enough.
 *
 * @throws {InputError} if the cell's own plan, or a backtest that was asked for, has too little
 */
export function scheduleOf(
  { request: { config: { backtest }, source }, notes }: Intake,
  parameters: Parameters,
  { first, now }: StoredLog,
  period?: Period,
): Schedule | undefined {
  const timing = timingOf(parameters), { horizon } = timing, earliest = learnsFrom(first, timing);
  const tooEarly = (key: string, what: string, moment: number, fix: string): InputError =>
    errorAtKey(
      source,
      key,
      `${what} ${formatTime(moment)} has too little history for a horizon of ` +
        `${parameters.horizon}. The first harmful story starts at ${formatTime(first)}, and a ` +
        "forecast needs a whole window to learn from, so the earliest plan is at " +
        `${formatTime(earliest)}. ${fix}`,
    );
  if (now < earliest) {
    const fix = "Shorten horizon or delay, give a longer log or a later asOf, or remove horizon.";
    throw tooEarly("horizon", "a plan at", now, fix);
  }
  if (!period) return undefined;

  const round = Math.min(horizon, DAY), { to } = period;
  const from = Object(backtest).from === undefined
    ? round * Math.ceil(Math.max(period.from, earliest) / round)
    : period.from;
  const windows = windowsOf({ from, to, horizon });
  const fault = from < earliest || from >= to
    ? tooEarly("backtest", "a backtest from", period.from, "Start it later, or shorten horizon.")
    : windows > LIMITS.windows && errorAtKey(
      source,
      "backtest",
      `the backtest has ${counted(windows, "window")}, and the limit is ` +
        `${LIMITS.windows.toLocaleString("en")}. Start it later, or lengthen horizon.`,
    );
  if (!fault) return { from, to, horizon };
  if (backtest) throw fault;
  notes.push(`There is no backtest. ${fault.message}`);
}
