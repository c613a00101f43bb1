/**
 * Linear threshold: the kernel's speed, and plans for accounts.
 *
 * `deno task bench threshold` runs both parts. To choose: `deno run -A bench/threshold.ts speed` or
 * `plans`.
 */
import { findUser } from "../src/graph/mod.ts";
import { EMPTY_PLAN, planOf, reachByScenario, STREAMS, userModel } from "../src/model/mod.ts";
import { baselinePlan } from "../src/solve/mod.ts";
import { compareOn, runCyNetDiff } from "./evaluation.ts";
import { type GraphName, loadGraph, loadSources, printTable } from "./harness.ts";
import type { Row, Suite } from "./harness.ts";
import { runCell } from "./support/cells.ts";
import { networkOf, percent } from "./support/pipeline.ts";

const SPREAD = { diffusion: "threshold", disbelief: "weighted-cascade" } as const;
const ACCOUNTS = 20;
const GREEDY_SAMPLE = { randomSeed: 1, stream: STREAMS.trial(0), first: 0, count: 30_000 };
const RESCORING = { randomSeed: 2, stream: STREAMS.final, first: 0, count: 100_000 };

const PARTS: Record<string, () => Promise<void>> = { speed, plans };

export const suite: Suite = {
  about: "Linear threshold: scenarios a second beside CyNetDiff, and plans beside greedy's.",
  needsData: true,
  async run() {
    for (const part of Object.values(PARTS)) await part();
  },
};

async function speed(): Promise<void> {
  const rows = await compareOn([SPREAD], runCyNetDiff);
  printTable("Against CyNetDiff (means agree within 4.5 standard errors)", rows);
}

async function plans(): Promise<void> {
  const rows: Row[] = [];
  for (const name of ["email-eu-core", "wiki-vote", "facebook"] as const) {
    rows.push(await planRow(name));
  }
  printTable(`${ACCOUNTS} accounts, 20 protected sources (± a standard error)`, rows);
}

/** A whole run at the default sizes, and greedy on a large sample, scored on the same scenarios. */
async function planRow(name: GraphName): Promise<Row> {
  const graph = await loadGraph(name), sources = loadSources(name, graph);
  const ids = sources.map((user) => graph.users[user]);
  const budgets = { edgeBudget: 0, sourceBudget: 0, accountBudget: ACCOUNTS };
  const users = { graph: networkOf(name).graph, sources: { ids }, protected: { ids } };
  const { cell, plan, cpuSeconds } = await runCell({ ...SPREAD, ...users, ...budgets, success: 1 });
  const setting = { sources, protected: sources, targets: "all", suspension: "remove" } as const;
  const model = userModel(graph, { ...SPREAD, ...setting, success: 1 });
  const [none, ours, greedy] = reachByScenario(model, [
    EMPTY_PLAN,
    planOf([], plan.map(({ from }) => findUser(graph, from))),
    baselinePlan({ ...model, ...budgets }, "greedy", GREEDY_SAMPLE),
  ], RESCORING);
  return {
    "network": name,
    "no plan": meanWithError(none),
    "reach": meanWithError(ours),
    "greedy's": meanWithError(greedy),
    "ours less greedy's": meanWithError(ours.map((reach, k) => reach - greedy[k])),
    "captured": percent(cell.captured!),
    "at least": percent(cell.capturedLow!),
    "CPU s": cpuSeconds,
  };
}

function meanWithError(values: Int32Array): string {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return `${mean.toFixed(2)} ± ${(Math.sqrt(squares) / values.length).toFixed(2)}`;
}

if (import.meta.main) { for (const name of Deno.args) await PARTS[name](); }
