/** Every kind of task. @module */
export { audit } from "./audit.ts";
export { baseline } from "./baseline.ts";
export { exactScore } from "./exact_score.ts";
export { optimum, robustOptimum } from "./optimum.ts";
export { part } from "./part.ts";
export { ranking } from "./ranking.ts";
export { replay } from "./replay.ts";
export { robustTrial } from "./robust_trial.ts";
export { final, screen } from "./score.ts";
export { shortlist } from "./shortlist.ts";
export { trial } from "./trial.ts";
