import assert from "node:assert/strict";
import * as fc from "fast-check";
import { planOf } from "../../../src/model/mod.ts";
import { withoutIdleActions } from "../../../src/solve/mod.ts";
import {
  arbitraryInstance,
  arbitraryPlan,
  eitherDiffusion,
  instanceFromArcs,
  naiveReach,
  sampleOf,
} from "../../support/mod.ts";
import { named } from "../large/networks.ts";

Deno.test("dropping idle actions changes no scenario's reach", async () => {
  const planned = arbitraryInstance({ accounts: true }).chain(eitherDiffusion).chain((instance) =>
    fc.tuple(fc.constant(instance), arbitraryPlan(instance, { throttles: true }))
  );
  const property = fc.property(planned, ([instance, plan]) => {
    assert.deepEqual(
      naiveReach(instance, withoutIdleActions([instance], plan), sampleOf(64)),
      naiveReach(instance, plan, sampleOf(64)),
    );
  });
  await fc.assert(property, { seed: 7, numRuns: 1000 });
});

Deno.test("only the blocks that can matter stay", () => {
  const instance = instanceFromArcs({
    arcs: [
      ["a", "b"], // Behind a sure block.
      ["c", "d", 0, 0.5], // Behind a block that may fail.
      ["c", "s"], // Into a source.
      ["d", "e", 0, 0.5], // Towards a user who can only tell d again.
      ["e", "d", 0, 0.5],
      ["s", "a"],
      ["s", "c", 0, 0.5],
      ["s", "x"], // Towards no target.
    ],
    sources: ["s"],
    targets: ["b", "d"],
  });
  const { blocked } = withoutIdleActions([instance], planOf(instance.heads.keys()));
  assert.deepEqual(named(instance, blocked), ["c d", "s a", "s c"]);
});

Deno.test("only the suspensions and throttles that can matter stay", () => {
  const arcs = ["s a", "a b", "b t", "z x", "x y"].map((arc) => [...arc.split(" "), 0.5]);
  const instance = instanceFromArcs({ arcs, sources: ["s", "z"], targets: ["t"] });
  const nodes = (names) => [...names].map((name) => instance.users.indexOf(name));
  const kept = (plan, rest = {}) => withoutIdleActions([{ ...instance, ...rest }], plan);
  assert.deepEqual(kept(planOf([], nodes("abzx"))), planOf([], nodes("a")));
  assert.deepEqual(
    kept(planOf([], nodes("asz")), { suspension: "silence" }),
    planOf([], nodes("s")),
  );
  assert.deepEqual(
    kept(planOf(instance.heads.keys(), [], nodes("sbtz"))),
    planOf([], [], nodes("s")),
  );
});
