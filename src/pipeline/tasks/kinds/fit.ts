/** A cascade model of a log, for standing plans. @module */
import { fitLog, FITTED_COLUMN, spreadOf } from "../../../log/mod.ts";
import { type Fitted, loadGraph, loadLog } from "../../inputs/mod.ts";
import type { Kind, Task } from "./kind.ts";

export interface FitTask extends Pick<Task, "problem"> {
  /** The hashes of the log, and of the network that was given with it. */
  readonly log: string;
  readonly network?: string;
}

export const fit: Kind<FitTask, Fitted> = {
  name: "fit",
  stage: "fit",
  version: 1,
  async run(store, task) {
    const network = task.network === undefined ? undefined : await loadGraph(store, task.network);
    const { graph, sources, summary } = fitLog(spreadOf(await loadLog(store, task.log), network));
    return { disbelief: Array.from(graph.columns[FITTED_COLUMN]), sources, summary };
  },
  seconds: (_, { shares }) => 0.1 + 2e-5 * shares!,
  standIn: () => ({
    disbelief: [],
    sources: { users: [], chances: [] },
    summary: { stories: 0, shares: 0, starts: 0, hasParents: true, reach: 0, starters: 0 },
  }),
};
