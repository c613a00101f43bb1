import { InputError } from "../../common/mod.ts";
import { type Graph, inDegrees } from "../../graph/mod.ts";
import { type Diffusion, EXEMPT, type Instance, type Suspension } from "../instance.ts";
import type { Values } from "../values.ts";

/** An instance without its budgets, which serves many cells of a grid. */
export type Model = Omit<
  Instance,
  "edgeBudget" | "sourceBudget" | "accountBudget" | "accountAction"
>;

/** One chance for every arc, or a column of the graph. */
export type Probability = number | { readonly column: string };

/** Who spreads, who is at risk, and how likely belief and blocking are. Users are numbers. */
export interface Setting {
  readonly sources: Iterable<number> | "all";
  /**
   * The chance that a source starts the news: one for all, or one for each in the order of
   * `sources`. Without it the sources are *certain*.
   */
  readonly startChance?: number | Iterable<number>;
  /**
   * A certain source is never a target, even if it is listed. A listed target is never suspended.
   */
  readonly targets: Iterable<number> | "all";
  /** Under `weighted-cascade`, an arc is disbelieved with chance 1 − 1 / its head's in-degree. */
  readonly disbelief: Probability | "weighted-cascade";
  readonly success: Probability;
  readonly suspension: Suspension;
  /** @default "cascade" */
  readonly diffusion?: Diffusion;
  /** Users who are never suspended or throttled, and out of whom no arc is blocked. */
  readonly protected?: Iterable<number>;
  /** What acting on each user takes from the account budget. @default 1 */
  readonly accountCost?: Values;
}

const EXEMPT_FROM_ALL = Object.values(EXEMPT).reduce((all: number, bit) => all | bit, 0);

/** Model (5): a node is a user, and a block or a source's suspension costs 1. O(arcs). */
export function userModel(graph: Graph, setting: Setting): Model {
  const size = graph.users.length;
  const { sources, startChance } = sourcesOf(setting, size);
  const weight = new Int32Array(size);
  const exempt = new Uint8Array(size);
  if (setting.targets === "all") weight.fill(1);
  else {
    for (const target of setting.targets) {
      weight[target] = 1;
      exempt[target] = EXEMPT.suspend | EXEMPT.sourceSuspension;
    }
  }
  for (const source of startChance === undefined ? sources : []) {
    weight[source] = 0;
    exempt[source] &= ~EXEMPT.sourceSuspension;
  }
  for (const user of setting.protected ?? []) exempt[user] = EXEMPT_FROM_ALL;
  return {
    offsets: graph.offsets,
    heads: graph.heads,
    disbelief: chanceByArc(graph, setting.disbelief),
    success: chanceByArc(graph, setting.success),
    weight,
    sources,
    suspension: setting.suspension,
    arcCost: 1,
    nodeCost: 1,
    ...setting.diffusion && { diffusion: setting.diffusion },
    ...startChance !== undefined && { startChance },
    ...setting.accountCost !== undefined && { accountCost: setting.accountCost },
    ...exempt.some((bits) => bits > 0) && { exempt },
  };
}

/** The sources in rising order, with their chances. Of a source's two chances, the last holds. */
function sourcesOf(setting: Setting, size: number): Pick<Model, "sources" | "startChance"> {
  const { startChance } = setting;
  const given = setting.sources === "all"
    ? new Int32Array(size).map((_, user) => user)
    : Int32Array.from(setting.sources);
  const sources = setting.sources === "all" ? given : Int32Array.from(new Set(given)).sort();
  if (startChance === undefined || typeof startChance === "number") return { sources, startChance };
  const chances = Float64Array.from(startChance);
  if (chances.length !== given.length) {
    throw new RangeError(`There are ${given.length} sources, but ${chances.length} start chances.`);
  }
  const byUser = new Float64Array(size);
  given.forEach((user, place) => byUser[user] = chances[place]);
  return {
    sources,
    startChance: new Float64Array(sources.length).map((_, i) => byUser[sources[i]]),
  };
}

function chanceByArc(graph: Graph, chance: Setting["disbelief"]): Values {
  if (typeof chance === "number") return chance;
  if (chance === "weighted-cascade") {
    const degrees = inDegrees(graph);
    const chances = new Float64Array(graph.heads.length);
    for (let arc = 0; arc < chances.length; arc++) chances[arc] = 1 - 1 / degrees[graph.heads[arc]];
    return chances;
  }
  if (Object.hasOwn(graph.columns, chance.column)) return graph.columns[chance.column];
  throw new InputError(
    `The graph has no column "${chance.column}". Give a number, or a graph with that column.`,
  );
}
