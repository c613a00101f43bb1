/** Where the nodes of a drawing stand. @module */
import { UndirectedGraph } from "graphology";
import forceAtlas2 from "graphology-layout-forceatlas2";

type Pair = readonly [number, number];

// The package is CommonJS, and its types declare the function as a default within the default.
const runForceAtlas = forceAtlas2 as unknown as typeof forceAtlas2.default;

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** The fraction of the disc that the nodes' elbow room covers. */
const CROWDING = 0.62;
/** The largest node has this many times the elbow room of the smallest, by radius. */
const ROOMIEST = 3;

/** ForceAtlas2 (Jacomy et al.) from a fixed spiral, so that it is repeatable. */
function byForces(count: number, edges: readonly Pair[], iterations: number): Pair[] {
  const graph = new UndirectedGraph();
  for (let node = 0; node < count; node++) {
    const [radius, angle] = [10 * Math.sqrt(node + 0.5), node * GOLDEN_ANGLE];
    graph.addNode(node, { x: radius * Math.cos(angle), y: radius * Math.sin(angle) });
  }
  for (const [a, b] of edges) graph.addEdge(a, b);
  const settings = { scalingRatio: 10, strongGravityMode: true, gravity: 0.1, slowDown: 2 };
  const places = runForceAtlas(graph, {
    iterations,
    settings,
    // Edges between hubs pull less, or a dense core would shrink to a spot.
    getEdgeWeight: (_edge, _attributes, a, b) => 1 / Math.min(graph.degree(a), graph.degree(b)),
  });
  return graph.mapNodes((node) => [places[node].x, places[node].y] as const);
}

/** Slides each point along its ray from the centre, until they fill the unit disc evenly. */
function inDisc(points: readonly Pair[]): Pair[] {
  const [x0, y0] = [0, 1].map((k) => points.reduce((sum, p) => sum + p[k], 0) / points.length);
  const radii = points.map(([x, y]) => Math.hypot(x - x0, y - y0));
  const rising = radii.toSorted((a, b) => a - b);
  return points.map(([x, y], i) => {
    const stretch = radii[i] &&
      Math.sqrt((rising.indexOf(radii[i]) + 1) / points.length) / radii[i];
    return [(x - x0) * stretch, (y - y0) * stretch];
  });
}

/** Pushes crowded neighbours apart, within the unit disc, so that arrows between them show. */
function spacedOut(points: readonly Pair[], sizes: readonly number[], rounds: number): Pair[] {
  const largest = Math.max(1, ...sizes);
  const radii = sizes.map((size) => 1 + (ROOMIEST - 1) * Math.sqrt(size / largest));
  const unit = Math.sqrt(CROWDING / radii.reduce((sum, radius) => sum + radius ** 2, 0));
  const [x, y] = [0, 1].map((k) => Float64Array.from(points, (point) => point[k]));
  for (let round = 0; round < rounds; round++) {
    for (let a = 0; a < x.length; a++) {
      for (let b = 0; b < a; b++) {
        const dx = x[a] - x[b], dy = y[a] - y[b];
        const room = unit * (radii[a] + radii[b]);
        const squared = dx * dx + dy * dy;
        if (squared >= room * room || squared === 0) continue;
        const push = (room / Math.sqrt(squared) - 1) / 2;
        [x[a], y[a]] = [x[a] + push * dx, y[a] + push * dy];
        [x[b], y[b]] = [x[b] - push * dx, y[b] - push * dy];
      }
      const outside = Math.max(1, Math.hypot(x[a], y[a]));
      [x[a], y[a]] = [x[a] / outside, y[a] / outside];
    }
  }
  return points.map((_, i) => [x[i], y[i]]);
}

function inUnitSquare(points: readonly Pair[]): Pair[] {
  const [x, y] = [0, 1].map((k) => {
    const values = points.map((point) => point[k]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return values.map((v) => high > low ? Math.round(1000 * (v - low) / (high - low)) / 1000 : 0.5);
  });
  return points.map((_, i) => [x[i], y[i]]);
}

/** A point in the unit square for each node, of these sizes. O(iterations × nodes²). */
export function layOut(
  sizes: readonly number[],
  edges: readonly Pair[],
  iterations: number,
): Pair[] {
  const points = inDisc(byForces(sizes.length, edges, iterations));
  return inUnitSquare(spacedOut(points, sizes, iterations / 2));
}
