/** One trial's bound from many tasks, each of which holds a batch of scenarios at a time. @module */
export { BATCH, boundPart, partialOf } from "./part.ts";
export { type Iterate, type PartialBound, poolBounds, preventableWithin } from "./pool.ts";
export { FROM_SHORTLIST, planFromShortlist } from "./shortlist.ts";
