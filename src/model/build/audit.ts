/** Section 6.2: a community plan, taken back to the user graph. @module */
import type { Partition } from "../../graph/mod.ts";
import type { Network } from "../instance.ts";
import { type Plan, planOf } from "../plan.ts";
import { valueAt, type Values } from "../values.ts";
import type { CommunityModel } from "./communities.ts";

/** Every user arc and user behind a community plan's actions. */
export function expandPlan(plan: Plan, model: CommunityModel, partition: Partition): Plan {
  return planOf(
    plan.blocked.flatMap((arc) => membersOf(arc, model.arcOf)),
    plan.suspended.flatMap((community) => membersOf(community, partition.communityOf)),
  );
}

const membersByGrouping = new WeakMap<Int32Array, number[][]>();

/** The user arcs of a community arc, or the users of a community. O(1) after the first call. */
export function membersOf(group: number, groupOf: Int32Array): readonly number[] {
  let members = membersByGrouping.get(groupOf);
  if (!members) {
    membersByGrouping.set(groupOf, members = []);
    for (let member = 0; member < groupOf.length; member++) {
      if (groupOf[member] >= 0) (members[groupOf[member]] ??= []).push(member);
    }
  }
  return members[group];
}

/** The user graph where nobody doubts their own community, and other arcs are independent. */
export function trustingCommunities(users: Network, { arcOf }: CommunityModel): Network {
  const doubt = (bundle: number, arc: number) => bundle < 0 ? 0 : valueAt(users.disbelief, arc);
  return { ...users, disbelief: Float64Array.from(arcOf, doubt) };
}

/** The same, but each user arc between communities has the very draws of its community arc. */
export function tiedToCommunities(users: Network, model: CommunityModel): Network {
  const spread = (chances: Values) =>
    Float64Array.from(model.arcOf, (bundle) => bundle < 0 ? 0 : valueAt(chances, bundle));
  return {
    ...users,
    disbelief: spread(model.disbelief),
    success: spread(model.success),
    drawIds: model.arcOf.map((bundle) => Math.max(bundle, 0)),
  };
}
