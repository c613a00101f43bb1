/** What suspensions truly prevent in a known model, by a simulator that shares nothing with ours. */
import { seededRandom } from "../../src/graph/mod.ts";
import type { LogModel } from "../../test/log/generate.ts";

/** The mean size of a story under each list of suspended ids. All lists meet the same stories. */
export function trueReach(model: LogModel, plans: readonly string[][], stories: number): number[] {
  const { graph: { users, offsets, heads }, disbelief, startWeight } = model;
  const random = seededRandom(99), totals = plans.map(() => 0);
  const gone = plans.map((ids) => users.map((id) => ids.includes(id)));
  const step = startWeight.reduce((sum, weight) => sum + weight) / stories;
  // Starters take their turns in proportion to their weights, which is steadier than drawing them.
  for (let story = 0, starter = 0, passed = startWeight[0]; story < stories; story++) {
    while (passed < (story + 0.5) * step) passed += startWeight[++starter];
    const live = new Map<number, number[]>([[starter, []]]);
    for (const [user, told] of live) {
      for (let arc = offsets[user]; arc < offsets[user + 1]; arc++) {
        if (random() < disbelief[arc]) continue;
        told.push(heads[arc]);
        if (!live.has(heads[arc])) live.set(heads[arc], []);
      }
    }
    gone.forEach((isGone, plan) => {
      const reached = new Set(isGone[starter] ? [] : [starter]);
      for (const user of reached) {
        for (const to of live.get(user)!) if (!isGone[to]) reached.add(to);
      }
      totals[plan] += reached.size;
    });
  }
  return totals.map((total) => total / stories);
}
