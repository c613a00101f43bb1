/** What a run does, in terms of stored inputs only. @module */
import type { FitSummary, Schedule } from "../../log/mod.ts";
import type { Need, Sizes } from "../../saa/mod.ts";
import type { Config, Parameters, Source } from "../config/mod.ts";
import type { Population, Problem, StoredLog, StoredPeriod } from "../inputs/mod.ts";
import type { Load } from "./load.ts";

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

/** A run, frozen. */
export interface Manifest {
  readonly config: Config;
  readonly source: Source;
  /** The hashes of the first cell's graph and its partition. Only a log's cells may have others. */
  readonly graph: string;
  readonly partition?: string;
  readonly summary: GraphSummary;
  /** The change of settings that turns the arcs of the graph's file round, in words. */
  readonly turn?: string;
  /** The size of the log, which a fit says more about. */
  readonly log?: FitSummary;
  readonly cells: readonly Cell[];
  /** The keys of the partials that its log was read into. */
  readonly reading?: readonly string[];
  /** How the files were read. */
  readonly notes: readonly string[];
}

/** M, n, N and N of the paper's section 4, and one addition. */
export interface SampleSizes {
  readonly trials: number;
  readonly scenarios: number;
  /** The scenarios of one more solve, which adds a candidate and no bound; 0 for none. */
  readonly refinement: number;
  readonly screening: number;
  readonly final: number;
}

/** A cell's sample sizes and the work that they stand for. */
export interface Sizing
  extends Omit<Load, "worlds">, Pick<Sizes, "pooling" | "heldBy" | "mayGrow"> {
  /** Here `scenarios` is what one task holds. */
  readonly samples: SampleSizes;
  /** The config's `saa.scenarios`, if a trial has them in parts. */
  readonly scenariosInParts?: number;
  /** What its largest task needs. Absent at community level, where tasks are tiny. */
  readonly memory?: Need;
  /** What the final sample may grow to meet. Absent if its size was given. */
  readonly precision?: number;
  /** With a `tail`, which `samples` is then sized for: that, and the sizes of the plan for the mean. */
  readonly tail?: { readonly fraction: number; readonly forMean: SampleSizes };
}

/** One cell, with everything resolved. */
export interface Cell extends Sizing {
  readonly id: string;
  readonly parameters: Parameters;
  readonly problem: Problem;
  /** With `alternatives`: a cell that seeks the best plan for each world, this cell's own first. */
  readonly worlds?: readonly Cell[];
  /** The hash of the accounts' names, by the graph's user numbers. */
  readonly names?: string;
  /** The log that it plans from. Until that is fitted, the cell's sizes are guesses. */
  readonly log?: CellLog;
  readonly backtest?: CellBacktest;
}

/** A stored graph, with what every cell on it shares. */
export interface Frozen extends Population {
  readonly log?: StoredLog & Pick<CellLog, "benign" | "rows" | "acts">;
  readonly hashes:
    & Pick<Problem, "graph" | "protected" | "costs" | "acted">
    & { readonly partition?: string; readonly names?: string };
}

/** Some whole stories of a large log, by the hashes of their two logs and of their rows. */
export interface Slice {
  readonly harmful: string;
  readonly benign?: string;
  readonly rows: string;
}

/** A log, by its hashes. `benign` is for a forecast to price, and `acts` is the config's `acted`. */
export interface CellLog extends Pick<StoredLog, "hash" | "network" | "first" | "now"> {
  readonly benign?: string;
  readonly rows: string;
  readonly acts?: string;
  /** For a large log: two or more. `hash` is of the first, and the graph has the listable accounts. */
  readonly slices?: readonly Slice[];
  /** Whether it has parents or a network to say who got a story from whom. */
  readonly hasLinks: boolean;
}

/** The windows of a cell's backtest, and the logs that it replays their plans on. */
export interface CellBacktest extends StoredPeriod, Schedule {
  /** For a standing plan, whose one window it plans: the cell on the earlier rows. */
  readonly cell?: Cell;
  /** How many accounts were really under action in its time, if any. */
  readonly acted?: number;
  /** The hash of the targets' ids; absent for everyone. */
  readonly targets?: string;
  readonly slices?: readonly Slice[];
}

/** The hashes of one part of a log's slices, where they have it. A small log is its own one slice. */
export function slicesOf(log: CellLog | CellBacktest, part: keyof Slice): string[] {
  const whole: Partial<Slice> = "hash" in log ? { ...log, harmful: log.hash } : log;
  return (log.slices ?? [whole]).flatMap((slice) => slice[part] ?? []);
}
