/** Whole runs, each in a process of its own. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "yaml";
import type { Pipeline, PlanRow, Results, run, Usage } from "../../mod.ts";
import { dataPath, givenList, type GraphName, GRAPHS } from "./graphs.ts";
import { measure, type Measured } from "./measure.ts";
import { runApart, serve } from "./peers.ts";

/** A pipeline that JSON can carry. */
export type Config = Exclude<Pipeline, string>;

/** What a run gave. */
export interface Ran {
  readonly results: Results;
  readonly usage: Usage;
  /** By cell id; empty unless they were asked for. */
  readonly plans: Readonly<Record<string, readonly PlanRow[]>>;
  /** The longest wait for a shard to end, in seconds. On one worker, no shard took longer. */
  readonly longestWait: number;
}

interface Order {
  readonly config: Config;
  readonly workers: number;
  readonly withPlans?: boolean;
  /** A folder that keeps the work. @default none */
  readonly store?: string;
  /** The URL of another checkout's `mod.ts`, to run in place of this one's. */
  readonly library?: string;
}

/** One of the configs in `examples/`, as it is shipped. */
export function example(name: string): Config {
  return parse(Deno.readTextFileSync(new URL(`../../examples/${name}.yaml`, import.meta.url)));
}

/** The 15 cells of the paper's Table 2. */
export const TABLE_2 = example("table2").grid as Record<
  "disbelief" | "success" | "edgeBudget",
  number[]
>[];

/** A public network's keys in a config. Its communities are found, unless a list is given. */
export function networkOf(name: GraphName): Config {
  const { file, directed } = GRAPHS[name];
  const path = givenList("FIREBREAK_COMMUNITIES", name, "communities.csv");
  return { graph: { path: dataPath(file), directed }, ...(path && { communities: { path } }) };
}

/** `examples/table2.yaml`, with only its file changed. */
export function table2On(name: GraphName): Config {
  const [shipped, network] = [example("table2"), networkOf(name)];
  return {
    ...shipped,
    ...network,
    graph: { ...shipped.graph, ...network.graph } as Config["graph"],
  };
}

/** Runs a pipeline. The clock covers the whole process, from its start to the written report. */
export async function runWhole(order: Order): Promise<Measured<Ran>> {
  const { value, wallSeconds } = await measure(() => runApart<Ran>(import.meta.url, order));
  if (value.value.results.failed.length > 0) throw new Error("Some cells failed.");
  return { ...value, wallSeconds };
}

/** Unpacks a commit of this repository into a folder, and gives the URL of its `mod.ts`. */
export function checkOut(commit: string, folder: string): string {
  const input = execFileSync("git", ["archive", commit], {
    cwd: new URL("../..", import.meta.url),
    maxBuffer: Infinity,
  });
  execFileSync("tar", ["-x", "-C", folder], { input });
  return pathToFileURL(join(folder, "mod.ts")).href;
}

/** A share as text, such as `2.5%`. */
export function percent(share: number, digits = 1): string {
  return `${Number((100 * share).toFixed(digits)).toFixed(digits)}%`;
}

/** What every table says of a run's cost and quality. */
export function totalsOf({ value, wallSeconds, cpuSeconds, peakMb }: Measured<Ran>) {
  const { cells } = value.results;
  return {
    "seconds": wallSeconds,
    "CPU seconds": cpuSeconds,
    "peak MB": peakMb,
    "widest gap": percent(Math.max(...cells.map((cell) => cell.gap?.estimate ?? 0)), 2),
    "least captured": percent(Math.min(...cells.map((cell) => cell.captured ?? 1)), 0),
  };
}

if (import.meta.main) {
  await serve(async ({ config, workers, withPlans, store, library = "../../mod.ts" }: Order) => {
    const firebreak: { run: typeof run } = await import(library);
    return async (): Promise<Ran> => {
      let [last, longestWait] = [performance.now(), 0];
      const onProgress = () => {
        longestWait = Math.max(longestWait, (performance.now() - last) / 1000);
        last = performance.now();
      };
      const { results, usage, plans } = await firebreak.run(config, { workers, store, onProgress });
      onProgress();
      return { results, usage, longestWait, plans: withPlans ? Object.fromEntries(plans) : {} };
    };
  });
}
