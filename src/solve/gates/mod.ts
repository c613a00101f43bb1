/** A trial as rooted graphs whose arcs are closed by actions: all that a solver knows. @module */
export { Actions } from "./actions.ts";
export { findAlwaysReached, type Prices } from "./always_reached.ts";
export { type Candidates, placeOf } from "./candidates.ts";
export { Dominators } from "./dominators.ts";
export type { GateGraph, Scenario, ScenarioSource } from "./gate_graph.ts";
export { MANY_ROUTES, type Pieces, PieceWriter, reachByWorld, weighted } from "./pieces.ts";
export {
  ACCOUNT,
  type ActionsOfKind,
  EDGE,
  type Kind,
  KINDS,
  NO_ACTION,
  PriceList,
  type Run,
  SOURCE,
} from "./prices.ts";
export { highest, pack } from "./ranking.ts";
export { ScenarioGraph } from "./scenario_graph.ts";
export { type DrawnTrial, drawPieces, drawTrial, withEverySource, type World } from "./worlds.ts";
