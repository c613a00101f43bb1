/** Every kind of task. @module */
export { appraise } from "./appraise.ts";
export { audit } from "./audit.ts";
export { baseline } from "./baseline.ts";
export { evidence, observe } from "./evidence.ts";
export { exactScore } from "./exact_score.ts";
export { fit } from "./fit.ts";
export { itemise } from "./itemise.ts";
export { learn } from "./learn.ts";
export { optimum, robustOptimum } from "./optimum.ts";
export { part } from "./part.ts";
export { pilot } from "./pilot.ts";
export { ranking, rankWindows } from "./ranking.ts";
export { replay } from "./replay.ts";
export { robustTrial } from "./robust_trial.ts";
export { final, screen } from "./score.ts";
export { shortlist } from "./shortlist.ts";
export { solveWindows } from "./solve_windows.ts";
export { trial } from "./trial.ts";
