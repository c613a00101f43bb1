/** The report, its answer in plain text, and figures that stand alone. @module */
export { leadingCell, shownBounds, withRival } from "./facts.ts";
export { leastCaptured, leastShare, leftByAction, worstOf } from "./page/mod.ts";
export { decisionOf, headlineOf, type PlanLine } from "./plain.ts";
export type { ReportInput } from "./input.ts";
export { renderReport } from "./render.ts";
export { thresholdFigure } from "./threshold.ts";
