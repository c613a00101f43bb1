import assert from "node:assert/strict";
import * as fc from "fast-check";
import { findArc } from "../../../src/graph/mod.ts";
import { isAffordable, planOf } from "../../../src/model/mod.ts";
import { literalModel, loadHighs, solveTrial, toLp, toMps } from "../../../src/solve/mod.ts";
import {
  arbitraryInstance,
  arbitrarySample,
  bruteForce,
  eitherDiffusion,
  instanceFromArcs,
  meanOf,
  naiveReach,
  sampleOf,
} from "../../support/mod.ts";

const highs = await loadHighs();
const WRITERS = { lp: toLp, mps: toMps };

const textOf = (format, model, options = {}) => [...WRITERS[format](model, options)].join("");

/** Solves a model as a user would: from its file, reading the plan off the names of the x. */
function solveFile(format, instance, sample, options = {}) {
  const model = literalModel(instance, sample);
  return highs.withModel({ format, data: textOf(format, model, options) }, (mip) => {
    mip.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0 });
    mip.run();
    const { colValue } = mip.getSolution();
    const chosen = model.decisions.filter(({ name }) => colValue[mip.getColByName(name)] > 0.5);
    const taking = (wanted) => chosen.filter(({ action }) => action === wanted);
    const plan = planOf(
      taking("block").map(({ from, to }) => findArc(instance, from, to)),
      taking("suspend").map(({ to }) => to),
      taking("throttle").map(({ to }) => to),
    );
    return { value: mip.getObjectiveValue(), plan };
  });
}

function assertNear(found, expected) {
  assert.ok(Math.abs(found - expected) < 1e-6, `${found} ≠ ${expected}`);
}

for (const suspension of ["remove", "silence"]) {
  Deno.test(`literal MIP = compact MIP = brute force, under ${suspension}`, async () => {
    const instances = arbitraryInstance({ maxNodes: 6, maxArcs: 10 })
      .map((instance) => ({ ...instance, suspension }));
    let usedBothBudgets = 0;
    await fc.assert(
      fc.asyncProperty(instances, arbitrarySample({ maxCount: 5 }), async (instance, sample) => {
        const best = bruteForce(instance, sample);
        const toOptimality = { gap: 0, effort: 1, deadline: Infinity };
        const compact = await solveTrial(instance, sample, { ...toOptimality, solver: "mip" });
        const literal = ["lp", "mps"].map((format) => solveFile(format, instance, sample));
        assertNear(compact.bound, best);
        for (const { value, plan } of [compact, ...literal]) {
          assertNear(value, best);
          assertNear(meanOf(naiveReach(instance, plan, sample)), best);
          assert.ok(isAffordable(instance, plan));
        }
        if (instance.edgeBudget > 0 && instance.sourceBudget > 0) usedBothBudgets++;
      }),
      { seed: suspension.length, numRuns: 60 },
    );
    assert.ok(usedBothBudgets > 10);
  });
}

Deno.test("literal MIP = brute force, with accounts and uncertain sources", async () => {
  const instances = arbitraryInstance({ maxNodes: 5, maxArcs: 8, accounts: true }).chain(
    eitherDiffusion,
  );
  await fc.assert(
    fc.property(instances, arbitrarySample({ maxCount: 4 }), (instance, sample) => {
      const best = bruteForce(instance, sample);
      for (const format of ["lp", "mps"]) {
        const { value, plan } = solveFile(format, instance, sample);
        assertNear(value, best);
        assertNear(meanOf(naiveReach(instance, plan, sample)), best);
        assert.ok(isAffordable(instance, plan));
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});

Deno.test("the LP file of one arc is model (5), row for row", () => {
  const instance = instanceFromArcs({ arcs: [["a", "b"]], sources: ["a"], edgeBudget: 1 });
  const lines = textOf("lp", literalModel(instance, sampleOf(1))).split("\n");
  assert.deepEqual(lines.slice(lines.indexOf("Minimize")), [
    "Minimize",
    " reach: + 0 x_0_1 + h_0_1_0 - z_0_1_0 + h_s_0_0 - z_s_0_0 + h_1_t_0",
    "Subject To",
    " budget_arcs: + x_0_1 <= 1",
    " budget_sources: + x_s_0 <= 0",
    " apart_0: + w_s_0 - w_t_0 >= 1",
    " cut_0_1_0: + h_0_1_0 - w_0_0 + w_1_0 >= 0",
    " zx_0_1_0: + z_0_1_0 - x_0_1 <= 0",
    " zh_0_1_0: + z_0_1_0 - h_0_1_0 <= 0",
    " cut_s_0_0: + h_s_0_0 - w_s_0 + w_0_0 >= 0",
    " zx_s_0_0: + z_s_0_0 - x_s_0 <= 0",
    " zh_s_0_0: + z_s_0_0 - h_s_0_0 <= 0",
    " cut_1_t_0: + h_1_t_0 - w_1_0 + w_t_0 >= 0",
    "Binaries",
    " x_0_1",
    " x_s_0",
    "End",
    "",
  ]);
});

for (const format of ["lp", "mps"]) {
  Deno.test(`${format}: ids appear only in comments, as JSON text`, () => {
    const ids = [
      "007",
      "725300176525598721",
      "a b\nEnd\r\nENDATA",
      'Zoë "\\*" 🔥',
      "é".repeat(999),
    ];
    const arcs = ids.slice(1).map((id, at) => [ids[at], id]);
    const instance = instanceFromArcs({ arcs, sources: ["007"] });
    const model = literalModel(instance, sampleOf(2)), options = { labels: instance.users };
    const text = textOf(format, model, options);
    assert.match(text, /^([ -~]{1,560}\n)+$/);
    const withoutComments = (file) => file.replace(/^[\\*].*\n/gm, "");
    assert.equal(withoutComments(text), withoutComments(textOf(format, model)));
    const named = new Set(text.match(/"[^"]*"/g).map((label) => JSON.parse(label)));
    for (const id of ids.slice(0, -1)) assert.ok(named.has(id), id);
    assertNear(solveFile(format, instance, sampleOf(2), options).value, 4);
  });

  Deno.test(`${format}: a model with no arc or no target is still a sound file`, () => {
    for (const spec of [{ arcs: [], targets: ["t"] }, { arcs: [["s", "r"]], targets: [] }]) {
      const instance = instanceFromArcs({ ...spec, sources: ["s"], sourceBudget: Infinity });
      assertNear(solveFile(format, instance, sampleOf(2)).value, 0);
    }
  });
}
