/**
 * Acting on accounts, through whole runs.
 *
 * `deno task bench accounts` runs every part. To choose: `deno run -A bench/accounts.ts split`,
 * `anyone` or `curve`.
 */
import { join } from "node:path";
import { findUser, type Graph } from "../src/graph/mod.ts";
import { planOf, reachByScenario, STREAMS, userModel, valueAt } from "../src/model/mod.ts";
import { dataPath, type GraphName, loadGraph, loadSources, printTable } from "./harness.ts";
import { type Row, type Suite, times } from "./harness.ts";
import { BASELINES, beats, runCell, WORKERS } from "./support/cells.ts";
import { checkOut, type Config, networkOf, percent, runWhole } from "./support/pipeline.ts";

const SPREAD = { disbelief: "weighted-cascade", success: 1 } as const;
/** The last release that could act on accounts only through a split graph. */
const BEFORE_ACCOUNTS = "f9c4a7a";
const RESCORING = { randomSeed: 2, stream: STREAMS.final, first: 0, count: 100_000 };

const NETWORKS = ["facebook", "email-eu-core", "wiki-vote"] as const;
/** The points of a curve that are set against cells of their own. */
const POINTS = [1, 2, 3, 5, 10, 20, 50];

const PARTS: Record<string, () => Promise<void>> = { split, anyone, curve };

export const suite: Suite = {
  about:
    "Suspending accounts: against blocks on a split graph, with unknown sources, and by budget.",
  needsData: true,
  long: true,
  async run() {
    for (const part of Object.values(PARTS)) await part();
  },
};

async function split(): Promise<void> {
  const folder = await Deno.makeTempDir();
  try {
    const released = checkOut(BEFORE_ACCOUNTS, folder);
    for (const name of NETWORKS) {
      const rows = await splitRows(name, folder, released);
      printTable(`${name}, weighted cascade, 20 protected sources`, rows);
    }
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** The split graph is solved by the `released` library, and again by this one. */
async function splitRows(name: GraphName, folder: string, released: string): Promise<Row[]> {
  const graph = await loadGraph(name);
  const sources = loadSources(name, graph);
  const ids = sources.map((user) => graph.users[user]);
  const model = userModel(graph, { ...SPREAD, sources, targets: "all", suspension: "remove" });
  const asBlocks = await writeSplit(graph, model, folder);
  const asAccounts = withProtected(name, ids);
  const rows: Row[] = [];
  for (const budget of [20, 100]) {
    const ours = await runCell({ ...asAccounts, accountBudget: budget });
    const theirs = await runCell({ ...asBlocks, edgeBudget: budget }, released);
    const again = await runCell({ ...asBlocks, edgeBudget: budget });
    const plans = [
      ours.plan.map(({ from }) => findUser(graph, from)),
      theirs.plan.map(({ to }) => findUser(graph, to!.slice("out:".length))),
    ].map((users) => planOf([], users));
    const [reach, splitReach] = reachByScenario(model, plans, RESCORING)
      .map((reaches) => reaches.reduce((sum, reach) => sum + reach, 0) / RESCORING.count);
    rows.push({
      "network": name,
      budget,
      "no plan": ours.figures["no plan"],
      "reach": reach.toFixed(2),
      "captured": percent(ours.cell.captured!),
      "CPU s": ours.cpuSeconds,
      "split: reach": splitReach.toFixed(2),
      "split: CPU s": theirs.cpuSeconds,
      "faster": times(theirs.cpuSeconds / ours.cpuSeconds),
      "than this code's split": times(again.cpuSeconds / ours.cpuSeconds),
    });
  }
  return rows;
}

function withProtected(name: GraphName, ids: string[]): Config {
  const { graph } = networkOf(name);
  return { ...SPREAD, graph, level: "user", sources: { ids }, protected: { ids }, edgeBudget: 0 };
}

/** Each point's two figures over those of a cell for that budget, on the same final sample. */
async function curve(): Promise<void> {
  const rows: Row[] = [];
  for (const network of NETWORKS) {
    const graph = await loadGraph(network);
    const config = withProtected(
      network,
      loadSources(network, graph).map((user) => graph.users[user]),
    );
    const { cell } = await runCell({ ...config, accountBudget: 100 });
    const apart = {
      ...config,
      saa: { final: cell.samples!.final },
      grid: { accountBudget: POINTS },
    };
    const { cells } = (await runWhole({ config: apart, workers: WORKERS })).value.results;
    for (const figure of ["prevented", "preventable"] as const) {
      const ratios = POINTS.map((budget, at) => [
        `at ${budget}`,
        percent(cell.curve![budget - 1][figure] / cells[at][figure]!.mean),
      ]);
      rows.push({ network, figure, ...Object.fromEntries(ratios) });
    }
  }
  printTable("One curve up to 100 accounts, over cells solved for each budget", rows);
}

/** Each user becomes `in:` and `out:`, joined by the only arc that a block can stop. */
async function writeSplit(
  { users, offsets, heads }: Graph,
  { disbelief, weight, sources }: ReturnType<typeof userModel>,
  folder: string,
): Promise<Config> {
  const lines = ["source,target,disbelief,success"];
  const targets = users.filter((_, user) => weight[user] > 0);
  for (const id of targets) lines.push(`in:${id},out:${id},0,1`);
  users.forEach((id, user) => {
    for (let arc = offsets[user]; arc < offsets[user + 1]; arc++) {
      lines.push(`out:${id},in:${users[heads[arc]]},${valueAt(disbelief, arc)},0`);
    }
  });
  const paths = { graph: join(folder, "split.csv"), targets: join(folder, "targets.txt") };
  await Deno.writeTextFile(paths.graph, lines.join("\n"));
  await Deno.writeTextFile(paths.targets, targets.map((id) => `out:${id}`).join("\n"));
  return {
    graph: { path: paths.graph, directed: true },
    sources: { ids: Array.from(sources, (user) => `out:${users[user]}`) },
    targets: { path: paths.targets },
    disbelief: { column: "disbelief" },
    success: { column: "success" },
  };
}

async function anyone(): Promise<void> {
  const graphs = {
    "Facebook": networkOf("facebook").graph,
    "Higgs mentions": { path: dataPath("higgs-mention_network.edgelist"), directed: true },
  };
  const rows: Row[] = [];
  for (const [network, graph] of Object.entries(graphs)) {
    const config = { ...SPREAD, graph, sources: { anyone: 5 }, edgeBudget: 0, accountBudget: 100 };
    const { cell, row } = await runCell(config);
    const grid = { method: [...BASELINES] };
    const { value } = await runWhole({ config: { ...config, level: "user", grid }, workers: 2 });
    const rivals = value.results.cells;
    if (rivals.some((rival) => beats(rival, cell))) {
      throw new Error(`A baseline won on ${network}.`);
    }
    const reaches = rivals.map((
      { parameters, reached },
    ) => [parameters.method, reached.mean.toFixed(2)]);
    rows.push({
      network,
      ...row,
      reach: cell.reached.mean.toFixed(2),
      ...Object.fromEntries(reaches),
    });
  }
  printTable("Weighted cascade, anyone: 5, 100 accounts", rows);
}

if (import.meta.main) { for (const name of Deno.args) await PARTS[name](); }
