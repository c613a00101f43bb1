/** A chosen plan, as the outputs show it. @module */
import { type Partition, tailOf } from "../../graph/mod.ts";
import { type Plan, valueAt, type Values } from "../../model/mod.ts";
import { rounded } from "../../saa/mod.ts";
import type { Built } from "../inputs/mod.ts";
import type { Finished } from "../tasks/mod.ts";
import type { CellResult, PlanDetail } from "./results.ts";

/** A plan's actions, with what each costs and regains. */
export function detailOf(
  { plan, measure, worlds, cell }: Pick<Finished, "plan" | "measure" | "worlds" | "cell">,
  { model }: Built,
): PlanDetail {
  let next = 0;
  const actions = (kind: keyof Plan, costs: Values) => {
    const taken = worlds?.map(({ best }) => new Set(best.plan[kind]));
    return (plan[kind] ?? []).map((item) => ({
      item,
      action: {
        cost: valueAt(costs, item),
        regained: Number(Math.max(0, measure.regained[next++]).toFixed(6)),
        ...(taken && { agreed: taken.every((items) => items.has(item)) }),
      },
    }));
  };
  const nodeCost = cell.parameters.accountBudget ? model.accountCost ?? 1 : model.nodeCost;
  const onNodes = (kind: keyof Plan) =>
    actions(kind, nodeCost).map(({ item: node, action }) => ({ node, ...action }));
  return {
    sources: model.startChance === undefined ? [...model.sources] : [],
    blocked: actions("blocked", model.arcCost).map(({ item: arc, action }) => (
      { arc, from: tailOf(model, arc), to: model.heads[arc], ...action }
    )),
    suspended: onNodes("suspended"),
    throttled: onNodes("throttled"),
  };
}

/** The last three columns of the paper's Table 2. */
export function describeBlocked(
  { blocked, sources }: PlanDetail,
  partition?: Partition,
): CellResult["blocked"] {
  const count = blocked.length;
  const cost = blocked.reduce((sum, arc) => sum + arc.cost, 0);
  const isSource = new Set(sources);
  const ends = blocked.flatMap(({ from, to }) => [from, to]).filter((end) => !isSource.has(end));
  return {
    count,
    meanCost: count > 0 ? rounded(cost / count) : null,
    medianCommunitySize: partition ? median(ends.map((end) => partition.sizes[end])) : null,
  };
}

function median(values: readonly number[]): number | null {
  if (values.length === 0) return null;
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
