import assert from "node:assert/strict";
import * as fc from "fast-check";
import { isAffordable } from "../../../src/model/mod.ts";
import { drawTrial, KINDS } from "../../../src/solve/gates/mod.ts";
import { IncrementalGains } from "../../../src/solve/large/mod.ts";
import { arbitraryInstance, arbitrarySample, naiveReach } from "../../support/mod.ts";

Deno.test("after any moves, reach and every gain equal a naive search's", async () => {
  const instances = fc.boolean().chain((accounts) =>
    arbitraryInstance({ accounts, maxNodes: 9, maxArcs: 30 })
  );
  const moves = fc.array(fc.nat(), { maxLength: 6 });
  await fc.assert(
    fc.property(instances, arbitrarySample({ maxCount: 4 }), moves, (instance, sample, moves) => {
      const { pieces, actions } = drawTrial([{ instance, sample }]);
      const gains = new IncrementalGains(pieces);
      const allowed = [...instance.weight.keys()].flatMap((node) => [
        ...KINDS.map((kind) => actions.onNode(kind, node)),
        ...[...instance.heads.keys()].slice(instance.offsets[node], instance.offsets[node + 1])
          .map((arc) => actions.block(arc, node)),
      ]).filter((id) => id >= 0);
      const fits = (ids) => actions.leftBy(new Set(ids)).every((left) => left >= 0);
      const reachOf = (ids) =>
        naiveReach(instance, actions.toPlan(ids), sample).reduce((a, b) => a + b);
      assert.equal(pieces.baseline, reachOf([]));
      for (
        const id of allowed.length > 0 ? moves.map((move) => allowed[move % allowed.length]) : []
      ) {
        if (fits([...gains.plan, id])) gains.toggle([id]);
      }
      assert.ok(isAffordable(instance, actions.toPlan(gains.plan)));
      assert.equal(gains.reach, reachOf(gains.plan));
      for (const id of allowed) {
        const more = [...gains.plan, id];
        if (fits(more)) assert.equal(gains.gainOf(id), gains.reach - reachOf(more));
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});
