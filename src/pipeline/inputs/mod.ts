/** A config's files, frozen in the store by hash, and the models that are built on them. @module */
export { columnsOf, freezeGraph } from "./graph.ts";
export { freezePartition } from "./partition.ts";
export { type Budgets, buildProblem, type Built, instanceOf, type Problem } from "./problem.ts";
export { contractPlan, type PlanFile, type PlanRow, readPlan, readPlanRows } from "./read_plan.ts";
export type { Intake } from "./source.ts";
export { loadGraph, loadPartition, saveData, saveGraph } from "./stored.ts";
export { pickUsers } from "./users.ts";
