/** A chosen plan, as the outputs show it. @module */
import { type Partition, tailOf } from "../../graph/mod.ts";
import { membersOf } from "../../model/mod.ts";
import { rounded } from "../../saa/mod.ts";
import { formatTable } from "../../text/mod.ts";
import type { Built } from "../inputs/mod.ts";
import type { Finished } from "../tasks/mod.ts";
import type { CellResult, PlanDetail } from "./results.ts";

/** A plan's actions, with what each costs and is worth. */
export function detailOf({ plan, solved, final }: Finished, { model }: Built): PlanDetail {
  const worth = (action: number) => {
    const mean = final
      ? final.regained![action] / final.baseline.count
      : solved[0].exact!.regained[action];
    return Number(Math.max(0, mean).toFixed(6));
  };
  return {
    sources: [...model.sources],
    blocked: plan.blocked.map((arc, action) => ({
      arc,
      from: tailOf(model, arc),
      to: model.heads[arc],
      cost: model.arcCost[arc],
      regained: worth(action),
    })),
    suspended: plan.suspended.map((node, action) => ({
      node,
      cost: model.nodeCost[node],
      regained: worth(plan.blocked.length + action),
    })),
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
export function planCsv({ blocked, suspended }: PlanDetail, built: Built): string {
  const { graph, partition } = built;
  const groupOf = (...nodes: number[]) =>
    partition ? [nodes.map((node) => partition.labels[node]).join(" > ")] : [];
  const blocks = blocked.flatMap(({ arc, from, to, regained }) =>
    (built.partition ? membersOf(arc, built.model.arcOf) : [arc]).map((member) => {
      const ends = [graph.users[tailOf(graph, member)], graph.users[graph.heads[member]]];
      return { regained, cells: ["block", ...ends, regained, ...groupOf(from, to)] };
    })
  );
  const suspensions = suspended.flatMap(({ node, regained }) =>
    (partition ? membersOf(node, partition.communityOf) : [node]).map((user) => ({
      regained,
      cells: ["suspend", graph.users[user], null, regained, ...groupOf(node)],
    }))
  );
  const rows = [...suspensions, ...blocks].sort((a, b) => b.regained - a.regained);
  const header = ["action", "from", "to", "regained", ...(partition ? ["group"] : [])];
  return formatTable(header, rows.map(({ cells }) => cells), ["from", "to"]);
}
