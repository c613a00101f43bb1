/**
 * The weights on the worlds whose best weighted ratio is lowest.
 *
 * Notation: s_w(x) is plan x's ratio (ratios.ts) in world w, and g(λ) = max over x of Σ λ_w s_w(x),
 * for weights λ ≥ 0 that sum to 1. No plan's least ratio is above g(λ), whatever λ is.
 *
 * Method: g is convex, and each plan met is a plane under it. Minimising over those planes is a
 * small linear program, and the trial solver adds the plane at its answer. Each step goes only half
 * way from the best weights so far, which stops the search from swinging between corners.
 *
 * Complexity: a few solves of a small sample.
 *
 * Source: Kelley's cutting planes on the Lagrangian dual, with Wentges's smoothing.
 *
 * @module
 */
import { EMPTY_PLAN, type Plan } from "../../model/mod.ts";
import { drawTrial } from "../gates/mod.ts";
import type { Highs } from "../mip/mod.ts";
import { reachInWorlds, solveWeighted, type TrialOptions } from "../trial.ts";
import { maximiseLevel } from "./program.ts";
import { dot, type Rated, type SolvedWorld, unitOf } from "./ratios.ts";

/** The solves at effort 1: one for each world, since each adds a plane, and this many more. */
const STEPS = 2;
/** The search stops when no weights can lower the best weighted ratio by more than this. */
const TOLERANCE = 0.005;
/** The weight that each step leaves on the best weights so far. */
const SMOOTHING = 0.5;

/** Weights on what a plan prevents in each world, and the plans met on the way to them. */
export async function findWeights(
  highs: Highs,
  worlds: readonly SolvedWorld[],
  options: TrialOptions,
): Promise<{ weights: number[]; plans: Plan[] }> {
  const trial = drawTrial(worlds, options.deadline);
  const baselines = reachInWorlds(trial, EMPTY_PLAN);
  const preventedBy = (plan: Plan) =>
    reachInWorlds(trial, plan).map((reach, world) => baselines[world] - reach);
  const units = worlds.map((world, at) => unitOf(world, preventedBy(world.plan)[at]));
  const rate = (plan: Plan): Rated => (
    { plan, ratios: preventedBy(plan).map((prevented, world) => prevented / units[world]) }
  );
  const met = worlds.map(({ plan }) => rate(plan));
  const heightAt = (weights: readonly number[]) =>
    Math.max(...met.map(({ ratios }) => dot(weights, ratios)));
  const onPrevented = (weights: readonly number[]) =>
    weights.map((weight, at) => weight / units[at]);

  const tried: number[][] = [];
  const lowestTried = () => tried.reduce((a, b) => heightAt(b) < heightAt(a) ? b : a);
  for (let step = 0; step < (STEPS + worlds.length) * Math.sqrt(options.effort); step++) {
    const lowest = lowestWeights(highs, met);
    const centre = step === 0 ? worlds.map(() => 1 / worlds.length) : lowestTried();
    if (step > 0 && heightAt(centre) - heightAt(lowest) <= TOLERANCE) break;
    const weights = centre.map((weight, at) => SMOOTHING * weight + (1 - SMOOTHING) * lowest[at]);
    const starts = met.toSorted((a, b) => dot(weights, b.ratios) - dot(weights, a.ratios));
    const { plan, status } = await solveWeighted(trial, onPrevented(weights), {
      ...options,
      starts: [starts[0].plan],
      rivals: false,
    });
    met.push(rate(plan));
    tried.push(weights);
    if (status === "deadline") break;
  }
  return { weights: onPrevented(lowestTried()), plans: met.map(({ plan }) => plan) };
}

/** The weights under which the best of these plans does worst. */
function lowestWeights(highs: Highs, plans: readonly Rated[]): number[] {
  const sumToOne = { coefficients: plans[0].ratios.map(() => -1), limit: -1 };
  const planes = plans.map(({ ratios }) => ({ coefficients: ratios, level: 1, limit: 0 }));
  const weights = maximiseLevel(highs, [sumToOne, ...planes]).x.map((x) => Math.max(0, x));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => weight / total);
}
