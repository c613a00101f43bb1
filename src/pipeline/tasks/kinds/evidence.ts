/** What a log's rows say about a plan's accounts, and about the actions that were taken. @module */
import {
  type Act,
  type Evidence,
  evidenceOn,
  filterRows,
  HARMFUL,
  type Observation,
  observe as observeActs,
} from "../../../log/mod.ts";
import { membersOf } from "../../../model/mod.ts";
import { loadData, loadGraph, loadPartition, loadRows, type Problem } from "../../inputs/mod.ts";
import type { Kind } from "./kind.ts";

/** Raise it when the same rows give other counts. */
const EVIDENCE_VERSION = 1;

export interface EvidenceTask {
  readonly problem: Pick<Problem, "graph" | "communities">;
  /** The hash of the log's rows. */
  readonly rows: string;
  /** The users or communities that a plan acts on. */
  readonly nodes: readonly number[];
}

export const evidence: Kind<EvidenceTask, { readonly accounts: readonly Evidence[] }> = {
  name: "evidence",
  stage: "replay",
  version: EVIDENCE_VERSION,
  async run(store, { problem: { graph, communities }, rows, nodes }) {
    const { users } = await loadGraph(store, graph);
    const partition = communities && await loadPartition(store, graph, communities.partition);
    const ids = nodes.flatMap((node) => partition ? membersOf(node, partition.communityOf) : node)
      .map((user) => users[user]);
    return { accounts: evidenceOn(await loadRows(store, rows), ids) };
  },
  seconds: (_, { shares }) => 1e-6 * shares!,
  standIn: () => ({ accounts: [] }),
};

export interface ObserveTask extends Omit<EvidenceTask, "nodes"> {
  /** The hash of the actions. */
  readonly acts: string;
  readonly now: number;
}

export const observe: Kind<ObserveTask, { readonly observed?: Observation }> = {
  name: "observe",
  stage: "replay",
  version: EVIDENCE_VERSION,
  async run(store, task) {
    const all = await loadRows(store, task.rows), { label } = all;
    const harmful = label ? filterRows(all, (row) => label[row] === HARMFUL) : all;
    return { observed: observeActs(harmful, await loadData<Act[]>(store, task.acts), task.now) };
  },
  seconds: (_, { shares }) => 1e-6 * shares!,
  standIn: () => ({}),
};
