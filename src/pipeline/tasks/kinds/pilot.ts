/** The sample sizes for a fitted model. Those of any other are chosen as the run is frozen. @module */
import { SOLVER_VERSION } from "../../../solve/mod.ts";
import { buildProblem, type Problem } from "../../inputs/mod.ts";
import { type Measured, measureUsers, type PilotOptions } from "../../manifest/mod.ts";
import type { Kind } from "./kind.ts";

export interface PilotTask {
  readonly problem: Problem;
  readonly options: PilotOptions;
}

export const pilot: Kind<PilotTask, { readonly measured?: Measured }> = {
  name: "pilot",
  stage: "fit",
  version: SOLVER_VERSION,
  async run(store, { problem, options }) {
    return { measured: measureUsers((await buildProblem(store, problem)).model, options) };
  },
  seconds: (_, { shares }) => 0.1 + 2e-6 * shares!,
  /** With nothing measured, a cell keeps the sizes that were guessed for it. */
  standIn: () => ({}),
};
