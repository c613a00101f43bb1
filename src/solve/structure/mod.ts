/**
 * What the network's shape says about plans, in every scenario and with no sample. The proofs ask
 * only whether an arc can be live and whether it must be, so they hold under either diffusion.
 *
 * @module
 */
export { byDegree, nodesByDegree, usefulArcs, usefulNodes } from "./degree.ts";
export { withoutIdleActions } from "./idle.ts";
export { rankedPlan } from "./ranked.ts";
export { seal } from "./seal.ts";
