/**
 * Mixing plans that each suit some worlds into one whose least ratio (ratios.ts) is high.
 *
 * The best plan for some weights need not be even, and an even plan need not be the best for any
 * weights. So the leading plan is improved in two ways, and every proposal is scored before it is
 * believed.
 *
 * Recombination pretends that an action adds the same to a world's ratio in any plan as it did in
 * the plan that it came from. A linear program then mixes the actions of the plans met for the
 * highest least ratio, within some number of changes from the leader, and the few fractions are
 * rounded. This is sequential linear programming with a trust region.
 *
 * Where a sample meets few actions, the leader's neighbours are scored too, nearest first. On the
 * smallest networks that is every plan.
 *
 * @module
 */
import type { Plan } from "../../model/mod.ts";
import type { Clock } from "../clock.ts";
import { type Actions, KINDS } from "../gates/mod.ts";
import type { Highs } from "../mip/mod.ts";
import { maximiseLevel } from "./program.ts";
import type { Scoreboard } from "./scoreboard.ts";
import { meritOf, type Rated } from "./ratios.ts";

/** Each round scores its plans in every world, so a new leader is followed only so many times. */
const ROUNDS = 3;
/** Each trust region allows this many times the changes of the one before. */
const WIDENING = 3;
/** A recombination is scored only if it promises a least ratio this much higher, as scoring is dear. */
const LEAST_PROMISE = 0.001;
/** A variable above this is 1, but for the program's tolerance. */
const WHOLE = 1 - 1e-9;
/** The neighbours scored in a round: enough for every plan on the smallest networks. */
const MOST_NEIGHBOURS = 500;

/** Recombines the plans on the board, for as long as that gives a new leader. */
export function recombine(highs: Highs, board: Scoreboard, actions: Actions, clock: Clock): void {
  const { ranking } = board, effects = new Map<number, number[]>();
  const learnFrom = ({ plan }: Rated) =>
    board.effectsIn(plan).forEach((effect, id) => effects.set(id, effect));
  // For each world, the best plan that does better there than the leader.
  const donors = ranking[0].ratios.flatMap((ratio, world) =>
    ranking.find(({ ratios }) => ratios[world] > ratio) ?? []
  );
  for (const donor of new Set(donors)) if (!clock.expired()) learnFrom(donor);
  for (let round = 0; round < ROUNDS && donors.length > 0 && !clock.expired(); round++) {
    learnFrom(ranking[0]);
    if (!board.add(recombinations(highs, ranking[0], effects, actions))) break;
  }
}

function* recombinations(
  highs: Highs,
  leader: Rated,
  effects: ReadonlyMap<number, readonly number[]>,
  actions: Actions,
): Generator<Plan> {
  const ids = [...effects.keys()], held = new Set(actions.fromPlan(leader.plan));
  const ratios = leader.ratios.map((ratio, world) => ({
    coefficients: ids.map((id) => -effects.get(id)![world]),
    level: 1,
    limit: [...held].reduce((rest, id) => rest - effects.get(id)![world], ratio),
  }));
  const budgets = KINDS.map((kind) => ({
    coefficients: ids.map((id) => actions.kindOf(id) === kind ? actions.costOf(id) : 0),
    limit: actions.budgets[kind],
  }));
  const signs = ids.map((id) => held.has(id) ? -1 : 1);
  for (let changes = 2; changes < WIDENING * ids.length; changes *= WIDENING) {
    const region = { coefficients: signs, limit: changes - held.size };
    const { x, level } = maximiseLevel(highs, [...ratios, ...budgets, region]);
    if (level < Math.min(...leader.ratios) + LEAST_PROMISE) continue;
    const whole = ids.filter((_, at) => x[at] > WHOLE);
    yield actions.toPlan(filledGreedily(actions, whole, effects, ratios.map(({ limit }) => limit)));
  }
}

/** Spends the rest of the budgets, each time on the action that promises the highest least ratio. */
function filledGreedily(
  actions: Actions,
  start: readonly number[],
  effects: ReadonlyMap<number, readonly number[]>,
  ratiosWithNone: readonly number[],
): Set<number> {
  const plus = (ratios: readonly number[], id: number) =>
    ratios.map((ratio, world) => ratio + effects.get(id)![world]);
  const taken = new Set(start);
  for (let ratios = start.reduce(plus, ratiosWithNone);;) {
    const open = affordableWith(actions, taken, effects.keys());
    if (open.length === 0) return taken;
    const merits = open.map((id) => meritOf(plus(ratios, id)));
    const best = open[merits.indexOf(merits.reduce((a, b) => Math.max(a, b)))];
    taken.add(best);
    ratios = plus(ratios, best);
  }
}

/** Scores the leader's neighbours among these actions, for as long as that gives a new leader. */
export function exchange(
  board: Scoreboard,
  actions: Actions,
  ids: readonly number[],
  clock: Clock,
): void {
  for (let round = 0; round < ROUNDS && !clock.expired(); round++) {
    const held = actions.fromPlan(board.ranking[0].plan);
    if (!board.add(neighbours(actions, held, ids), MOST_NEIGHBOURS)) break;
  }
}

/** The plans that drop none of the held actions, then one, and so on, and that spend what is left. */
function* neighbours(actions: Actions, held: number[], ids: readonly number[]): Generator<Plan> {
  const others = ids.filter((id) => !held.includes(id));
  let tries = 20 * MOST_NEIGHBOURS;
  function* filled(taken: number[], last: number): Generator<Plan> {
    const open = affordableWith(actions, new Set(taken), others);
    if (open.length === 0) yield actions.toPlan(taken);
    for (const id of open) if (id > last && tries-- > 0) yield* filled([...taken, id], id);
  }
  function* dropping(count: number, kept: number[], from: number): Generator<Plan> {
    if (count === 0) return yield* filled(kept, -1);
    for (let at = from; at < kept.length && tries-- > 0; at++) {
      yield* dropping(count - 1, kept.toSpliced(at, 1), at);
    }
  }
  for (let count = 0; count <= held.length; count++) yield* dropping(count, held, 0);
}

/** Those of the actions that could each be added to the ones taken. */
function affordableWith(actions: Actions, taken: Set<number>, ids: Iterable<number>): number[] {
  const left = actions.leftBy(taken);
  return [...ids].filter((id) => !taken.has(id) && actions.costOf(id) <= left[actions.kindOf(id)]);
}
