/** A chosen plan, as the outputs show it. @module */
import { type Partition, tailOf } from "../../graph/mod.ts";
import { membersOf, type Plan, valueAt, type Values } from "../../model/mod.ts";
import { rounded } from "../../saa/mod.ts";
import { formatTable } from "../../text/mod.ts";
import type { Built, PlanRow } from "../inputs/mod.ts";
import type { Finished } from "../tasks/mod.ts";
import type { CellResult, PlanDetail } from "./results.ts";

/** A plan's actions, with what each costs and regains. */
export function detailOf({ plan, measure, worlds, cell }: Finished, { model }: Built): PlanDetail {
  const regained = "optimum" in measure
    ? measure.regained
    : measure.regained!.map((total) => total / measure.baseline.count);
  let next = 0;
  const actions = (kind: keyof Plan, costs: Values) => {
    const taken = worlds?.map(({ best }) => new Set(best.plan[kind]));
    return (plan[kind] ?? []).map((item) => ({
      item,
      action: {
        cost: valueAt(costs, item),
        regained: Number(Math.max(0, regained[next++]).toFixed(6)),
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

/**
 * `plans/<cell id>.csv`: a row for each user arc and user, the most valuable action first. At
 * community level one action spans the rows of a `group`, and `regained` is the whole group's.
 */
export function planCsv(
  detail: PlanDetail,
  built: Built,
  names?: ReadonlyMap<number, string>,
): string {
  const { graph, partition } = built;
  const rowOf = (
    action: PlanRow["action"],
    users: number[],
    regained: number,
    nodes: number[],
  ) => ({
    regained,
    cells: [
      action,
      ...[0, 1].map((end) => graph.users[users[end]] ?? null),
      regained,
      ...(partition ? [nodes.map((node) => partition.labels[node]).join(" > ")] : []),
      ...(names ? [0, 1].map((end) => names.get(users[end]) ?? null) : []),
    ],
  });
  const blocks = detail.blocked.flatMap(({ arc, from, to, regained }) =>
    (built.partition ? membersOf(arc, built.model.arcOf) : [arc]).map((member) =>
      rowOf("block", [tailOf(graph, member), graph.heads[member]], regained, [from, to])
    )
  );
  const accounts = (action: PlanRow["action"], taken: PlanDetail["suspended"]) =>
    taken.flatMap(({ node, regained }) =>
      (partition ? membersOf(node, partition.communityOf) : [node])
        .map((user) => rowOf(action, [user], regained, [node]))
    );
  const rows = [
    ...accounts("suspend", detail.suspended),
    ...accounts("throttle", detail.throttled),
    ...blocks,
  ].sort((a, b) => b.regained - a.regained);
  const extras = [...(partition ? ["group"] : []), ...(names ? ["fromName", "toName"] : [])];
  const header = ["action", "from", "to", "regained", ...extras];
  return formatTable(header, rows.map(({ cells }) => cells), ["from", "to"]);
}
