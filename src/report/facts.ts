/** A run's cells, read for what can be claimed of them. @module */
import { type Backtest, type CellResult, METHODS, type Results } from "../pipeline/mod.ts";
import type { Estimate } from "../saa/mod.ts";
import { worldLabels } from "./axes.ts";
import { type Facts, fractionPrevented } from "./page/mod.ts";

/** The settings that are no choice of a plan, so the most flattering is no better than another. */
const ASSUMPTIONS = [
  "level",
  "coupling",
  "diffusion",
  "sources",
  "disbelief",
  "success",
  "horizon",
  "delay",
  "collateralWeight",
] as const;

function basisOf(disbelief: CellResult["parameters"]["disbelief"]): Facts["basis"] {
  if (disbelief === "fitted") return "log";
  return typeof disbelief === "object" ? "file" : "guess";
}

/** Whether a log's fit predicts later stories no better than a constant. */
export function isFitPoor({ log }: Results): boolean {
  const scores = log?.prediction?.logLikelihood;
  return !!scores && scores.fitted <= scores.constant;
}

/** The second release tried one rival, and counted no accounts. */
export function withRival(backtest: Backtest): Backtest {
  const { reshares: prevented, advantage } = backtest;
  return { ...backtest, rival: backtest.rival ?? { lookback: "all", prevented, advantage } };
}

/**
 * A cell's bounds as a reader is shown them. Noise can put an estimated bound on the wrong side of
 * the plan, where no true one lies, so it is moved back to the plan.
 */
export function shownBounds(
  { reached, prevented, lowerBound, preventable, gap, captured, capturedLow, cvar }: CellResult,
): Pick<CellResult, "lowerBound" | "preventable" | "gap" | "capturedLow" | "cvar"> {
  const held = (bound: Estimate | null, plan: Estimate, pick: typeof Math.min) =>
    bound && {
      mean: pick(bound.mean, plan.mean),
      low: pick(bound.low, plan.low),
      high: pick(bound.high, plan.high),
    };
  // The first release stored no limit.
  const low = capturedLow ??
    (preventable?.high && !cvar ? prevented.low / preventable.high : captured);
  // No sample can show that a plan is the very best.
  const most = prevented.low < prevented.high ? 0.999 : 1;
  return {
    lowerBound: held(lowerBound, reached, Math.min),
    preventable: held(preventable, prevented, Math.max),
    gap: gap && { estimate: Math.max(0, gap.estimate), high: Math.max(0, gap.high) },
    capturedLow: low && Math.min(most, low),
    ...(cvar && {
      cvar: {
        ...cvar,
        lowerBound: held(cvar.lowerBound, cvar.reached, Math.min),
        capturedLow: cvar.capturedLow && Math.min(most, cvar.capturedLow),
      },
    }),
  };
}

/** Also takes a cell of the first release, which has no field about accounts. */
export function factsOf(result: CellResult): Facts {
  const { parameters, trials: _, worlds, ...cell } = result;
  const { level, coupling, method, disbelief, success, accountAction } = parameters;
  const { edgeCost, accountCost = 0 } = cell;
  const blocks = edgeCost > 0 || accountCost > 0 && accountAction === "throttle";
  const labels = worldLabels(worlds?.map((world) => world.parameters) ?? []);
  return {
    ...cell,
    ...shownBounds(result),
    accountCost,
    method,
    horizon: parameters.horizon,
    lookback: parameters.lookback ?? "all",
    backtest: cell.backtest && withRival(cell.backtest),
    model: level === "user" ? level : coupling,
    basis: basisOf(disbelief),
    guessesSuccess: blocks && typeof success === "number",
    worlds: worlds?.map(({ prevented, best, share }, i) => (
      { label: labels[i], prevented, best: best.mean, share }
    )),
  };
}

/**
 * The cell to show first: an optimised one if there is any, a robust or cautious one first, under the
 * grid's first assumptions, with the budgets that prevent most. Picking the kindest assumptions, or
 * the luckiest backtest, would flatter the run.
 */
export function leadingCell(cells: readonly CellResult[]): CellResult {
  const preferred = (some: readonly CellResult[], isWanted: (cell: CellResult) => unknown) =>
    some.some(isWanted) ? some.filter(isWanted) : some;
  const optimised = preferred(cells, ({ parameters }) => METHODS[parameters.method].optimises);
  const options = preferred(optimised, (cell) => cell.robust ?? cell.cvar);
  const assumed = ({ parameters: one }: CellResult) =>
    JSON.stringify(ASSUMPTIONS.map((key) => one[key]));
  const first = assumed(options[0]);
  return options.filter((cell) => assumed(cell) === first)
    .reduce((a, b) => fractionPrevented(b) > fractionPrevented(a) ? b : a);
}
