/** What a plan is worth at each budget below its own, and what any plan could be. @module */
export { boundBudgets } from "./bound.ts";
export { budgetsUpTo, type Curve, curveOf } from "./curve.ts";
