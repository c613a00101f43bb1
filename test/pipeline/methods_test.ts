import assert from "node:assert/strict";
import { RANKINGS } from "../../src/log/mod.ts";
import { AXES, kindOf, METHODS } from "../../src/pipeline/mod.ts";
import { KINDS } from "../../src/pipeline/tasks/kinds/mod.ts";
import { HEURISTICS } from "../../src/solve/mod.ts";
import { requestFor, runConfig } from "./support.ts";

Deno.test("a ranking in the table is a method that needs a log", () => {
  for (const method of Object.keys(RANKINGS)) {
    assert.ok(AXES.method.safeParse(method).success && METHODS[method].about);
    assert.throws(() => requestFor({ level: "user", method }), /needs a log/);
  }
});

Deno.test("each kind of task is found by the name that its tasks carry", () => {
  for (const kind of Object.values(KINDS)) assert.equal(kindOf({ kind: kind.name }), kind);
});

Deno.test("a trial names the heuristic that won, and the config can switch that off", async () => {
  const config = {
    graph: { generate: { model: "followers", users: 300 } },
    level: "user",
    sources: { topDegree: 3 },
    disbelief: 0.8,
    edgeBudget: 6,
    saa: { trials: 1, scenarios: 50, screening: 200, final: 200 },
  };
  const winnerWithout = async (without) =>
    (await runConfig({ ...config, solver: { use: "large-scale", without } })).cell.trials[0]
      .foundBy;
  const winner = await winnerWithout([]);
  assert.ok(HEURISTICS.includes(winner), winner);
  assert.notEqual(await winnerWithout([winner]), winner);
  assert.throws(() => requestFor({ solver: { without: ["luck"] } }), /must be one of/);
});
