import { generateGraph, inDegrees, seededRandom } from "../../src/graph/mod.ts";
import { formatCsv } from "../../src/text/mod.ts";
import { generateLog, type LogModel, tableOfRows } from "./generate.ts";

/**
 * A follower network whose arcs' beliefs are uneven, and whose users start
 * stories at very unequal rates. A share is passed on to about `branching` users.
 */
export function syntheticModel(users: number, branching: number, randomSeed: number): LogModel {
  const graph = generateGraph({ model: "followers", users, arcs: 6 * users, randomSeed });
  const random = seededRandom(randomSeed, 1), entering = inDegrees(graph);
  const belief = Float64Array.from(graph.heads, (head) => (0.5 + random()) / entering[head] ** 0.5);
  // The mean of what a user passes on, over users as they are reached.
  const [taken, passed] = [new Float64Array(users), new Float64Array(users)];
  for (let user = 0; user < users; user++) {
    for (let arc = graph.offsets[user]; arc < graph.offsets[user + 1]; arc++) {
      passed[user] += belief[arc];
      taken[graph.heads[arc]] += belief[arc];
    }
  }
  const scale = branching * taken.reduce((a, b) => a + b) /
    taken.reduce((sum, chance, user) => sum + chance * passed[user], 0);
  return {
    graph,
    disbelief: belief.map((chance) => 1 - Math.min(0.9, scale * chance)),
    startWeight: new Float64Array(users).map(() => random() ** 8),
  };
}

/** The text of a log with no labels, whose stories all follow one model. */
export function steadyLog(): string {
  const rows = generateLog(syntheticModel(300, 1, 1), 400, 1);
  const users = rows.users.map((id) => `user${id.padStart(3, "0")}`);
  return "# Synthetic: simulated cascades on a generated network. No real person is in it.\n" +
    formatCsv(tableOfRows({ ...rows, users }));
}
