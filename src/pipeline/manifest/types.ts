/** What a run does, in terms of stored inputs only. @module */
import type { FitSummary } from "../../log/mod.ts";
import type { Config, Parameters, Source } from "../config/mod.ts";
import type { Population, Problem, StoredBacktest, StoredFit } from "../inputs/mod.ts";
import type { Sizing } from "./sizes.ts";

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
  /** The hashes of the stored graph and partition. */
  readonly graph: string;
  readonly partition?: string;
  /** The hash of the accounts' names. */
  readonly names?: string;
  readonly summary: GraphSummary;
  /** The change of settings that turns the arcs of the graph's file round, in words. */
  readonly turn?: string;
  readonly log?: FitSummary;
  readonly cells: readonly Cell[];
  /** How the files were read. */
  readonly notes: readonly string[];
}

/** One cell, with everything resolved. */
export interface Cell extends Sizing {
  readonly id: string;
  readonly parameters: Parameters;
  readonly problem: Problem;
  /** With `alternatives`: a cell that seeks the best plan for each world, this cell's own first. */
  readonly worlds?: readonly Cell[];
  /** For a method that needs a log: its hash. */
  readonly log?: string;
  readonly backtest?: CellBacktest;
}

/** A stored graph, with what every cell on it shares. */
export interface Frozen extends Population {
  readonly fit?: StoredFit;
  readonly hashes:
    & Pick<Problem, "graph" | "protected" | "costs">
    & { readonly partition?: string; readonly names?: string };
}

/** What a cell's backtest plans, and what it replays those plans on. */
export interface CellBacktest extends Pick<StoredBacktest, "from" | "later"> {
  /** The cell on the earlier rows. */
  readonly cell: Cell;
  /** The same with `method: reshares`. */
  readonly reshares: Cell;
  /** The hash of the accounts' names, by the earlier rows' user numbers. */
  readonly names?: string;
  /** The hash of the targets' ids, of which the earlier rows may lack some; absent for everyone. */
  readonly targets?: string;
}
