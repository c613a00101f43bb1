import { seededRandom } from "../../src/graph/mod.ts";
import {
  type Instance,
  type Network,
  type Plan,
  planOf,
  type Suspension,
} from "../../src/model/mod.ts";
import { instanceFromArcs } from "./instances.ts";

/** What {@linkcode randomCascade} makes. */
export interface CascadeOptions {
  readonly seed?: number;
  /** The expected live arcs out of a node. Up to about 1.9, the cascade is sparse. */
  readonly branching: number;
  readonly suspension?: Suspension;
  /** Makes every third node an uncertain source, and adds throttles to the plan. */
  readonly accounts?: boolean;
  /** Gives every tenth node unlikely arcs to nearly all the others, so that its draws are skips. */
  readonly hubs?: boolean;
}

/**
 * A network of 150 nodes and some 1,200 arcs with uneven chances, and a plan with each kind of
 * action.
 */
export function randomCascade(options: CascadeOptions): { instance: Instance; plan: Plan } {
  const { seed = 1, branching, suspension } = options;
  const random = seededRandom(seed);
  const [size, degree] = [150, 8];
  const pick = (count: number) => Math.floor(random() * count);
  const nodes = [...Array(size).keys()];
  const arcs = nodes.flatMap((from) =>
    [...new Set(Array.from({ length: degree }, () => (from + 1 + pick(size - 1)) % size))].map(
      (to) => {
        const disbelief = pick(50) === 0
          ? pick(2)
          : Math.max(0, 1 - 2 * random() * branching / degree);
        return [`${from}`, `${to}`, disbelief, [0.5, 1, random()][pick(3)]] as const;
      },
    )
  );
  for (const hub of options.hubs ? nodes.filter((node) => node % 10 === 3) : []) {
    for (const to of nodes) {
      if (to === hub || arcs.some((arc) => arc[0] === `${hub}` && arc[1] === `${to}`)) continue;
      arcs.push([`${hub}`, `${to}`, 1 - random() / 100, 0.5]);
    }
  }
  const weights = Object.fromEntries(nodes.map((node) => [node, pick(4)]));
  const instance = instanceFromArcs({
    arcs,
    weights,
    suspension,
    sources: ["0", "1", "2", "3", "4"],
  });
  const blocked = [...arcs.keys()].filter(() => pick(30) === 0);
  const suspended = [instance.sources[pick(5)], ...nodes.filter(() => pick(25) === 0)];
  if (!options.accounts) return { instance, plan: planOf(blocked, suspended) };
  const sources = Int32Array.from(nodes.filter((node) => node % 3 === 0));
  const startChance = Float64Array.from(sources, () => random() ** 8);
  return {
    instance: { ...instance, sources, startChance },
    plan: planOf(blocked, suspended, nodes.filter(() => pick(12) === 0)),
  };
}

/** One source, node 0, whose arc i enters node i + 1. Success is 1 unless it is given. */
export function star(disbelief: readonly number[], success = disbelief.map(() => 1)): Network {
  const arcs = disbelief.length;
  return {
    offsets: new Int32Array(arcs + 2).fill(arcs, 1),
    heads: Int32Array.from(disbelief, (_, arc) => arc + 1),
    disbelief: Float64Array.from(disbelief),
    success: Float64Array.from(success),
    weight: new Int32Array(arcs + 1).fill(1, 1),
    sources: Int32Array.of(0),
    suspension: "remove",
  };
}
