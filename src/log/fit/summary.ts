/** What a fit says of itself. @module */
import { counted } from "../../text/mod.ts";
import { storiesInWords } from "../log.ts";
import type { Shrinkage } from "./shrinkage.ts";

/** How well a fit to the first 70% of the stories, settings included, foresaw the rest. */
export interface Prediction {
  readonly stories: number;
  /** The reshares that were scored. */
  readonly shares: number;
  /** The fraction of those that went along arcs not seen before. */
  readonly newReaders: number;
  /** The one disbelief that suits these stories best. */
  readonly constantDisbelief: number;
  /** Higher is better. */
  readonly logLikelihood: Readonly<Record<"fitted" | "constant" | "weightedCascade", number>>;
}

/** The facts of a fit, as `results.json` has them. With no fit, `reach` and `starters` are the log's. */
export interface FitSummary {
  readonly stories: number;
  readonly shares: number;
  /** The shares that start their story. */
  readonly starts: number;
  readonly hasParents: boolean;
  /** The model's expected reach with no plan, which is set as near `shares / stories` as it can be. */
  readonly reach: number;
  /** How many users start in the model, on average, to give that reach. */
  readonly starters: number;
  /** `starters` holds the weight of each guess at who starts. Absent if no cell needs a fit. */
  readonly settings?: Shrinkage & { readonly starters: Readonly<Record<string, number>> };
  /** Absent if the log is too short. */
  readonly prediction?: Prediction;
}

/** A fit in a few sentences. */
export function describeFit(summary: FitSummary): string[] {
  const { stories, shares, starts, reach, starters, prediction } = summary;
  const caution = ` That takes ${figure(starters)} starters at once, where a story has ` +
    `${figure(starts / stories)}, so trust a backtest over what the model promises.`;
  const fitted = `Fitted to ${counted(shares, "share")} of ${storiesInWords(stories)}. A story ` +
    `has ${figure(shares / stories)} shares on average, and ${figure(reach)} in the model.` +
    (starters < 2 * starts / stories ? "" : caution);
  if (!prediction) return [fitted, "The log is too short to say how well the fit predicts."];
  const { logLikelihood: scores, constantDisbelief, newReaders } = prediction;
  const [beatsConstant, beatsCascade] = [scores.constant, scores.weightedCascade]
    .map((score) => scores.fitted > score ? "better than" : "no better than");
  return [
    fitted,
    `Fitted without the last ${storiesInWords(prediction.stories)}, it predicts them ` +
    `${beatsConstant} the best constant disbelief (${constantDisbelief.toFixed(3)}) and ` +
    `${beatsCascade} weighted cascade: log-likelihood ${figure(scores.fitted)}, against ` +
    `${figure(scores.constant)} and ${figure(scores.weightedCascade)}.`,
    ...newReaders < 0.5 ? [] : [
      `${Math.round(100 * newReaders)}% of their reshares went along arcs not seen before. The ` +
      "known arcs stand in for those, so the model overrates blocking any one arc.",
    ],
  ];
}

function figure(value: number): string {
  return value.toLocaleString("en", { maximumFractionDigits: Math.abs(value) < 100 ? 1 : 0 });
}
