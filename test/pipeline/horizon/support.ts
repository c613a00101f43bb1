import assert from "node:assert/strict";
import { csvOfRows, DAY, iso, LABELS, START, storyRows } from "../../log/forecast/support.ts";
import { runConfig } from "../support.ts";

export const ROWS = storyRows(1);
export const PERIOD = { from: START + 8 * DAY, to: START + 13 * DAY };

export const DAILY = {
  graph: undefined,
  log: { path: "log.csv", labels: LABELS },
  horizon: "24h",
  delay: "6h",
  accountBudget: 3,
  backtest: { from: iso(PERIOD.from), to: iso(PERIOD.to) },
};

/** Runs the daily config, with some changes, on some rows. */
export const runRows = (rows, config = {}, { files, ...options } = {}) =>
  runConfig({ ...DAILY, ...config }, { "log.csv": csvOfRows(rows), ...files }, options);

/** A config's `grid`, in place of the keys that it varies. */
export const gridOf = (grid) => ({
  ...Object.fromEntries([grid].flat().flatMap(Object.keys).map((key) => [key, undefined])),
  grid,
});

/** A CSV file with no quotes, as objects. */
export function linesIn(text) {
  const [header, ...rows] = text.trim().split("\n").map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(header.map((column, at) => [column, row[at]])));
}

/** The users of a plan's file, sorted; of a backtest's file, those for the window from `start`. */
export function usersIn(text, start = undefined) {
  return linesIn(text).filter(({ window }) => window === (start && iso(start)))
    .map(({ from }) => from).sort();
}

/** When each window of a period starts. */
export function startsIn({ from, to }, horizon) {
  return Array.from({ length: Math.ceil((to - from) / horizon) }, (_, at) => from + at * horizon);
}

export function assertNear(actual, expected, within = 1e-8) {
  assert.ok(Math.abs(actual - expected) <= within, `${actual} is not ${expected}`);
}
