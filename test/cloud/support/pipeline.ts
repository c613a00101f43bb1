/** Small pipelines that use every stage between them, and what the local engine makes of them. */
import { runLocally } from "../../../src/engine/local/mod.ts";
import { KEYS, parseConfig, type Request } from "../../../src/pipeline/mod.ts";
import { MemoryStore, type Store } from "../../../src/store/mod.ts";
import { csvOfRows, LABELS, storyRows } from "../../log/forecast/support.ts";
import { steadyLog } from "../../log/synthetic.ts";

export const EDGES = await Deno.readTextFile(
  new URL("../../../examples/karate.csv", import.meta.url),
);

/** Each task is a shard of its own. */
export const UNPACKED = "shardSeconds: 0.000001";

export function pipelineText(more = "", path = "edges.csv") {
  return `name: club
graph: { path: "${path}", directed: false }
saa: { trials: 3, scenarios: 30, screening: 200, final: 200 }
audit: { scenarios: 100 }
success: 0.8
grid:
  - { edgeBudget: [4, 12] }
  - { level: [user], sources: [{ ids: [1] }], disbelief: [0.7], edgeBudget: [2, 4] }
${more}`;
}

export function pipelineIn(folder: string, more?: string, path?: string): Request {
  return parseConfig({ name: "pipeline.yaml", text: pipelineText(more, path) }, folder);
}

/** A cell under linear threshold, whose plan must also do well in an independent cascade. */
export function diffusionsPipelineIn(folder: string): Request {
  const text = `name: club-diffusions
graph: { path: edges.csv, directed: false }
level: user
sources: { ids: [1] }
diffusion: threshold
disbelief: weighted-cascade
saa: { trials: 2, scenarios: 100, screening: 200, final: 200 }
edgeBudget: 3
alternatives: { diffusion: [cascade] }
objective: robust`;
  return parseConfig({ name: "pipeline.yaml", text }, folder);
}

/** A log in two parts with its backtest, accounts that have names and costs, and a robust cell. */
export async function logPipelineIn(folder: string): Promise<Request> {
  const [header, ...rows] = steadyLog().trim().split("\n").filter((line) => !line.startsWith("#"));
  const users = [...new Set(rows.slice(0, 400).map((row) => row.split(",")[2]))];
  const files = {
    "shares/part-0.csv": [header, ...rows.slice(0, 200)],
    "shares/part-1.csv": [header, ...rows.slice(200, 400)],
    "accounts.csv": [
      "user,name,cost",
      ...users.map((user, i) => `${user},Member ${i},${1 + i % 2}`),
    ],
    "protected.txt": users.slice(0, 2),
  };
  await Deno.mkdir(`${folder}/shares`);
  for (const [name, lines] of Object.entries(files)) {
    await Deno.writeTextFile(`${folder}/${name}`, lines.join("\n"));
  }
  const text = `name: club-log
log: { path: shares }
backtest: { holdOut: 0.3 }
accounts: { path: accounts.csv }
protected: { path: protected.txt }
saa: { trials: 2, scenarios: 100, screening: 200, final: 200 }
accountBudget: 4
alternatives: { disbelief: [0.9] }
shardSeconds: 0.05
grid:
  - { objective: [robust] }
  - { accountAction: [throttle] }`;
  return parseConfig({ name: "log.yaml", text }, folder);
}

/** A daily plan, a daily ranking and a standing plan on a labelled log, each with its backtest. */
export async function horizonPipelineIn(folder: string): Promise<Request> {
  await Deno.writeTextFile(`${folder}/labelled.csv`, csvOfRows(storyRows(1)));
  const text = `name: club-daily
log: { path: labelled.csv, labels: ${JSON.stringify(LABELS)} }
backtest: { from: 2024-01-10 }
delay: 6h
accountBudget: 3
saa: { trials: 2, scenarios: 100, screening: 200, final: 200 }
shardSeconds: 0.05
grid:
  - { horizon: [24h], method: [saa, reshares] }
  - { method: [saa] }`;
  return parseConfig({ name: "daily.yaml", text }, folder);
}

/** A trial with too many scenarios for one task. Its network is dense, which makes them quick. */
export function shardedPipeline(): Request {
  const text = `name: club-sharded
graph: { generate: { model: followers, users: 300, arcs: 12000 } }
level: user
sources: { ids: [196] }
disbelief: 0.1
success: 0.95
edgeBudget: 20
memoryMb: 256
solver: { effort: 0.05 }
saa: { trials: 1, scenarios: 4500, screening: 256, final: 256 }
${UNPACKED}`;
  return parseConfig({ name: "sharded.yaml", text }, "/");
}

/** A run's outputs by name, less those that hold times or other runs. */
export async function outputsOf(store: Store, run: string) {
  const prefix = KEYS.outputs(run);
  const keys = (await store.list(prefix)).filter((key) =>
    !/(usage\.json|changes\.json|report\.html)$/.test(key)
  );
  const read = async (key: string) => [key.slice(prefix.length), await store.get(key)] as const;
  return new Map(await Promise.all(keys.map(read)));
}

export async function localOutputs(request: Request) {
  const store = new MemoryStore();
  return await outputsOf(store, (await runLocally(request, store, { workers: 0 })).run);
}
