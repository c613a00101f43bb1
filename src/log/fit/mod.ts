/** A cascade model from a log. @module */
export { type Fit, fitLog, FITTED_COLUMN } from "./fit.ts";
export { describeFit, type FitSummary, type Prediction } from "./summary.ts";
