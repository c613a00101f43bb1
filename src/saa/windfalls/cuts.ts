/**
 * Cuts that may seldom hold, but that save a large region when they do.
 *
 * Notation. A node's *exposure* is the chance that news reaches it, and its *demand* is that times
 * its weight. A *route* into a region is an arc from outside, or the start of a source inside.
 *
 * Method. The chance that no route brings news is a product, so with capacities of −log(the chance
 * that a route is closed), the likeliest cut is a minimum cut. An action is taken where it lowers
 * a capacity by more than its price. Demands rise until some regions are worth their cuts. Each
 * such cut is then valued by that product, with the actions that the budgets can really buy, and is
 * made dearer so that the next round finds another.
 *
 * Complexity. A fixed allowance of arcs.
 *
 * @module
 */
import { hasExclusiveArcs, startChanceAt, valueAt } from "../../model/mod.ts";
import { Preflow } from "../../solve/mod.ts";
import { allClosed, type Closer, closeRoutes, type Closers, type Route } from "./routes.ts";
import { costOf, type Windfall } from "./windfall.ts";

/** The capacity of a chance of 1/e, and that of a route which is never closed. */
const UNIT = 2 ** 16, NEVER = 2 ** 40;
/** In units: the price of all the budgets, and the first total of the demands. */
const PRICE = 4;
/** Demands rise until the least region that matters has this many units, or this many times over. */
const LAST_DEMAND = 64, LEAST_RISE = 16;
/** The rounds of a search, and the arcs that it may pass over. */
const MOST_ROUNDS = 32, MOST_WORK = 2 ** 22;
/** A network of more arcs would get too few rounds, and a cut of more routes all but never holds. */
const MOST_ARCS = 2 ** 19, MOST_ROUTES = 512;

/** A connected set of nodes, with its demand, its highest exposure and the arcs into it. */
interface Region {
  readonly starts: number[];
  readonly arcs: [tail: number, arc: number][];
  demand: number;
  exposure: number;
}

/** Cuts that save at least `least` targets when they hold, each with the exposure of its region. */
export function* likelyCuts(
  closers: Closers,
  exposure: Float64Array,
  least: number,
): Generator<Omit<Windfall, "cost"> & { exposure: number }> {
  const { heads, weight, sources } = closers.actions.instance;
  const total = exposure.reduce((sum, chance, node) => sum + chance * weight[node], 0);
  if (heads.length > MOST_ARCS || total === 0) return;
  // Routes that may exclude each other make no product, so only a cut of one is then valued.
  const mostRoutes = hasExclusiveArcs(closers.actions.instance) ? 1 : MOST_ROUTES;
  const flow = openFlow(closers, exposure), first = PRICE / total;
  const last = Math.max(LAST_DEMAND / least, LEAST_RISE * first);
  for (let [round, scale, rise] = [0, 0, first]; round < MOST_ROUNDS && scale < last; round++) {
    if (flow.work + 2 * round * heads.length > MOST_WORK) return;
    exposure.forEach((chance, at) =>
      flow.excess[at] += Math.ceil(UNIT * rise * chance * weight[at])
    );
    scale += rise;
    flow.solve();
    const regions = regionsOf(closers, exposure, flow)
      .filter(({ demand, exposure }) => demand >= least * exposure);
    for (const region of regions) {
      if (region.arcs.length + region.starts.length <= mostRoutes) {
        yield { ...cutOff(closers, exposure, region), exposure: region.exposure };
      }
      for (const place of region.starts) flow.excess[sources[place]] -= PRICE * UNIT;
      for (const [, arc] of region.arcs) {
        flow.double(arc);
        flow.widen(arc, Math.ceil(PRICE * UNIT / region.arcs.length));
      }
    }
    rise = regions.length > 0 ? 0 : scale;
  }
}

function openFlow(closers: Closers, exposure: Float64Array): Preflow {
  const { actions } = closers, { instance } = actions, { offsets, heads, disbelief } = instance;
  const flow = new Preflow(instance, []);
  const capacityOf = (open: number, own: Closer[], routesOf: (id: number) => number) => {
    const priced = own.map(([id, works]) =>
      PRICE * costOf(actions, [id]) / routesOf(id) - Math.log1p(-open * (1 - works))
    );
    return Math.min(NEVER, Math.ceil(UNIT * Math.min(-Math.log1p(-open), ...priced)));
  };
  instance.sources.forEach((node, place) =>
    flow.excess[node] -= capacityOf(startChanceAt(instance, place), closers.ofStart(node), () => 1)
  );
  for (let tail = 0; tail < exposure.length; tail++) {
    for (let arc = offsets[tail]; arc < offsets[tail + 1] && exposure[tail] > 0; arc++) {
      // An action on a node is paid for by all the arcs on that side of it.
      const routesOf = (id: number) =>
        id === actions.block(arc, tail)
          ? 1
          : actions.subjectOf(id) === tail
          ? offsets[tail + 1] - offsets[tail]
          : closers.inDegrees[heads[arc]];
      flow.widen(arc, capacityOf(1 - valueAt(disbelief, arc), closers.ofArc(tail, arc), routesOf));
    }
  }
  return flow;
}

/** The weakly connected parts of the flow's region. */
function regionsOf({ actions }: Closers, exposure: Float64Array, flow: Preflow): Region[] {
  const { offsets, heads, weight, sources } = actions.instance;
  const regions: Region[] = [], placeOf = new Int32Array(weight.length).fill(-1);
  const isNew = (node: number) => placeOf[node] < 0 && exposure[node] > 0 && flow.inRegion(node);
  for (let start = 0; start < weight.length; start++) {
    if (!isNew(start)) continue;
    const region: Region = { starts: [], arcs: [], demand: 0, exposure: 0 }, queue = [start];
    placeOf[start] = regions.push(region) - 1;
    for (const node of queue) {
      region.demand += exposure[node] * weight[node];
      region.exposure = Math.max(region.exposure, exposure[node]);
      for (const next of flow.neighbours(node)) {
        if (isNew(next)) placeOf[queue[queue.push(next) - 1]] = placeOf[start];
      }
    }
  }
  sources.forEach((node, place) => placeOf[node] >= 0 && regions[placeOf[node]].starts.push(place));
  for (let tail = 0; tail < weight.length; tail++) {
    if (placeOf[tail] >= 0 || exposure[tail] === 0) continue;
    for (let arc = offsets[tail]; arc < offsets[tail + 1]; arc++) {
      if (placeOf[heads[arc]] >= 0) regions[placeOf[heads[arc]]].arcs.push([tail, arc]);
    }
  }
  return regions;
}

/** Tails may all hang on one uncertain step, so their exposures count only relative to the region's. */
function cutOff(closers: Closers, exposure: Float64Array, region: Region): Omit<Windfall, "cost"> {
  const { instance } = closers.actions;
  const routes: Route[] = [
    ...region.starts.map((place) => ({
      open: startChanceAt(instance, place),
      closers: new Map(closers.ofStart(instance.sources[place])),
    })),
    ...region.arcs.map(([tail, arc]) => ({
      open: Math.min(1, exposure[tail] / region.exposure) * (1 - valueAt(instance.disbelief, arc)),
      closers: new Map([...closers.ofArc(tail, arc), ...closers.before(tail, "sole")]),
    })),
  ];
  const before = allClosed(routes.map(({ open }) => open));
  const { ids, closed } = closeRoutes(closers.actions, routes);
  const chance = before < 1 ? region.exposure * (closed - before) / (1 - before) : 0;
  return { chance, size: region.demand / region.exposure, ids };
}
