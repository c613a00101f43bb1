/** Reach: how far news gets in each scenario, with or without a plan. @module */
export { Explorer } from "./explorer.ts";
export {
  preventedInTurn,
  reachByScenario,
  regainedByAction,
  scorePlan,
  scoringBytes,
  scoringSteps,
} from "./reach.ts";
