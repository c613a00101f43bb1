/** Plans, scored on a run of scenarios. The same draws serve the baseline and every plan. @module */
import {
  EMPTY_PLAN,
  type Network,
  type Plan,
  reachByScenario,
  type Sample,
  scorePlan,
} from "../../../model/mod.ts";
import { isSteady, type Range, rangesOf, type Sums, sumsOf } from "../../../saa/mod.ts";
import type { Curve } from "../../../solve/mod.ts";
import type { Store } from "../../../store/mod.ts";
import { buildProblem, type Problem } from "../../inputs/mod.ts";
import { readPartial } from "../../records/mod.ts";
import type { Kind } from "./kind.ts";
import { loadPlan, type PlanReference } from "./solved.ts";

export interface ScoreTask {
  readonly problem: Problem;
  readonly plans: readonly PlanReference[];
  readonly sample: Sample;
  /** Whether to find what each action of the first plan is worth. */
  readonly actions?: boolean;
  /** With `actions`: the key of a curve, whose order is to be scored too. */
  readonly curve?: string;
  /** Whether the sums of reach are to have their exact distributions. */
  readonly distributions?: boolean;
  /** For two plans that are to be `paired`: the reach at which each one's tail starts. */
  readonly edges?: readonly number[];
}

/** What a score leaves. */
export interface Scored {
  readonly baseline: Sums;
  readonly plans: readonly { readonly reached: Sums; readonly prevented: Sums }[];
  /** For each action, the total over the scenarios. */
  readonly regained?: readonly number[];
  /** For each place in the curve's order, the total that its action adds to those before it. */
  readonly inTurn?: readonly number[];
  /** What reach could be under the first plan, if it was the same in every scenario. */
  readonly range?: Range;
  /** The first plan's reach less the second's, and the same for their excesses over their edges. */
  readonly paired?: Readonly<Record<"reach" | "excess", Sums>>;
}

/** The candidates, on the sample that picks one of them. */
export const screen: Kind<ScoreTask, Scored> = {
  name: "screen",
  stage: "screen",
  async run(store, task) {
    return scoreOn(...await load(store, task), task);
  },
  seconds({ plans, actions, sample }, { steps }) {
    const extras = plans.length + (actions ? 10 : 0);
    return sample.count * (1e-9 * steps * (1 + 0.1 * extras) + 2e-7 * (1 + plans.length));
  },
  /** Steady enough that the sample does not grow. */
  standIn({ plans, sample: { count } }) {
    const sums = (mean: number) => ({
      count,
      total: String(count * mean),
      least: mean - 1,
      most: mean + 1,
      squares: String(count * (mean * mean + 1)),
      distribution: { [mean]: count },
    });
    const each = { reached: sums(1000), prevented: sums(1000) };
    return { baseline: sums(2000), plans: plans.map(() => each) };
  },
};

/** One plan, on the sample whose figures are published. It also keeps what their intervals need. */
export const final: Kind<ScoreTask, Scored> = {
  ...screen,
  name: "final",
  stage: "final",
  async run(store, task) {
    const [network, plans] = await load(store, task);
    const curve = task.curve ? await readPartial<Curve>(store, task.curve) : undefined;
    const scored = scoreOn(network, plans, task, { histogram: true, order: curve?.order });
    const needsRange = task.sample.first === 0 && isSteady(scored.plans[0].reached);
    return needsRange ? { ...scored, range: rangesOf(network, plans[0]).reached } : scored;
  },
};

async function load(store: Store, task: ScoreTask): Promise<[Network, Plan[]]> {
  const plans = await Promise.all(task.plans.map((plan) => loadPlan(store, plan)));
  return [(await buildProblem(store, task.problem)).model, plans];
}

/** The sums of some plans on a task's scenarios. */
export function scoreOn(
  network: Network,
  plans: readonly Plan[],
  { sample, actions, distributions, edges }: ScoreTask,
  options?: { readonly histogram: boolean; readonly order?: readonly number[] },
): Scored {
  const score = actions ? scorePlan(network, plans[0], sample, options?.order) : undefined;
  const [baseline, ...reaches] = score?.reaches ??
    reachByScenario(network, [EMPTY_PLAN, ...plans], sample);
  const kept = { histogram: options?.histogram, distribution: distributions };
  return {
    baseline: sumsOf(baseline, kept),
    plans: reaches.map((reach) => ({
      reached: sumsOf(reach, kept),
      prevented: sumsOf(baseline.map((unplanned, scenario) => unplanned - reach[scenario])),
    })),
    ...(score && { regained: [...score.regained] }),
    ...(score?.inTurn && { inTurn: [...score.inTurn] }),
    ...(edges && { paired: { reach: leadOf(reaches, [0, 0]), excess: leadOf(reaches, edges) } }),
  };
}

function leadOf([first, second]: Int32Array[], edges: readonly number[]): Sums {
  const over = (reach: number, plan: number) => Math.max(0, reach - edges[plan]);
  return sumsOf(first.map((reach, scenario) => over(reach, 0) - over(second[scenario], 1)));
}
