/** One measurement of ours, in a process of its own. @module */
import { decodeGraph } from "../../src/graph/mod.ts";
import {
  type Diffusion,
  EMPTY_PLAN,
  Explorer,
  type Network,
  type Plan,
  planOf,
  reachByScenario,
  regainedByAction,
  type Sample,
  STREAMS,
  userModel,
} from "../../src/model/mod.ts";
import { type GraphName, loadGraph, loadSources, measure, serve } from "../harness.ts";
import { scalarReach } from "./scalar.ts";

/** A network, with 20 sources, and every other user a target. */
export interface Cascade {
  /** A public network, or the file of an encoded graph. */
  readonly graph: GraphName | { readonly path: string };
  readonly disbelief: number | "weighted-cascade";
  readonly diffusion?: Diffusion;
}

/** What to time, for about how many CPU seconds. */
export interface Job extends Cascade {
  readonly work: keyof typeof WORK;
  readonly seconds: number;
}

/** How many scenarios were timed, and the baseline's reach in them if the work finds it. */
export interface Outcome {
  readonly scenarios: number;
  readonly reach: number[];
}

const WORK = {
  "baseline": (network: Network, sample: Sample) =>
    reachByScenario(network, [EMPTY_PLAN], sample)[0],
  "scalar": scalarReach,
  "10 plans": (network: Network, sample: Sample) => {
    const plans = Array.from({ length: 10 }, (_, index) => planNearSources(network, 100, index));
    return reachByScenario(network, [EMPTY_PLAN, ...plans], sample)[0];
  },
  "2,000 actions": (network: Network, sample: Sample) =>
    void regainedByAction(network, planNearSources(network, 2000, 0), sample),
  "exploring": (network: Network, sample: Sample) => {
    const explorer = new Explorer(network, sample);
    for (let k = 0; k < sample.count; k++) explorer.explore(k);
  },
};

/** The network of a cascade. */
export async function networkOf({ graph: name, disbelief, diffusion }: Cascade): Promise<Network> {
  const graph = typeof name === "string"
    ? await loadGraph(name)
    : decodeGraph(await Deno.readFile(name.path));
  const sources = loadSources(String(name), graph);
  return userModel(graph, {
    sources,
    targets: "all",
    disbelief,
    diffusion,
    success: 0.5,
    suspension: "remove",
  });
}

/** The first scenarios of the final sample. */
export function sampleOf(count: number): Sample {
  return { randomSeed: 1, stream: STREAMS.final, first: 0, count };
}

/** Blocks every tenth arc, from number `phase`, in breadth-first order from the sources. */
function planNearSources({ offsets, heads, sources }: Network, size: number, phase: number): Plan {
  const nodes = new Set(sources);
  const arcs: number[] = [];
  for (const node of nodes) {
    if (arcs.length >= 10 * size) break;
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      arcs.push(arc);
      nodes.add(heads[arc]);
    }
  }
  return planOf(arcs.filter((_, index) => index % 10 === phase).slice(0, size));
}

async function prepare(job: Job): Promise<() => unknown> {
  const network = await networkOf(job);
  const run = (count: number) => WORK[job.work](network, sampleOf(count));
  // Finding the sample's size also warms up the compilers.
  let scenarios = job.work === "scalar" || job.work === "exploring" ? 2 : 128;
  for (let spent = 0; spent < job.seconds / 4;) {
    spent = (await measure(() => run(scenarios))).cpuSeconds;
    scenarios *= spent < job.seconds / 2 ? 4 : 1;
  }
  return () => ({ scenarios, reach: run(scenarios) ?? [] });
}

if (import.meta.main) await serve(prepare);
