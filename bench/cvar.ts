/** Plans for the bad days beside plans for the mean, each from a whole run at the default sizes. */
import type { Estimate } from "../src/saa/mod.ts";
import { loadGraph, loadSources, printTable, type Row, type Suite } from "./harness.ts";
import { WORKERS } from "./support/cells.ts";
import { networkOf, percent, runWhole } from "./support/pipeline.ts";

const NETWORKS = ["email-eu-core", "wiki-vote", "facebook"] as const;
const SETTINGS = {
  level: "user",
  disbelief: "weighted-cascade",
  success: 1,
  accountBudget: 20,
} as const;

export const suite: Suite = {
  about:
    "The CVaR and the mean reach of the plans for both objectives, with the bound and the time.",
  needsData: true,
  async run() {
    const rows: Row[] = [];
    for (const diffusion of ["cascade", "threshold"] as const) {
      for (const name of NETWORKS) rows.push(await rowOf(name, diffusion));
    }
    printTable("20 accounts, 20 protected sources, the worst 5% (± half a 95% interval)", rows);
  },
};

/** Each run has a store of its own, so the second pays for its own plan for the mean. */
async function rowOf(name: typeof NETWORKS[number], diffusion: "cascade" | "threshold") {
  const graph = await loadGraph(name);
  const ids = loadSources(name, graph).map((user) => graph.users[user]);
  const users = { graph: networkOf(name).graph, sources: { ids }, protected: { ids } };
  const runFor = (objective: "expected" | "cvar") =>
    runWhole({ config: { ...SETTINGS, ...users, diffusion, objective }, workers: WORKERS });
  const forMean = await runFor("expected"), { value, cpuSeconds } = await runFor("cvar");
  const [cell] = value.results.cells;
  const { baseline, reached, lowerBound, capturedLow, meanPlan } = cell.cvar!;
  return {
    "network": name,
    diffusion,
    "CVaR, no plan": shown(baseline),
    "CVaR, mean's plan": shown(meanPlan!.cvar),
    "CVaR, its own": shown(reached),
    "gain": meanPlan!.isSame ? "the same plan" : shown(meanPlan!.gain),
    "bound": shown(lowerBound!),
    "at least": percent(capturedLow!),
    "mean, mean's plan": shown(meanPlan!.reached),
    "mean, CVaR's": shown(cell.reached),
    "CPU s, mean": forMean.cpuSeconds,
    "CPU s, CVaR": cpuSeconds,
  };
}

function shown({ mean, low, high }: Estimate): string {
  const digits = mean < 100 ? 2 : 1;
  return `${mean.toFixed(digits)} ± ${((high - low) / 2).toFixed(digits)}`;
}
