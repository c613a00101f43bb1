/** Two ways to spend one budget where no single action matters. They use the same cuts. @module */
import { hasExclusiveArcs, valueAt } from "../../../model/mod.ts";
import { ACCOUNT, EDGE, type Kind, SOURCE } from "../../gates/mod.ts";
import { type Heuristic, type Ids, isOn } from "../../heuristic.ts";
import { isWide } from "../../large/mod.ts";
import { completed, type Contest } from "../contest.ts";
import {
  arcsAsBlocks,
  type BlockModel,
  findRegions,
  nodesAsBlocks,
  peripheryModel,
  type Regions,
  solvePeriphery,
} from "../cuts/mod.ts";

/** A sweep of cuts may pass over the network's arcs so many times at effort 1: a few for each price. */
const CUT_PASSES = 200;
/** A network counts as having at least this many arcs, so that small ones get more passes. */
const LEAST_ARCS = 10_000;
/** Cuts take about 100 bytes for each arc, so they are not sought in networks of more. */
export const MOST_CUT_ARCS = 4_000_000;
/** While a cut has fewer live gates than this on average, exchanges find it an action at a time. */
const LIVE_IN_CUT = 1.25;
/** The periphery's sample has this fraction of the trial's live arcs, or this many if that is more. */
const PERIPHERY_FRACTION = 0.25, PERIPHERY_LIVE_ARCS = 300_000;

/** The switch of the second sweep, which adds to what `region-cuts` and `periphery` choose from. */
export const COMMUNITY_CUTS = "community-cuts";

/** The cuts for one kind of action. */
interface Cuts extends Regions, BlockModel {
  readonly kind: Kind;
  /** The plan that blocks these arcs of the block model. */
  idsOf(arcs: Ids): Ids;
}

/** By name, how each heuristic makes a plan from the cuts. */
const WAYS: Record<string, (cuts: Cuts, contest: Contest) => Ids> = {
  /** Cuts off whole regions. */
  "region-cuts": ({ blocked, idsOf }) => idsOf(blocked),
  /** Solves the network's rim as a model of its own, which may leave a region partly open. */
  "periphery"({ instance, exposure, periphery, blocked, idsOf }, { search, sample, liveArcs }) {
    const room = Math.max(PERIPHERY_LIVE_ARCS, PERIPHERY_FRACTION * liveArcs);
    const model = peripheryModel(instance, periphery, exposure);
    return idsOf(solvePeriphery(model, blocked, sample, room, search.goal));
  },
};

/** The cuts that each contest found last. */
const found = new WeakMap<Contest, Cuts>();

/** Each way for each kind of action. Arcs come last, as they are cut around the actions on nodes. */
export const cuts: Heuristic<Contest>[] = ([SOURCE, ACCOUNT, EDGE] as const).flatMap((kind) =>
  Object.entries(WAYS).map(([name, planFrom]) => ({
    name,
    *propose(contest) {
      if (!hasCuts(contest, kind) || contest.search.goal.clock.expired()) return;
      if (found.get(contest)?.kind !== kind) found.set(contest, findCuts(contest, kind));
      yield completed(contest, planFrom(found.get(contest)!, contest));
    },
  }))
);

/** Whether a budget buys cuts with several gates live at once, of which none would gain alone. */
function hasCuts({ search, actions, instance, isDoubtful }: Contest, kind: Kind): boolean {
  const { heads, disbelief } = instance, budget = actions.budgets[kind];
  // Cuts are valued as if arcs were independent. Where they exclude each other, one gate is enough.
  if (hasExclusiveArcs(instance)) return false;
  if (!isDoubtful || !(isWide(search, search.best.reach) || search.pieces.manyRoutes)) return false;
  return budget > 1 && heads.length <= MOST_CUT_ARCS &&
    (kind !== EDGE || heads.some((_, arc) => (1 - valueAt(disbelief, arc)) * budget > LIVE_IN_CUT));
}

function findCuts(contest: Contest, kind: Kind): Cuts {
  const { actions, search: { goal } } = contest;
  const kept = kind === EDGE ? actionsOnNodes(contest) : [];
  const model = kind === EDGE
    ? arcsAsBlocks(contest.instance, actions, contest.exposure, actions.toPlan(kept))
    : nodesAsBlocks(contest.instance, actions, contest.exposure, kind);
  const { instance, exposure, idOf } = model;
  const work = CUT_PASSES * goal.effort * Math.max(instance.heads.length, LEAST_ARCS);
  return {
    ...model,
    ...findRegions(instance, exposure, { work, clock: goal.clock }, isOn(COMMUNITY_CUTS, goal)),
    kind,
    // A cut may have to cross an arc that no action closes.
    idsOf: (
      arcs,
    ) => [...kept, ...arcs.filter((arc) => valueAt(instance.success, arc) > 0).map(idOf)],
  };
}

/** Those of the best plan. If cuts have proposed others, a race must first say which that is. */
function actionsOnNodes(contest: Contest): Ids {
  const { race, actions } = contest;
  const { ids } = found.has(contest) ? race.leader() : race.field[0];
  return ids.filter((id) => actions.kindOf(id) !== EDGE);
}
