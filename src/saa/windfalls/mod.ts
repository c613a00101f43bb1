/**
 * A *windfall* is a kind of scenario, too rare for the trials to have drawn it often, in which some
 * actions save a great deal. Either news seldom gets to a large cascade, or it often does, and the
 * actions that would cut it off seldom all work. Trials that draw none agree on a false bound.
 *
 * @module
 */
export { findWindfalls } from "./find.ts";
export {
  markRuinous,
  planWithWindfalls,
  type UnseenGain,
  unseenGain,
  type Windfall,
} from "./windfall.ts";
