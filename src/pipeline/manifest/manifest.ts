/** Freezes a request: after this, nothing that the user changes can touch the run. @module */
import { type Graph, modularity, type Partition } from "../../graph/mod.ts";
import { scoringSteps } from "../../model/mod.ts";
import { checkTrialSize, chooseSampleSizes, type Pilot } from "../../saa/mod.ts";
import { checkExactSize, SOLVER_VERSION } from "../../solve/mod.ts";
import {
  cellId,
  type Config,
  expandGrid,
  type Parameters,
  type Source,
  withoutFolders,
} from "../config/mod.ts";
import {
  buildProblem,
  columnsOf,
  freezeGraph,
  freezePartition,
  instanceOf,
  type Intake,
  loadPartition,
  pickUsers,
  type Problem,
  saveData,
} from "../inputs/mod.ts";
import { cachedRecord, hashOf, KEYS } from "../records/mod.ts";
import { communityLoad, type Load } from "./load.ts";
import type { SampleSizes } from "./sizes.ts";

/** M, n, N and N of the paper's section 6. */
const PAPER_SIZES = { trials: 5, scenarios: 100, screening: 1000, final: 1000 };

const MOST_REFINEMENT = 500;

/** One cell, with everything resolved. */
export interface Cell extends Load {
  readonly id: string;
  readonly parameters: Parameters;
  readonly problem: Problem;
  readonly samples: SampleSizes;
  readonly notes: readonly string[];
}

/** The size of a run's network. */
export interface GraphSummary {
  readonly users: number;
  readonly arcs: number;
  /** Whether the network was generated. */
  readonly synthetic: boolean;
  /** Null when no cell needs communities. */
  readonly communities: number | null;
  readonly modularity: number | null;
}

/** What a run does, in terms of stored inputs only. */
export interface Manifest {
  readonly config: Config;
  readonly source: Source;
  /** The hashes of the stored graph and partition. */
  readonly graph: string;
  readonly partition?: string;
  readonly summary: GraphSummary;
  readonly cells: readonly Cell[];
  /** How the files were read. */
  readonly notes: readonly string[];
}

interface Frozen {
  readonly graph: Graph;
  readonly partition?: Partition;
  readonly hashes: Pick<Manifest, "graph" | "partition">;
}

/** Reads a request's files, stores them by hash, and resolves every cell. @throws {InputError} */
export async function freeze(given: Omit<Intake, "notes">): Promise<Manifest> {
  const intake: Intake = { ...given, notes: [] };
  const { config, source } = intake.request;
  const grid = expandGrid(config);
  const { graph, hash } = await freezeGraph(intake, columnsOf(grid));
  const grouped = typeof config.communities === "object" ||
    grid.some((cell) => cell.level === "community" || "largestCommunities" in cell.sources);
  const hashes = {
    graph: hash,
    partition: grouped ? await freezePartition(intake, { graph, hash }) : undefined,
  };
  const partition = hashes.partition === undefined
    ? undefined
    : await loadPartition(intake.store, hash, hashes.partition);
  const resolve = resolver(intake, { graph, partition, hashes });
  const cells: Cell[] = [];
  for (const parameters of grid) cells.push(await resolve(parameters));
  const summary = {
    users: graph.users.length,
    arcs: graph.heads.length,
    synthetic: config.graph.generate !== undefined,
    communities: partition?.sizes.length ?? null,
    modularity: partition ? Number(modularity(graph, partition).toFixed(6)) : null,
  };
  return { config, source, ...hashes, summary, cells, notes: [...new Set(intake.notes)] };
}

/** Resolves cells, doing once what they share. */
function resolver(intake: Intake, frozen: Frozen): (parameters: Parameters) => Promise<Cell> {
  const { store, request: { config } } = intake;
  const { sampling: _, ...givenSizes } = config.saa;
  const lists = new Map<object, string>();
  const listOf = async (role: "source" | "target", choice: Parameters["sources"]) => {
    if (!lists.has(choice)) {
      lists.set(choice, await saveData(store, await pickUsers(intake, role, choice, frozen)));
    }
    return lists.get(choice)!;
  };
  const loads = new Map<string, Pilot & Load>();

  return async (parameters) => {
    const { level, coupling, sources, targets, disbelief, success, suspension } = parameters;
    const problem: Problem = {
      graph: frozen.hashes.graph,
      sources: await listOf("source", sources),
      targets: targets === "all" ? targets : await listOf("target", targets),
      ...(level === "community" && {
        communities: { partition: frozen.hashes.partition!, coupling },
      }),
      disbelief,
      success,
      suspension,
    };
    if (parameters.method === "exact") {
      checkExactSize(instanceOf((await buildProblem(store, problem)).model, parameters));
    }
    // Success changes nothing about how far news spreads by itself.
    const spread = hashOf({ ...problem, success: undefined });
    if (!loads.has(spread)) loads.set(spread, await loadOf(intake, problem, spread));
    const { sizes, notes, ...load } = loads.get(spread)!;
    const samples = withRefinement({ ...sizes, ...givenSizes }, parameters);
    if (parameters.method === "saa" || parameters.method === "greedy") {
      checkTrialSize(load.liveArcs, Math.max(samples.scenarios, samples.refinement));
    }
    const piloted = parameters.method === "saa" && givenSizes.scenarios === undefined;
    const shown = withoutFolders(parameters);
    return {
      id: cellId(shown),
      parameters: shown,
      problem,
      samples,
      ...load,
      notes: piloted ? notes : [],
    };
  };
}

/**
 * A plan fits the luck of 100 scenarios, so by default a community cell gets one more candidate,
 * from as many scenarios as its trials have together. Trials of over half the cap need none.
 */
function withRefinement(
  { trials, scenarios, screening, final, refinement }: Pilot["sizes"] & Partial<SampleSizes>,
  { level, method }: Parameters,
): SampleSizes {
  const pooled = Math.min(trials * scenarios, MOST_REFINEMENT);
  refinement ??= level === "community" && pooled >= 2 * scenarios ? pooled : 0;
  return { trials, scenarios, refinement: method === "saa" ? refinement : 0, screening, final };
}

/** The default sample sizes: the paper's for communities, a pilot's for users. */
async function loadOf(
  { store, request }: Intake,
  problem: Problem,
  spread: string,
): Promise<Pilot & Load> {
  if (problem.communities) {
    const { model } = await buildProblem(store, problem);
    return { sizes: PAPER_SIZES, ...communityLoad(model), notes: [] };
  }
  const { randomSeed, precision, memoryMb } = request.config;
  const options = { randomSeed, precision, memoryMb };
  return await cachedRecord(
    store,
    KEYS.input("load", hashOf([SOLVER_VERSION, spread, options])),
    async () => {
      const { model } = await buildProblem(store, problem);
      const pilot = chooseSampleSizes(model, options);
      return { ...pilot, steps: scoringSteps(model, pilot.liveArcs) };
    },
  );
}
