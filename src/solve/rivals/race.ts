/**
 * Choosing among plans on scenarios that none of them has seen.
 *
 * Method. The plans are scored together on heats of doubling size. After each heat, a plan drops
 * out if it trails the leader by several standard errors of their paired difference.
 *
 * @module
 */
import type { Plan } from "../../model/mod.ts";
import type { Actions, DrawnTrial } from "../gates/mod.ts";
import type { Proposal } from "../heuristic.ts";
import type { Goal } from "../solution.ts";
import { Holdout } from "./holdout.ts";

/** The first heat has this fraction of the allowance, within limits that give a usable standard error. */
const FIRST_HEAT = 1 / 16, FEWEST = 16, MOST_FIRST = 256;
/** Plans are compared after every heat, so the usual two would drop the best too often. */
const STANDARD_ERRORS = 3;

/** The one way in which the solvers compare plans on fresh scenarios. No heat uses another's. */
export class Race {
  readonly holdout: Holdout;
  /** The plans that are in the race. Ties go to the earlier. */
  field: Proposal[] = [];
  readonly #actions: Actions;
  readonly #goal: Goal;

  constructor({ worlds, pieces, actions }: DrawnTrial, goal: Goal) {
    this.holdout = new Holdout(worlds, pieces, goal);
    this.#actions = actions;
    this.#goal = goal;
  }

  /** Adds plans to the field, which must not then be empty, and gives the leader. */
  run(entrants: Iterable<Proposal>): Proposal {
    for (const entrant of entrants) this.field.push(entrant);
    return this.leader();
  }

  /** Races the field, and leaves only the winner in it. */
  leader(): Proposal {
    const plans = this.field.map(({ ids }) => this.#actions.toPlan(ids));
    const winner = this.field[plans.indexOf(winnerOf(plans, this.holdout))];
    this.field = [winner];
    this.#goal.onLead?.(winner.foundBy);
    return winner;
  }
}

/** The plan that reaches fewest on held-out scenarios; the first if tied, or if out of time. */
function winnerOf(entrants: readonly Plan[], holdout: Holdout): Plan {
  const plans = [...Map.groupBy(entrants, (plan) => JSON.stringify(plan)).values()]
    .map(([plan]) => plan);
  const sums = plans.map(() => 0);
  // For each pair of plans, the sum of the squares of their differences.
  const squares = plans.map(() => plans.map(() => 0));
  let [field, leader, run] = [[...plans.keys()], 0, 0];
  const trails = (plan: number) => {
    const behind = sums[plan] - sums[leader];
    const spread = Math.max(0, squares[plan][leader] - behind * behind / run);
    return behind > STANDARD_ERRORS * Math.sqrt(spread);
  };
  const least = Math.max(FEWEST, Math.min(MOST_FIRST, FIRST_HEAT * holdout.allowance));
  for (let left = holdout.allowance; left > 0 && field.length > 1 && !holdout.clock.late;) {
    const heat = Math.max(least, Math.min(run, left / field.length));
    for (const reaches of holdout.reaches(field.map((plan) => plans[plan]), heat)) {
      field.forEach((plan, lane) => {
        sums[plan] += reaches[lane].reduce((sum, reach) => sum + reach, 0);
        field.slice(0, lane).forEach((other, otherLane) => {
          const added = squaredDistance(reaches[lane], reaches[otherLane]);
          squares[other][plan] = squares[plan][other] += added;
        });
      });
      run += reaches[0].length;
      left -= reaches[0].length * field.length;
    }
    leader = field.reduce((best, plan) => sums[plan] < sums[best] ? plan : best);
    field = field.filter((plan) => !trails(plan));
  }
  return plans[leader];
}

function squaredDistance(one: Float64Array, other: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < one.length; k++) sum += (one[k] - other[k]) * (one[k] - other[k]);
  return sum;
}
