/**
 * The reach that lies in cascades too rare for a sample to have drawn.
 *
 * Notation. A node is *familiar* if its likeliest path from a source carries news in at least 10 of
 * the sample's N scenarios, on average. For any other node v, f(v) is about the chance that it
 * starts the news or hears it from a familiar node. T(v) is the reach of the cascade that v then
 * sets off among the unfamiliar nodes. J is the furthest that any scenario of the sample rose above
 * the mean.
 *
 * Method. Dijkstra's algorithm finds the familiar nodes and f. Each v with f(v) > 0 is then made to
 * start a few cascades, however small f(v) is. Σ f(v) E[max(0, T(v) − J)] estimates the expected
 * reach beyond anything that the sample holds. It is an estimate and no bound: it misses a cascade
 * that needs two rare steps, or that the limit on work leaves untried. The cascades draw each arc
 * independently.
 *
 * Complexity. O(nodes), and a fixed allowance of arcs.
 *
 * Source. Stratified sampling on the first rare step, as in the splitting of rare-event simulation.
 *
 * @module
 */
import { Heap, type Random, seededRandom } from "../graph/mod.ts";
import type { PlannedNetwork } from "../model/mod.ts";

const FAMILIAR_SCENARIOS = 10;
/** An *entrance* is a node v with f(v) > 0. Of more than the most, every n-th stands for n. */
const CASCADES_EACH = 32, MOST_ENTRANCES = 2 ** 16;
/** The arcs that the search for familiar nodes may look at, and those that the cascades may. */
const MOST_SEARCHED = 2 ** 24, MOST_TRIED = 2 ** 21;

/** The expected reach beyond a rise of `furthest` above the mean, for a sample of `scenarios`. */
export function unseenReach(planned: PlannedNetwork, scenarios: number, furthest: number): number {
  const frontier = frontierOf(planned, Math.min(1, FAMILIAR_SCENARIOS / scenarios));
  if (!frontier) return 0;
  const { familiar, inflow } = frontier;
  const all: number[] = [];
  inflow.forEach((chance, node) => chance > 0 && !familiar[node] && all.push(node));
  const stride = Math.ceil(all.length / MOST_ENTRANCES);
  const entrances = all.filter((_, at) => at % stride === 0).sort((a, b) => inflow[b] - inflow[a]);

  const cascades = new Cascades(planned, familiar);
  const excess = new Float64Array(entrances.length), tries = new Int32Array(entrances.length);
  for (let turn = 0; turn < CASCADES_EACH * entrances.length; turn++) {
    if (cascades.arcsTried > MOST_TRIED) break;
    const at = turn % entrances.length;
    excess[at] += Math.max(0, cascades.from(entrances[at]) - furthest);
    tries[at]++;
  }
  return stride * entrances.reduce(
    (sum, node, at) => sum + Math.min(1, inflow[node]) * excess[at] / Math.max(1, tries[at]),
    0,
  );
}

/**
 * Marks as familiar the nodes with a path whose chance is at least `threshold`. `inflow` is f.
 * Undefined if the familiar nodes have too many arcs to search.
 */
function frontierOf(
  planned: PlannedNetwork,
  threshold: number,
): { familiar: Uint8Array; inflow: Float64Array } | undefined {
  const { offsets, heads, sources, weight: { length } } = planned.network;
  const familiar = new Uint8Array(length), heap = new Heap();
  const inflow = new Float64Array(length), likeliest = new Float64Array(length);
  const offer = (node: number, chance: number) => {
    inflow[node] += chance;
    if (chance >= threshold && chance > likeliest[node]) heap.push(node, likeliest[node] = chance);
  };
  sources.forEach((source, place) => offer(source, planned.startChanceAt(place)));
  for (let searched = 0; heap.size > 0;) {
    const node = heap.pop();
    if (familiar[node]) continue;
    familiar[node] = 1;
    searched += offsets[node + 1] - offsets[node];
    if (searched > MOST_SEARCHED) return undefined;
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      if (!familiar[heads[arc]]) offer(heads[arc], likeliest[node] * planned.carries(node, arc));
    }
  }
  return { familiar, inflow };
}

/** Independent cascades that keep out of some nodes. The same on every machine. */
class Cascades {
  arcsTried = 0;
  readonly #planned: PlannedNetwork;
  /** 1 for the nodes to keep out of, and for those of the cascade under way. */
  readonly #closed: Uint8Array;
  readonly #random: Random = seededRandom(1);

  constructor(planned: PlannedNetwork, closed: Uint8Array) {
    this.#planned = planned;
    this.#closed = closed;
  }

  /** The targets that one cascade from this node reaches. */
  from(start: number): number {
    const { offsets, heads, weight } = this.#planned.network, closed = this.#closed;
    const queue = [start];
    closed[start] = 1;
    let reach = 0;
    for (const node of queue) {
      reach += weight[node];
      this.arcsTried += 1 + offsets[node + 1] - offsets[node];
      for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
        if (closed[heads[arc]] || this.#random() >= this.#planned.carries(node, arc)) continue;
        closed[heads[arc]] = 1;
        queue.push(heads[arc]);
      }
    }
    for (const node of queue) closed[node] = 0;
    return reach;
  }
}
