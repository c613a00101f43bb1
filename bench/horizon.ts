/**
 * Plans with a `horizon`, replayed on the public logs.
 *
 * To run only some of it: `deno run -A bench/horizon.ts twitter speed`. With `slices`, the logs
 * that are named are planned on whole and in slices instead.
 */
import { type CellResult, run } from "../mod.ts";
import { readLog } from "../src/log/mod.ts";
import { printTable, type Row, type Suite } from "./harness.ts";
import { dailyOn, type LogName, LOGS, pathOf } from "./support/logs.ts";
import { type Config, percent, runWhole } from "./support/pipeline.ts";

const HORIZONS = ["7d", "24h"], BUDGETS = [10, 50];

export const suite: Suite = {
  about: "Lists made afresh for each window of four real logs, against the best simple ranking.",
  needsData: true,
  long: true,
  async run() {
    await runParts([...Object.keys(LOGS), "speed"]);
    await runParts([...Object.keys(LOGS), "slices"]);
  },
};

async function runParts(names: readonly string[]): Promise<void> {
  const [leads, costs]: Row[][] = [[], []];
  const logs = names.filter((name): name is LogName => name in LOGS);
  if (names.includes("slices")) return await inSlices(logs);
  for (const name of logs) {
    const common = { horizon: HORIZONS, accountBudget: BUDGETS, collateralWeight: [0] };
    const grid: Config["grid"] = [
      common,
      { ...common, method: ["reshares"], lookback: ["24h", "7d", "30d", "all"] },
      { collateralWeight: [1] },
    ];
    const { results: { cells }, message } = await run({ ...dailyOn(name), grid });
    if (message) throw new Error(message);
    leads.push(...HORIZONS.map((horizon) => ({ log: name, ...leadOf(cells, horizon) })));
    if (LOGS[name].labels) costs.push({ log: name, ...costOf(cells) });
  }
  if (leads.length > 0) {
    printTable("Percent of the harmful shares lost, with 10 / 50 accounts", leads);
  }
  if (costs.length > 0) {
    printTable("Percent of the harmful / benign shares lost, daily with 50 accounts", costs);
  }
  if (names.includes("speed")) await speed();
}

const pair = (fractions: readonly number[]) =>
  fractions.map((one) => (100 * one).toFixed(1)).join(" / ");

/** The best ranking is the one lookback that prevents most over both budgets. */
function leadOf(cells: readonly CellResult[], horizon: string): Row {
  const of = (method: string, lookback?: string) =>
    cells.filter(({ parameters: one }) =>
      one.horizon === horizon && one.method === method && one.lookback === lookback &&
      one.collateralWeight === 0
    ).map(({ backtest }) => backtest!);
  const figures = (method: string, lookback?: string) =>
    of(method, lookback).map(({ prevented }) => prevented.mean);
  const total = (method: string, lookback?: string) =>
    figures(method, lookback).reduce((a, b) => a + b);
  const best = ["all", "30d", "7d", horizon]
    .reduce((a, b) => total("reshares", b) > total("reshares", a) ? b : a);
  const plans = of("saa");
  return {
    horizon,
    "reshares": pair(figures("reshares", "all")),
    "best ranking": `${pair(figures("reshares", best))} (${best})`,
    "strikes": pair(plans.map(({ strikes }) => strikes!.prevented.mean)),
    "plan": pair(figures("saa")),
    "lead": (total("saa") / total("reshares", best)).toFixed(2),
    "promised": pair(plans.map(({ promised }) => promised)),
    "accounts": `${plans[1].accounts} against ${of("reshares", best)[1].accounts}`,
    "least captured": percent(Math.min(...plans.map(({ captured }) => captured!))),
    "too few stories": String(
      cells.some(({ parameters, notes }) =>
        parameters.horizon === horizon && notes.some((note) => note.startsWith("Too few"))
      ),
    ),
  };
}

function costOf(cells: readonly CellResult[]): Row {
  const show = (method: string, collateralWeight: number, lookback?: string) => {
    const { prevented, collateral } = cells.find(({ parameters: one }) =>
      one.horizon === "24h" && one.accountBudget === 50 && one.method === method &&
      one.collateralWeight === collateralWeight && one.lookback === lookback
    )!.backtest!;
    return pair([prevented.mean, collateral!.mean]);
  };
  return {
    "reshares": show("reshares", 0, "all"),
    "reshares, 30d": show("reshares", 0, "30d"),
    "plan, weight 0": show("saa", 0),
    "plan, weight 1": show("saa", 1),
  };
}

async function inSlices(names: readonly LogName[]): Promise<void> {
  const rows: Row[] = [];
  for (const name of names) {
    const { length } = (await readLog(await Deno.readFile(pathOf(name)), { name })).rows.time;
    const config = { ...dailyOn(name), collateralWeight: 0 }, figures: string[] = [];
    for (const count of [1, 8]) {
      const log = { ...config.log!, sliceRows: Math.ceil(length / count) };
      const { results: { cells: [{ backtest }] } } = await run({ ...config, log });
      figures.push(pair([backtest!.prevented.mean, backtest!.promised]));
    }
    rows.push({ "log": name, "whole": figures[0], "8 slices": figures[1] });
  }
  printTable("Percent of the harmful shares lost / promised, daily with 50 accounts", rows);
}

async function speed(): Promise<void> {
  const rows: Row[] = [];
  for (const accountBudget of [[50], [50, 10]]) {
    const ran = await runWhole({
      config: { ...dailyOn("twitter"), grid: { accountBudget } },
      workers: 2,
    });
    const { windows } = ran.value.results.cells[0].backtest!;
    rows.push({
      cells: accountBudget.length,
      windows,
      "CPU seconds": ran.cpuSeconds,
      "peak MB": ran.peakMb,
    });
  }
  printTable("The daily backtest of Twitter, as a whole run", rows);
}

if (import.meta.main) await runParts(Deno.args);
