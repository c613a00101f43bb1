/** A forecast of the next window of a log, and the best list of accounts for it. @module */
export {
  type Appraisal,
  appraise,
  type Choice,
  choose,
  itemise,
  type Itemised,
  type Terms,
} from "./choose.ts";
export { type Prefix, prefixesOf } from "./curve.ts";
export { type Forecast, forecaster } from "./forecast.ts";
export { learn, learnsFrom, learnsUntil, type Learnt } from "./learn.ts";
export { type Marks, marksOf } from "./marks.ts";
export type { Effect } from "./outcomes.ts";
export { sampleOf } from "./sample.ts";
export { renumbered, type SlicedForecasts, sumAlone, sumOn, sumToChoose } from "./sum.ts";

/** Raise it when the same log gives another forecast, list or ranking. */
export const FORECAST_VERSION = 1;
