import assert from "node:assert/strict";
import * as fc from "fast-check";
import { findArc, findUser, graphFromArcs, readGraph } from "../../../src/graph/mod.ts";
import { evidenceOf, traceOf } from "../../../src/log/fit/evidence.ts";
import { BeliefFitter } from "../../../src/log/fit/shrinkage.ts";
import { DEFAULT_SHRINKAGE, foldsOf } from "../../../src/log/fit/tuning.ts";
import {
  fitLog,
  FITTED_COLUMN,
  logOf,
  readLog,
  spreadOf,
  storiesOf,
} from "../../../src/log/mod.ts";
import { EMPTY_PLAN, userModel } from "../../../src/model/mod.ts";
import { dataPath, HAS_DATA } from "../../support/data.ts";
import { exactReach } from "../../support/mod.ts";
import { exampleLog } from "../example.ts";
import { generateLog } from "../generate.ts";
import { arbitraryShares, logOfShares } from "../support.ts";
import { syntheticModel } from "../synthetic.ts";

const near = (found, wanted, by) =>
  assert.ok(Math.abs(found - wanted) <= by, `${found} vs ${wanted}`);
const withoutParents = (rows) => ({ ...rows, parent: rows.parent.map(() => -1) });

/** Two ways lead to d, and to c, so that tries are cut short. */
const DIAMOND = {
  graph: graphFromArcs([["a", "b"], ["a", "c"], ["b", "c"], ["b", "d"], ["c", "d"]]),
  disbelief: Float64Array.of(0.3, 0.5, 0.6, 0.4, 0.7),
  startWeight: Float64Array.of(3, 1, 0, 0),
};

Deno.test("a long log gives back each arc's disbelief, though parents race", () => {
  const { graph } = fitLog(spreadOf(logOf(generateLog(DIAMOND, 20_000, 1))));
  graph.columns[FITTED_COLUMN].forEach((found, arc) => near(found, DIAMOND.disbelief[arc], 0.03));
});

Deno.test("independent starts reach as many users as one story does", () => {
  const log = logOf(generateLog(DIAMOND, 2000, 1));
  const { graph, sources, summary } = fitLog(spreadOf(log));
  const model = userModel(graph, {
    sources: sources.users,
    startChance: sources.chances,
    targets: "all",
    disbelief: { column: FITTED_COLUMN },
    success: 1,
    suspension: "remove",
  });
  near(exactReach(model, EMPTY_PLAN), log.user.length / 2000, 0.02);
  near(summary.reach, log.user.length / 2000, 0.01);
});

Deno.test("with no parents, EM finds the beliefs of greatest likelihood", async () => {
  // a alone passes 2 of 10 stories to c, b alone 5 of 10, and the two together 1 − 0.8 × 0.5.
  const shares = [["a", 200], ["b", 500], ["ab", 600]].flatMap(([starters, passed]) =>
    Array.from({ length: 1000 }, (_, i) =>
      [...starters, ...i < passed ? "c" : ""]
        .map((user) => [starters + i, +(user === "c"), user, ""])).flat()
  );
  const trace = traceOf(
    spreadOf(await logOfShares(shares), graphFromArcs([["a", "c"], ["b", "c"]])),
  );
  const [ac, bc] = new BeliefFitter(trace, evidenceOf(trace, 0, 3000)).converge({
    ...DEFAULT_SHRINKAGE,
    damping: 0,
  });
  near(ac, 0.2, 0.003);
  near(bc, 0.5, 0.003);
});

Deno.test("the held-out score is the cascade's log-likelihood, written out", () => {
  const model = syntheticModel(40, 1.2, 1), { graph, disbelief } = model;
  const spread = spreadOf(logOf(withoutParents(generateLog(model, 60, 1))), graph);
  const { firstShare, user, time } = spread.log;
  let expected = 0;
  for (let story = 30; story < 60; story++) {
    const shares = [...user.keys()].slice(firstShare[story], firstShare[story + 1]);
    for (let head = 0; head < 40; head++) {
      const at = time[shares.find((share) => user[share] === head)] ?? Infinity;
      const arcs = shares.filter((share) => time[share] < at)
        .map((share) => findArc(graph, user[share], head)).filter((arc) => arc >= 0);
      const none = arcs.reduce((product, arc) => product * disbelief[arc], 1);
      if (arcs.length > 0) expected += Math.log(at < Infinity ? 1 - none : none);
    }
  }
  const [{ heldOut }] = foldsOf(traceOf(spread), [30, 60]);
  near(heldOut.score((arc) => 1 - disbelief[arc]), expected, 1e-6);
  const best = heldOut.bestConstant();
  for (const by of [0.98, 1.02]) {
    assert.ok(heldOut.score(() => best) > heldOut.score(() => by * best));
  }
});

Deno.test("one lucky story is no certainty, and counts for less than a habit", async () => {
  const habit = Array.from({ length: 8 }, (_, story) => [`s${story}`, story, "b", "a"]);
  const { graph, sources } = fitLog(spreadOf(await logOfShares([...habit, ["t", 4, "d", "c"]])));
  const [usual, lucky] = graph.columns[FITTED_COLUMN];
  assert.ok(0 < usual && usual < 0.1 && lucky > 0.15);
  const chanceOf = (id) => sources.chances[sources.users.indexOf(findUser(graph, id))];
  assert.ok(chanceOf("a") > 4 * chanceOf("c"));
});

Deno.test("any log gives probabilities", () =>
  fc.assert(
    fc.asyncProperty(arbitraryShares, fc.boolean(), async (some, isLong) => {
      const shares = isLong ? some.map(([, ...rest], row) => [`s${row}`, ...rest]) : some;
      const { graph, sources, summary } = fitLog(spreadOf(await logOfShares(shares)));
      assert.ok(graph.columns[FITTED_COLUMN].every((chance) => chance > 0 && chance < 1));
      assert.ok(
        sources.users.length > 0 && sources.chances.every((chance) => chance > 0 && chance <= 1),
      );
      assert.deepEqual(JSON.parse(JSON.stringify(summary)), summary);
    }),
    { seed: 1, numRuns: 40 },
  ));

Deno.test("the fit predicts a simulated log better than either guess, with parents or not", () => {
  const model = syntheticModel(300, 1, 1), rows = generateLog(model, 1500, 1);
  for (
    const spread of [spreadOf(logOf(rows)), spreadOf(logOf(withoutParents(rows)), model.graph)]
  ) {
    const { fitted, constant, weightedCascade } = fitLog(spread).summary.prediction.logLikelihood;
    assert.ok(fitted > constant && fitted > weightedCascade);
  }
});

Deno.test("so it does on the Christianity forum", { ignore: !HAS_DATA }, async () => {
  const read = (file) => Deno.readFileSync(dataPath(`logs/christianity-${file}.csv`));
  const log = logOf((await readLog(read("posts"), { name: "posts" })).rows);
  const { graph } = await readGraph(read("edges"), { name: "edges" });
  const { fitted, constant, weightedCascade } =
    fitLog(spreadOf(log, graph)).summary.prediction.logLikelihood;
  assert.ok(storiesOf(log) === 589 && fitted > constant && fitted > weightedCascade);
});

Deno.test("the example log is what the generator gives", () => {
  assert.equal(
    Deno.readTextFileSync(new URL("../../../examples/shares.csv", import.meta.url)),
    exampleLog(),
  );
});
