/**
 * The reach that lies in cascades too rare for a sample to have drawn.
 *
 * Notation. A node is *familiar* if the sample should have reached it often (paths.ts). For any
 * other node v, f(v) is about the chance that it starts the news or hears it from a familiar node.
 * T(v) is the reach of the cascade that v then sets off among the unfamiliar nodes. J is the
 * furthest that any scenario of the sample rose above the mean.
 *
 * Method. Each v with f(v) > 0 is made to start a few cascades, however small f(v) is.
 * Σ f(v) E[max(0, T(v) − J)] estimates the expected reach beyond anything that the sample holds.
 * Those few would miss a cascade that needs further rare steps. So every unfamiliar node also starts
 * one, the likeliest first, and no node counts in two large ones. The higher sum stands. It is an
 * estimate and no bound, as the limit on work may leave a cascade untried.
 *
 * Under linear threshold the cascades draw thresholds. The rest stands: a path's arcs enter
 * different nodes, so its chance is still their product, and v's own draw has no bearing on T(v).
 *
 * Complexity. O(nodes), and a fixed allowance of arcs.
 *
 * Source. Stratified sampling on the first rare step, as in the splitting of rare-event simulation.
 *
 * @module
 */
import { type Random, seededRandom } from "../graph/mod.ts";
import { hasExclusiveArcs, type PlannedNetwork } from "../model/mod.ts";
import { likeliestPaths, type Paths } from "./paths.ts";

/** An *entrance* is a node v with f(v) > 0. Of more than the most, every n-th stands for n. */
const CASCADES_EACH = 32, MOST_ENTRANCES = 2 ** 16;
/** The arcs that the cascades may look at: those from entrances, and those from further on. */
const MOST_TRIED = 2 ** 21, MOST_TRIED_BEYOND = 2 ** 19;

/** The chance that a node sets off a large cascade, and the mean reach of one. */
export type RareCascade = Readonly<Record<"node" | "chance" | "size", number>>;

/** The expected reach beyond a rise of `furthest` above the mean, for a sample of `scenarios`. */
export function unseenReach(planned: PlannedNetwork, scenarios: number, furthest: number): number {
  const paths = likeliestPaths(planned, scenarios);
  return paths ? excessOf(rareCascades(planned, paths, furthest), furthest) : 0;
}

/** The cascades of more than `least` targets that start at unfamiliar nodes. */
export function rareCascades(planned: PlannedNetwork, paths: Paths, least: number): RareCascade[] {
  const [near, far] = [fromEntrances(planned, paths, least), fromBeyond(planned, paths, least)];
  return excessOf(far, least) > excessOf(near, least) ? far : near;
}

function excessOf(cascades: readonly RareCascade[], least: number): number {
  return cascades.reduce((sum, { chance, size }) => sum + chance * (size - least), 0);
}

function fromEntrances(planned: PlannedNetwork, paths: Paths, least: number): RareCascade[] {
  const { familiar, fromFamiliar: inflow } = paths, all: number[] = [];
  inflow.forEach((chance, node) => chance > 0 && !familiar[node] && all.push(node));
  const stride = Math.ceil(all.length / MOST_ENTRANCES);
  const entrances = all.filter((_, at) => at % stride === 0).sort((a, b) => inflow[b] - inflow[a]);

  const cascades = new Cascades(planned, familiar);
  const [tries, large, total] = [0, 1, 2].map(() => new Float64Array(entrances.length));
  for (let turn = 0; turn < CASCADES_EACH * entrances.length; turn++) {
    if (cascades.arcsTried > MOST_TRIED) break;
    const at = turn % entrances.length, size = cascades.from(entrances[at]);
    tries[at]++;
    if (size > least) [large[at], total[at]] = [large[at] + 1, total[at] + size];
  }
  return entrances.flatMap((node, at) => {
    const chance = stride * Math.min(1, inflow[node]) * large[at] / tries[at];
    return large[at] > 0 ? { node, chance, size: total[at] / large[at] } : [];
  });
}

function fromBeyond(planned: PlannedNetwork, paths: Paths, least: number): RareCascade[] {
  const { beyond, fromAny } = paths, closed = paths.familiar.slice();
  const cascades = new Cascades(planned, closed);
  return beyond.toSorted((a, b) => fromAny[b] - fromAny[a]).flatMap((node) => {
    if (closed[node] || cascades.arcsTried > MOST_TRIED_BEYOND) return [];
    const size = cascades.from(node, least);
    return size > least ? { node, chance: Math.min(1, fromAny[node]), size } : [];
  });
}

/** Cascades that keep out of some nodes. The same on every machine. */
class Cascades {
  arcsTried = 0;
  readonly #planned: PlannedNetwork;
  /** 1 for the nodes to keep out of, and for those of the cascade under way. */
  readonly #closed: Uint8Array;
  readonly #random: Random = seededRandom(1);
  /** Under linear threshold, what is left of each threshold that the cascade under way has drawn. */
  readonly #thresholds = new Map<number, number>();

  constructor(planned: PlannedNetwork, closed: Uint8Array) {
    this.#planned = planned;
    this.#closed = closed;
  }

  /** The targets that one cascade from this node reaches. If over `kept`, later ones keep out of it. */
  from(start: number, kept = Infinity): number {
    const { offsets, heads, weight } = this.#planned.network, closed = this.#closed;
    const queue = [start];
    closed[start] = 1;
    this.#thresholds.clear();
    let reach = 0;
    for (const node of queue) {
      reach += weight[node];
      this.arcsTried += 1 + offsets[node + 1] - offsets[node];
      for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
        if (closed[heads[arc]] || !this.#convinces(node, arc)) continue;
        closed[heads[arc]] = 1;
        queue.push(heads[arc]);
      }
    }
    if (reach <= kept) { for (const node of queue) closed[node] = 0; }
    return reach;
  }

  #convinces(tail: number, arc: number): boolean {
    const { network } = this.#planned, chance = this.#planned.carries(tail, arc);
    if (!hasExclusiveArcs(network)) return this.#random() < chance;
    const head = network.heads[arc], left = (this.#thresholds.get(head) ?? this.#random()) - chance;
    this.#thresholds.set(head, left);
    return left < 0;
  }
}
