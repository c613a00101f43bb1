/** `objective: cvar` by sampling: the plan that does best in its worst scenarios. @module */
export { exchangeForRisk } from "./exchange.ts";
export { byRisk, cvarMeasure } from "./measure.ts";
export { type RiskSolution, solveRiskTrial } from "./trial.ts";
