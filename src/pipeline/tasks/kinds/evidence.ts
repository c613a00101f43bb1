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
  /** The hashes of the rows of the log's slices. */
  readonly rows: readonly string[];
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
    return { accounts: await evidenceOn(rows.map((hash) => () => loadRows(store, hash)), ids) };
  },
  seconds: (_, { shares }) => 5e-7 * shares!,
  standIn: () => ({ accounts: [] }),
};

export interface ObserveTask extends Omit<EvidenceTask, "nodes"> {
  /** The hash of the actions. */
  readonly acts: string;
  /** When the log begins, and the moment of the plan. */
  readonly first: number;
  readonly now: number;
}

export const observe: Kind<ObserveTask, { readonly observed?: Observation }> = {
  name: "observe",
  stage: "replay",
  version: EVIDENCE_VERSION,
  async run(store, { rows, acts, first, now }) {
    const harmful = rows.map((hash) => async () => {
      const all = await loadRows(store, hash), { label } = all;
      return label ? filterRows(all, (row) => label[row] === HARMFUL) : all;
    });
    return { observed: await observeActs(harmful, await loadData<Act[]>(store, acts), first, now) };
  },
  seconds: ({ rows }, { shares }) => (rows.length > 1 ? 2e-6 : 1e-6) * shares!,
  standIn: () => ({}),
};
