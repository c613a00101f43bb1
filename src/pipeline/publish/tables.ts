/** `summary.csv` and `communities.csv`. @module */
import type { Graph, Partition } from "../../graph/mod.ts";
import type { Estimate } from "../../saa/mod.ts";
import { formatCsv, formatTable } from "../../text/mod.ts";
import { OPTIONAL_KEYS, type Parameters, settingOf } from "../config/mod.ts";
import { AUDIT_DRAWS } from "../tasks/mod.ts";
import type { CellResult } from "./results.ts";

type Field = string | number | null;

/** A config value in one cell of a table, such as `0.5`, `column:p` or `topDegree:10`. */
export function showValue(value: Parameters[keyof Parameters]): string | number {
  if (typeof value !== "object") return value ?? "";
  if (!("ids" in value)) return Object.entries(value)[0].join(":");
  const more = value.ids.length > 3 ? ` and ${value.ids.length - 3} more` : "";
  return `ids:${value.ids.slice(0, 3).join(" ")}${more}`;
}

/** One row for each cell. Whatever only some runs have has columns only if a cell has it. */
export function* summaryLines(cells: readonly CellResult[]): Generator<string> {
  const extras = {
    audit: auditFieldsOf,
    backtest: backtestFieldsOf,
    worlds: worldFieldsOf,
    cvar: cvarFieldsOf,
  };
  const groups = Object.entries(extras).filter(([key]) => cells.some((cell) => key in cell));
  const keys = OPTIONAL_KEYS.filter((key) => cells.some((cell) => key in cell.parameters));
  const rowOf = (cell: CellResult) =>
    Object.assign(
      fieldsOf(cell),
      ...groups.map(([, of]) => of(cell)),
      ...keys.map((key) => ({ [key]: settingOf(cell.parameters, key) ?? null })),
    );
  yield formatCsv([cells.length > 0 ? Object.keys(rowOf(cells[0])) : ["id"]]);
  for (const cell of cells) yield formatCsv([Object.values(rowOf(cell))]);
}

function fieldsOf(cell: CellResult): Record<string, Field> {
  const { level, method, coupling, sources, disbelief, success } = cell.parameters;
  return {
    id: cell.id,
    level,
    method,
    coupling,
    sources: showValue(sources),
    disbelief: showValue(disbelief),
    success: showValue(success),
    edgeBudget: cell.parameters.edgeBudget,
    sourceBudget: cell.parameters.sourceBudget,
    ...interval("reached", cell.reached),
    medianCommunitySize: cell.blocked.medianCommunitySize,
    meanCost: cell.blocked.meanCost,
    count: cell.blocked.count,
    edgeCost: cell.edgeCost,
    sourceCost: cell.sourceCost,
    ...interval("baseline", cell.baseline),
    ...interval("prevented", cell.prevented),
    ...interval("lowerBound", cell.lowerBound),
    gap: cell.gap?.estimate ?? null,
    gapHigh: cell.gap?.high ?? null,
    preventable: cell.preventable?.mean ?? null,
    captured: cell.captured,
    timedOut: Number(cell.timedOut),
    accountBudget: cell.parameters.accountBudget,
    accountAction: cell.parameters.accountAction,
    accountCost: cell.accountCost,
    objective: cell.parameters.objective,
    capturedLow: cell.capturedLow,
    capturedHigh: cell.capturedHigh,
    reachedMedian: cell.percentiles?.reached.median ?? null,
    reachedP95: cell.percentiles?.reached.p95 ?? null,
    reachedP99: cell.percentiles?.reached.p99 ?? null,
  };
}

function interval(name: string, estimate: Estimate | null): Record<string, Field> {
  const { mean = null, low = null, high = null } = estimate ?? {};
  return { [name]: mean, [`${name}Low`]: low, [`${name}High`]: high };
}

function auditFieldsOf({ audit }: CellResult): Record<string, Field> {
  return Object.fromEntries(AUDIT_DRAWS.flatMap((draws) => [
    [`${draws}Reached`, audit?.[draws].reached.mean ?? null],
    [`${draws}Prevented`, audit?.[draws].prevented.mean ?? null],
    [`${draws}Deviation`, audit?.[draws].deviation ?? null],
  ]));
}

function backtestFieldsOf({ backtest }: CellResult): Record<string, Field> {
  return {
    backtestPromised: backtest?.promised ?? null,
    ...interval("backtestPrevented", backtest?.prevented ?? null),
    backtestReshares: backtest?.reshares.mean ?? null,
    ...interval("backtestCollateral", backtest?.collateral ?? null),
    backtestWindows: backtest?.windows ?? null,
    backtestAccounts: backtest?.accounts ?? null,
    rivalLookback: backtest?.rival.lookback ?? null,
    rivalPrevented: backtest?.rival.prevented.mean ?? null,
    rivalCollateral: backtest?.rival.collateral?.mean ?? null,
    rivalAccounts: backtest?.rival.accounts ?? null,
    ...interval("rivalAdvantage", backtest?.rival.advantage ?? null),
  };
}

function worldFieldsOf({ worlds = [], robust }: CellResult): Record<string, Field> {
  const ratios = worlds.flatMap(({ share }) => share ?? []);
  return {
    leastShare: ratios.length > 0 ? Math.min(...ratios) : null,
    leastShareBound: robust?.bound ?? null,
    leastShareBoundLow: robust?.boundLow ?? null,
    leastShareBoundHigh: robust?.boundHigh ?? null,
  };
}

function cvarFieldsOf({ cvar }: CellResult): Record<string, Field> {
  return {
    ...interval("cvarBaseline", cvar?.baseline ?? null),
    ...interval("cvarReached", cvar?.reached ?? null),
    ...interval("cvarLowerBound", cvar?.lowerBound ?? null),
    cvarCapturedLow: cvar?.capturedLow ?? null,
    meanPlanReached: cvar?.meanPlan?.reached.mean ?? null,
    meanPlanCvar: cvar?.meanPlan?.cvar.mean ?? null,
    ...interval("cautionGain", cvar?.meanPlan?.gain ?? null),
    ...interval("cautionCost", cvar?.meanPlan?.cost ?? null),
  };
}

/** Each user's community, in a form that `communities: { path }` reads. */
export function communitiesCsv({ users }: Graph, { communityOf, labels }: Partition): string {
  const rows = users.map((id, user) => [id, labels[communityOf[user]]]);
  return formatTable(["user", "community"], rows, ["user"]);
}
