/** A plan's actions, summed by the account or community that they are on. @module */
import type { Action, PlanRow } from "../pipeline/mod.ts";
import type { Step } from "./page/mod.ts";

/** An action on nodes of any kind. Only a block has `to`. */
export interface NodeAction<Node> extends Action {
  readonly action: PlanRow["action"];
  readonly from: Node;
  readonly to?: Node;
}

/**
 * A block goes with whichever of its ends has more of the plan's blocks: a loud account's are summed
 * as arcs out of it, and a sealed community's as arcs into it. Actions come, and steps go, in falling
 * order of what they regain.
 */
export function stepsOf<Node>(actions: readonly NodeAction<Node>[]): Step<Node>[] {
  const blocks = actions.filter(({ action }) => action === "block");
  const [outOf, into] = [Map.groupBy(blocks, (a) => a.from), Map.groupBy(blocks, (a) => a.to)];
  const kindOf = ({ action, from, to }: NodeAction<Node>): Step["action"] => {
    if (action !== "block") return action;
    return into.get(to)!.length > outOf.get(from)!.length ? "into" : "out of";
  };
  return [...Map.groupBy(actions, kindOf)].flatMap(([action, ofKind]) => {
    const [near, far] = action === "into" ? ["to", "from"] as const : ["from", "to"] as const;
    return [...Map.groupBy(ofKind, (one) => one[near]!)].map(([on, own]) => ({
      action,
      on,
      others: own.slice(0, 2).flatMap((one) => one[far] ?? []),
      count: own.length,
      cost: own.reduce((sum, { cost }) => sum + cost, 0),
      regained: own.reduce((sum, { regained }) => sum + regained, 0),
      agreed: own.every(({ agreed }) => agreed) || undefined,
    }));
  }).sort((a, b) => b.regained - a.regained);
}
