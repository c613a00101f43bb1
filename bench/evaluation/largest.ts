/** Scoring on ten million users with ten arcs each, to heads drawn at random. @module */
import { seededRandom } from "../../src/graph/mod.ts";
import { EMPTY_PLAN, LANES, planOf, reachByScenario, userModel } from "../../src/model/mod.ts";
import { type Row, runApart, serve } from "../harness.ts";
import { type Cascade, sampleOf } from "./job.ts";

const [USERS, DEGREE, SOURCES] = [10_000_000, 10, 20];

/** Loads the network and scores one block, with and without a plan, in a process of its own. */
export async function scoreLargest(disbelief: Cascade["disbelief"]): Promise<Row> {
  const { value, cpuSeconds, peakMb } = await runApart<number>(import.meta.url, disbelief);
  return { disbelief, "mean reach": value, "CPU s": cpuSeconds, "MiB": peakMb };
}

if (import.meta.main) {
  await serve((disbelief: Cascade["disbelief"]) => {
    const random = seededRandom(1);
    const graph = {
      users: Array<string>(USERS),
      offsets: new Int32Array(USERS + 1).map((_, user) => DEGREE * user),
      heads: new Int32Array(DEGREE * USERS).map(() => random() * USERS),
      columns: {},
    };
    const network = userModel(graph, {
      sources: Array(SOURCES).keys(),
      targets: "all",
      disbelief,
      success: 0.5,
      suspension: "remove",
    });
    const plans = [EMPTY_PLAN, planOf([0], [1], [2])];
    return () =>
      reachByScenario(network, plans, sampleOf(LANES))[0].reduce((a, b) => a + b) / LANES;
  });
}
