/** A small pipeline that uses every stage and both solvers, and what the local engine makes of it. */
import { runLocally } from "../../../src/engine/local/mod.ts";
import { KEYS, parseConfig, type Request } from "../../../src/pipeline/mod.ts";
import { MemoryStore, type Store } from "../../../src/store/mod.ts";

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
