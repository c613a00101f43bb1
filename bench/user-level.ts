/**
 * `level: user` through whole runs, with the pilot's sample sizes.
 *
 * `deno task bench user-level` runs the parts `facebook` and `cuts`, and `--all` adds `table` and
 * `million`. To choose: `deno run -A bench/user-level.ts million wiki-vote`, where a network's name
 * stands for its rows of the table, and `imdb:0.9` for those at one disbelief.
 * `redraw`, `dollars` and `ten-million` run only when named.
 */
import { join } from "node:path";
import { type GraphName, loadGraph, loadSources, printTable } from "./harness.ts";
import { type Row, type Suite, times } from "./harness.ts";
import { DENSE_CELLS, DISBELIEFS, TABLE_GRAPHS, twoClustersCsv } from "./support/cases.ts";
import { BASELINES, beats, reachText, runCell, WORKERS } from "./support/cells.ts";
import { type Config, networkOf, percent, runWhole } from "./support/pipeline.ts";

const PARTS: Record<string, () => Promise<void>> = {
  facebook,
  cuts,
  million,
  "ten-million": tenMillion,
  redraw,
  dollars,
  async table() {
    for (const name of TABLE_GRAPHS) await tableRows(name);
  },
  ...Object.fromEntries(TABLE_GRAPHS.flatMap((name) => [
    [name, () => tableRows(name)],
    ...DISBELIEFS.map((disbelief) => [`${name}:${disbelief}`, () => tableRows(name, [disbelief])]),
  ])),
};

export const suite: Suite = {
  about: "Plans on the full user graph: reach, gap and time, against the baselines.",
  needsData: true,
  run: () =>
    runParts(["facebook", "cuts", ...Deno.args.includes("--all") ? ["table", "million"] : []]),
};

async function runParts(names: readonly string[]): Promise<void> {
  if (names.length === 0 || names.some((name) => !Object.hasOwn(PARTS, name))) {
    throw new Error(`Name some of these parts: ${Object.keys(PARTS).join(", ")}.`);
  }
  for (const name of names) await PARTS[name]();
}

async function spreadOn(name: GraphName, draw = 1): Promise<Config> {
  const graph = await loadGraph(name);
  const ids = loadSources(name, graph, draw).map((user) => graph.users[user]);
  return { graph: networkOf(name).graph, level: "user", sources: { ids }, edgeBudget: 50 };
}

async function facebook(): Promise<void> {
  const config: Config = { ...await spreadOn("facebook"), disbelief: "weighted-cascade" };
  const rows: Row[] = [];
  for (const success of [1, 0.7]) {
    rows.push({ success, ...(await runCell({ ...config, success })).row });
  }
  printTable("Facebook, weighted cascade, 20 sources, 50 arcs", rows);
}

async function cuts(): Promise<void> {
  const dense = { disbelief: 0.5, success: 1 };
  const sealed = await runCell({
    ...await spreadOn("facebook"),
    ...dense,
    edgeBudget: "unlimited",
  });
  const clusters = await twoClusters(dense);
  const fromLargest: Config = {
    ...networkOf("facebook"),
    ...dense,
    sources: { largestCommunities: 1 },
    edgeBudget: 1500,
  };
  const byUser = await runCell(fromLargest);
  const { value } = await runWhole({
    config: { ...fromLargest, audit: true, grid: { coupling: ["tied", "independent"] } },
    workers: WORKERS,
  });
  printTable("Cuts at disbelief 0.5 and success 1", [
    { case: "Facebook, 20 sources, any number of arcs", ...sealed.row },
    { case: `two clusters: ${clusters.found} of the 20 arcs found`, ...clusters.row },
    { case: "Facebook, largest community, 1,500 arcs", ...byUser.row },
    ...value.results.cells.map(({ parameters, audit }) => ({
      "case": `the same, by the ${parameters.coupling} community plan`,
      "no plan": reachText(audit!.independentEverywhere.baseline),
      "reach": reachText(audit!.independentEverywhere.reached),
    })),
  ]);
}

async function twoClusters(setting: Partial<Config>) {
  const folder = await Deno.makeTempDir();
  try {
    const path = join(folder, "clusters.csv");
    await Deno.writeTextFile(path, twoClustersCsv());
    const sources = { ids: ["a0", "a1", "a2", "a3", "a4"] };
    const { row, plan } = await runCell({ ...setting, graph: { path }, sources, edgeBudget: 20 });
    return { row, found: plan.filter(({ from, to }) => from[0] === "a" && to?.[0] === "b").length };
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

async function tableRows(
  name: GraphName,
  disbeliefs: readonly (typeof DISBELIEFS)[number][] = DISBELIEFS,
): Promise<void> {
  const spread = await spreadOn(name);
  const rows: Row[] = [];
  let beaten = 0;
  for (const disbelief of disbeliefs) {
    const grid = { success: [0.7, 1], method: [...BASELINES] };
    const { value } = await runWhole({ config: { ...spread, disbelief, grid }, workers: WORKERS });
    for (const success of grid.success) {
      const { cell, figures } = await runCell({ ...spread, disbelief, success });
      const rivals = value.results.cells.filter((rival) => rival.parameters.success === success);
      beaten += rivals.filter((rival) => beats(rival, cell)).length;
      const reaches = rivals.map((
        rival,
      ) => [rival.parameters.method, reachText(rival.reached)]);
      rows.push({ disbelief, success, ...figures, ...Object.fromEntries(reaches) });
    }
  }
  printTable(`${name}, 20 sources, 50 arcs`, rows);
  if (beaten > 0) {
    throw new Error(`A baseline won beyond sampling error ${beaten} times on ${name}.`);
  }
}

/** The table's densest cells again, from other sources. */
async function redraw(): Promise<void> {
  for (const [network, disbelief, success] of DENSE_CELLS) {
    const { figures } = await runCell({ ...await spreadOn(network, 2), disbelief, success });
    printTable(`${network}, a second draw of 20 sources, 50 arcs`, [{
      disbelief,
      success,
      ...figures,
    }]);
  }
}

/** What a finer precision buys, as a table and as a Mermaid chart. */
async function dollars(): Promise<void> {
  for (const [name, disbelief] of [["wiki-vote", 0.9], ["ca-grqc", 0.5]] as const) {
    const config = { ...await spreadOn(name), disbelief, success: 0.7 };
    const runs = [];
    for (const precision of [0.02, 0.01, 0.005]) {
      const { cell, figures, value } = await runCell({ ...config, precision });
      runs.push({
        captured: cell.captured!,
        row: { precision, ...figures, dollars: value.usage.dollars.toPrecision(2) },
      });
    }
    printTable(`${name}, disbelief ${disbelief}, success 0.7`, runs.map(({ row }) => row));
    console.log(`xychart-beta
  x-axis "Dollars" ${JSON.stringify(runs.map(({ row }) => row.dollars))}
  y-axis "Captured, %" 0 --> 100
  line ${JSON.stringify(runs.map(({ captured }) => Math.round(100 * captured)))}\n`);
  }
}

function followers(users: number): Config {
  return {
    graph: { generate: { model: "followers", users, arcs: 10 * users } },
    level: "user",
    sources: { topDegree: 100 },
    disbelief: "weighted-cascade",
    success: 1,
    edgeBudget: 200,
  };
}

/** One worker, so that the peak and the longest wait are those that a function would see. */
async function tenMillion(): Promise<void> {
  const { value, wallSeconds, peakMb } = await runWhole({
    config: { ...followers(10_000_000), memoryMb: 8192 },
    workers: 1,
  });
  const [{ baseline, reached, captured }] = value.results.cells;
  printTable("Ten million generated followers, on one worker", [{
    "no plan": reachText(baseline),
    "reach": reachText(reached),
    "captured": percent(captured!, 0),
    "seconds": wallSeconds,
    "longest shard, s": value.longestWait,
    "peak MB": peakMb,
  }]);
}

/** Workers are threads of one process, so the peak is that of both together. */
async function million(): Promise<void> {
  const runs = [];
  for (const users of [100_000, 1_000_000]) {
    runs.push({ users, ...await runCell(followers(users)) });
  }
  const [tenth, whole] = runs;
  printTable("Generated followers, weighted cascade, the 100 top sources, 200 arcs", [
    ...runs.map(({ users, row }) => ({ users, ...row })),
    {
      "users": times(whole.users / tenth.users),
      "CPU s": times(whole.cpuSeconds / tenth.cpuSeconds),
      "seconds": times(whole.wallSeconds / tenth.wallSeconds),
      "peak MB": times(whole.peakMb / tenth.peakMb),
    },
  ]);
}

if (import.meta.main) await runParts(Deno.args);
