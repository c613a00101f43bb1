/** How fast large studies are planned, and how well a run on a stack keeps to its estimate. */
import { fileURLToPath } from "node:url";
import { stringify } from "yaml";
import { handle } from "../functions/mod.ts";
import {
  estimateRun,
  type Forecast,
  formatDollars,
  loadConfig,
  type Request,
  saveRequest,
  STAGES,
  type Usage,
} from "../src/pipeline/mod.ts";
import { MemoryStore, readLocation } from "../src/store/mod.ts";
import { HAS_DATA, measure, printTable, type Suite, times } from "./harness.ts";
import { networkOf, percent, TABLE_2 } from "./support/pipeline.ts";

const inProject = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));

export const suite: Suite = {
  about: "Planning the paper's study, and parts of it on the packaged functions on loopback.",
  async run() {
    const study = await loadConfig(inProject("examples/study.yaml"));
    const rows = [await plan(study), await plan(tenfold(study))];
    printTable("The coordinator, from an empty store", rows);
    await countRequests(study);
    await priceTable2();
  },
};

/** The same study with ten times as many budgets. */
function tenfold(study: Request): Request {
  const finer = (axis: unknown) => {
    const { from, to, step } = axis as { from: number; to: number; step: number };
    return { from, to: to + 0.9 * step, step: step / 10 };
  };
  const grid = [study.config.grid].flat().map((product) => {
    const axis = product.edgeBudget ? "edgeBudget" : "sourceBudget";
    return { ...product, [axis]: finer(product[axis]) };
  });
  return { ...study, config: { ...study.config, grid } };
}

async function plan(request: Request) {
  const store = new MemoryStore();
  // A cap makes the coordinator price the run as well.
  await saveRequest(store, "request", { ...request, config: { ...request.config, maxCost: 1e6 } });
  const { value: step, cpuSeconds } = await measure(() =>
    handle({ stage: "start", run: "study", request: "request" }, {
      store,
      readInput: readLocation,
      engine: "aws",
      memoryMb: request.config.memoryMb,
      deadline: Infinity,
      startupSeconds: 0,
      log() {},
    })
  );
  const { cells, tasks, shards, dollars } = await estimateRun(request, store);
  return {
    cells,
    tasks,
    shards,
    "CPU s": cpuSeconds,
    "largest state, KiB": JSON.stringify(step).length / 1024,
    "estimate": formatDollars(dollars),
  };
}

type Kind = "get" | "put" | "list";
type Rehearsal = Record<
  "first" | "unchanged",
  { estimate: Forecast; usage: Usage; requests: Record<Kind, number> }
>;

/** A ninth of the study: one source community, and a disbelief of 0.1 or 0.4. */
async function countRequests({ config: { graph, saa, grid } }: Request): Promise<void> {
  const ninth = { sources: [{ largestCommunities: 1 }], disbelief: [0.1, 0.4] };
  const runs = await rehearse({
    graph: { generate: graph.generate },
    saa,
    grid: [grid].flat().map((product) => ({ ...product, ...ninth })),
  });
  const rows = Object.entries(runs).map(([run, { estimate, requests, usage }]) => {
    const both = (...kinds: Kind[]) =>
      [estimate.requests, requests].map((counts) =>
        kinds.reduce((sum, kind) => sum + counts[kind], 0)
      );
    const [estimated, counted] = both("get", "put", "list");
    return {
      run,
      cells: estimate.cells,
      reads: both("get").join(" / "),
      writes: both("put").join(" / "),
      listings: both("list").join(" / "),
      ratio: times(estimated / counted),
      dollars: [estimate, usage].map(({ dollars }) => formatDollars(dollars)).join(" / "),
    };
  });
  printTable("A ninth of the study on a stack on loopback: estimated / counted", rows);
}

async function priceTable2(): Promise<void> {
  const networks: Record<string, object> = { synthetic: { graph: { generate: {} } } };
  if (HAS_DATA) networks.facebook = networkOf("facebook");
  const rows = [];
  for (const [network, keys] of Object.entries(networks)) {
    const { first: { estimate, usage }, unchanged } = await rehearse({ ...keys, grid: TABLE_2 });
    const inTasks = STAGES.reduce((sum, stage) => sum + (usage.stages[stage]?.workSeconds ?? 0), 0);
    const rest = (seconds: number) => percent(1 - seconds / usage.seconds);
    rows.push({
      network,
      "invocations": usage.invocations,
      "GB-s": usage.gbSeconds,
      "estimated": estimate.gbSeconds,
      "ratio": times(estimate.gbSeconds / usage.gbSeconds),
      "overhead": rest(usage.workSeconds),
      "all but tasks": rest(inTasks),
      "cost": formatDollars(usage.dollars),
      "again, unchanged": formatDollars(unchanged.usage.dollars),
    });
  }
  printTable("Table 2's design on a stack on loopback", rows);
}

async function rehearse(config: object): Promise<Rehearsal> {
  const path = await Deno.makeTempFile({ suffix: ".yaml" });
  try {
    await Deno.writeTextFile(path, stringify(config));
    const script = inProject("test/cloud/support/rehearse.ts");
    const { success, stdout } = await new Deno.Command(Deno.execPath(), {
      args: ["run", "-A", "--config", inProject("infra/deno.json"), script, path],
      stderr: "inherit",
    }).output();
    if (!success) throw new Error("The run on loopback failed. It needs Linux on x64, and unzip.");
    return JSON.parse(new TextDecoder().decode(stdout));
  } finally {
    await Deno.remove(path);
  }
}
