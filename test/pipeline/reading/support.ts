import { csvOfRows, DAY, iso, LABELS, START } from "../../log/forecast/support.ts";
import { DAILY, ROWS } from "../horizon/support.ts";
import { runConfig } from "../support.ts";

export const IN_PARTS = { ...DAILY, log: { path: "shares", labels: LABELS } };

/** A file for each day, which also has the last six hours of the day before. */
export function dailyParts(rows = ROWS, days = 14) {
  return Object.fromEntries(Array.from({ length: days }, (_, day) => {
    const from = START + day * DAY;
    const own = rows.filter(({ time }) => time >= from - DAY / 4 && time < from + DAY);
    return [`shares/${iso(from).slice(0, 10)}.csv`, csvOfRows(own)];
  }));
}

export const runParts = (config = {}, files = dailyParts(), options = {}) =>
  runConfig({ ...IN_PARTS, ...config }, files, options);

export function bytesOf({ text, cell: { id } }) {
  const own = ["plans", "backtest", "accounts"].map((folder) => `${folder}/${id}.csv`);
  return Promise.all(["results.json", "summary.csv", ...own].map(text));
}
