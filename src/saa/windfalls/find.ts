/** The search for windfalls in a network whose arcs are independent. @module */
import {
  EMPTY_PLAN,
  Explorer,
  type Instance,
  PlannedNetwork,
  type Sample,
  targetsOf,
} from "../../model/mod.ts";
import { Actions } from "../../solve/mod.ts";
import { FAMILIAR_SCENARIOS, likeliestPaths } from "../paths.ts";
import { type RareCascade, rareCascades } from "../rare.ts";
import { likelyCuts } from "./cuts.ts";
import { Closers } from "./routes.ts";
import { costOf, gainOf, type Windfall } from "./windfall.ts";

/** A cell is taken to have this many trials like the one in hand, and at least so many scenarios. */
const TRIALS = 4, FEWEST_SCENARIOS = 500;
/** A windfall matters if it gains this fraction of what the trial's plan does. */
const LEAST_GAIN = 0.02;
/** Exposure is counted on scenarios of this many live arcs in all, from this many visits up. */
const EXPLORED_ARCS = 2 ** 19, FEWEST_VISITS = 4;
/** Only so many windfalls are kept, and only so many cascades are traced back to actions. */
const MOST_WINDFALLS = 64, MOST_TRACED = 4096;

/**
 * The windfalls for trials like one that drew this sample, and whose plan prevented so much on it.
 * It is a search with a fixed allowance of work, so it may miss some. Deterministic.
 */
export function findWindfalls(instance: Instance, sample: Sample, prevented: number): Windfall[] {
  const actions = new Actions(instance), scenarios = TRIALS * sample.count;
  const rare = FAMILIAR_SCENARIOS / scenarios;
  // A smaller saving is either too small to matter, or common enough to be seen.
  const least = LEAST_GAIN * prevented * Math.max(scenarios, FEWEST_SCENARIOS) / FAMILIAR_SCENARIOS;
  if (least > targetsOf(instance) || !actions.budgets.some(Boolean)) return [];
  const planned = new PlannedNetwork(instance, EMPTY_PLAN);
  const paths = likeliestPaths(planned, scenarios, exposureIn(instance, sample));
  if (!paths) return [];
  const closers = new Closers(actions, paths);
  // A region that is itself seldom reached is among the cascades.
  const cuts = likelyCuts(closers, paths.chance, Math.max(1, least))
    .filter(({ exposure }) => exposure >= rare);
  const found = [...byAction(closers, rareCascades(planned, paths, least)), ...cuts]
    .filter(({ chance }) => chance > 0 && chance < rare)
    .sort((a, b) => gainOf(b) - gainOf(a));
  // One cut may be met in several rounds, and those after it are for other regions.
  const taken = new Set<number>();
  return found.filter(({ ids }) =>
    !ids.some((id) => taken.has(id)) && ids.every((id) => taken.add(id))
  )
    .slice(0, MOST_WINDFALLS)
    .map(({ chance, size, ids }) => ({ chance, size, ids, cost: costOf(actions, ids) }));
}

/** The fraction of a sample's first scenarios that reach each node, where that is more than luck. */
function exposureIn(instance: Instance, sample: Sample): Float64Array {
  const explorer = new Explorer(instance, sample),
    visits = new Float64Array(instance.weight.length);
  let scenarios = 0;
  for (let work = 0; scenarios < sample.count && work < EXPLORED_ARCS;) {
    const copies = explorer.explore(scenarios++);
    for (let copy = 0; copy < copies; copy++) visits[explorer.nodes[copy]]++;
    work += 1 + copies + (copies > 0 ? explorer.offsets[copies] : 0);
  }
  return visits.map((count) => count >= Math.min(scenarios, FEWEST_VISITS) ? count / scenarios : 0);
}

/** Cascades, summed by the action on the way to each that stops most for its cost. */
function byAction(closers: Closers, cascades: RareCascade[]): Omit<Windfall, "cost">[] {
  const worth = new Map<number, number>();
  const traced = cascades.sort((a, b) => b.chance * b.size - a.chance * a.size)
    .slice(0, MOST_TRACED).map((cascade) => {
      const own = new Map(closers.before(cascade.node, "all"));
      for (const [id, works] of own) {
        const gain = works * cascade.chance * cascade.size / costOf(closers.actions, [id]);
        worth.set(id, gain + (worth.get(id) ?? 0));
      }
      return { ...cascade, ids: [...own.keys()] };
    });
  const bestOf = (ids: number[]) => ids.sort((a, b) => worth.get(b)! - worth.get(a)!).at(0);
  return Array.from(Map.groupBy(traced, ({ ids }) => bestOf(ids)), ([id, group]) => {
    const chance = group.reduce((sum, one) => sum + one.chance, 0);
    const gain = group.reduce((sum, one) => sum + gainOf(one), 0);
    return { chance, size: gain / chance, ids: id === undefined ? [] : [id] };
  });
}
