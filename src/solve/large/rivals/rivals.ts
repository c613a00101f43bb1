/** Other plans than the best for the sample, which may owe its place to luck. @module */
import { type Instance, type Sample, valueAt } from "../../../model/mod.ts";
import { ACCOUNT, type DrawnTrial, EDGE, type Kind, SOURCE } from "../../gates/mod.ts";
import type { Goal } from "../../solution.ts";
import { arcsByDegree, byDegree } from "../../structure/mod.ts";
import { arcsAsBlocks, type BlockModel, nodesAsBlocks } from "../cuts/as_blocks.ts";
import { peripheryModel, solvePeriphery } from "../cuts/periphery.ts";
import { findRegions } from "../cuts/regions.ts";
import type { IncrementalGains } from "../incremental_gains.ts";
import { complete } from "../optimise.ts";
import { Holdout } from "./holdout.ts";
import { race } from "./race.ts";
import { halve, shortlist } from "./successive_halving.ts";

/** Nodes and arcs that a sweep of cuts may visit, at effort 1, for each arc of the network. */
const CUT_PASSES = 200;
/** A network counts as having at least this many arcs, so that small ones get more passes. */
const LEAST_ARCS = 10_000;
/** Cuts take about 100 bytes for each arc, so they are not sought in networks of more. */
export const MOST_CUT_ARCS = 4_000_000;
/** The periphery's sample has about this many live arcs, or else this share of the trial's. */
const PERIPHERY_LIVE_ARCS = 300_000, PERIPHERY_LIVE_SHARE = 0.25;
/** A partial cut is measured if the whole costs at most this many budgets; else degree chooses. */
const PARTIAL_CUT_BUDGETS = 3;
/** The winner is shortlisted and halved again for as long as that beats it, this often at most. */
const HALVINGS = 2;
/** While a cut has fewer live gates than this on average, exchanges find it an action at a time. */
const LIVE_IN_CUT = 1.25;

type Ids = readonly number[];

/** The rivals of one trial. Those that come from the network's shape take it from the heaviest world. */
export class Rivals {
  readonly #gains: IncrementalGains;
  readonly #goal: Goal;
  readonly #holdout: Holdout;
  readonly #instance: Instance;
  readonly #sample: Sample;
  readonly #liveArcs: number;
  /** The chance that news reaches each node; a little above 0 for those that the sample missed. */
  readonly #exposure: Float64Array;

  constructor({ worlds }: DrawnTrial, gains: IncrementalGains, goal: Goal) {
    const tallies = gains.pieces.worlds;
    const weights = tallies.map(({ multiple, scenarios }) => multiple * scenarios);
    const heaviest = weights.indexOf(Math.max(...weights));
    const { instance, sample, visits } = worlds[heaviest];
    const { scenarios, liveArcs } = tallies[heaviest];
    this.#gains = gains;
    this.#goal = goal;
    this.#holdout = new Holdout(worlds, gains.pieces, goal);
    this.#instance = instance;
    this.#sample = sample;
    this.#liveArcs = liveArcs;
    this.#exposure = new Float64Array(visits).map((count) => Math.max(count, 0.25) / scenarios);
  }

  /** The best of some plans and the degree plan, which can win where many actions are all but tied. */
  orByDegree(plans: readonly Ids[]): Ids {
    return this.#race([...plans, byDegree(this.#instance, this.#gains.pieces.actions)]);
  }

  /**
   * The plan that does best on held-out scenarios, of these and of some that the sample could not find.
   *
   * @param plans The best for the sample first.
   * @param withCuts Whether to look for whole regions to cut off.
   */
  bestUnseen(plans: readonly Ids[], withCuts: boolean): Ids {
    const gains = this.#gains, { actions } = gains.pieces, { clock } = this.#goal;
    let field = [...plans, this.#completed(byDegree(this.#instance, actions))];
    const kinds = ([SOURCE, ACCOUNT, EDGE] as const).filter((kind) =>
      withCuts && this.#hasCuts(kind)
    );
    for (const kind of kinds) {
      // Arcs are cut around the actions on nodes, so those are settled first.
      if (kind === EDGE && kinds.length > 1) field = [this.#race(field)];
      if (!clock.expired()) {
        field.push(...this.#cuts(kind, field[0]).map((ids) => this.#completed(ids)));
      }
    }
    let winner = this.#race(field);
    for (let round = 0; round < HALVINGS && !clock.expired(); round++) {
      gains.moveTo(winner);
      const exposure = this.#exposure.slice();
      for (const node of actions.toPlan(winner).suspended) exposure[node] = 0;
      const halved = halve(actions, shortlist(this.#instance, gains, exposure), this.#holdout);
      if (this.#race([winner, halved]) === winner) break;
      winner = halved;
    }
    return winner;
  }

  #race(field: readonly Ids[]): Ids {
    const plans = field.map((ids) => this.#gains.pieces.actions.toPlan(ids));
    return field[plans.indexOf(race(plans, this.#holdout))];
  }

  /** The actions, and those that the sample's best gains buy with what they leave of the budgets. */
  #completed(ids: Ids): Ids {
    const isSpent = this.#gains.pieces.actions.leftBy(ids).every((left) => left === 0);
    if (isSpent || this.#goal.clock.expired()) return ids;
    complete(this.#gains, ids, this.#goal);
    return [...this.#gains.plan];
  }

  /** Whether a budget buys cuts with several gates live at once, of which none would gain alone. */
  #hasCuts(kind: Kind): boolean {
    const { heads, disbelief } = this.#instance;
    const budget = this.#gains.pieces.actions.budgets[kind];
    return budget > 1 && heads.length <= MOST_CUT_ARCS &&
      (kind !== EDGE ||
        heads.some((_, arc) => (1 - valueAt(disbelief, arc)) * budget > LIVE_IN_CUT));
  }

  /**
   * Three ways to spend a budget where no single action matters: cut off whole regions; solve the
   * periphery as a model of its own, which may leave a region partly open; and buy the most useful
   * part of a cut that is too dear, in the hope that news dies before it.
   */
  #cuts(kind: Kind, best: Ids): Ids[] {
    const { actions } = this.#gains.pieces, { effort, clock } = this.#goal;
    const kept = kind === EDGE ? best.filter((id) => actions.kindOf(id) !== EDGE) : [];
    const { instance, exposure, idOf }: BlockModel = kind === EDGE
      ? arcsAsBlocks(this.#instance, actions, this.#exposure, actions.toPlan(kept))
      : nodesAsBlocks(this.#instance, actions, this.#exposure, kind);
    // A cut may have to cross an arc that no action closes.
    const idsOf = (arcs: Ids) => [
      ...kept,
      ...arcs.filter((arc) => valueAt(instance.success, arc) > 0).map(idOf),
    ];
    const work = CUT_PASSES * effort * Math.max(instance.heads.length, LEAST_ARCS);
    const { blocked, nearMiss, periphery } = findRegions(instance, exposure, { work, clock });
    if (clock.expired()) return [idsOf(blocked)];
    const room = Math.max(PERIPHERY_LIVE_ARCS, PERIPHERY_LIVE_SHARE * this.#liveArcs);
    const model = peripheryModel(instance, periphery, exposure);
    const solved = solvePeriphery(model, blocked, this.#sample, room, this.#goal);
    const cost = nearMiss.reduce((sum, arc) => sum + valueAt(instance.arcCost, arc), 0);
    const isNear = cost <= PARTIAL_CUT_BUDGETS * instance.edgeBudget;
    const partial = isNear ? nearMiss : arcsByDegree(instance, [nearMiss]);
    return [idsOf(blocked), idsOf(solved), halve(actions, idsOf(partial), this.#holdout)];
  }
}
