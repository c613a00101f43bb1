import assert from "node:assert/strict";
import * as fc from "fast-check";
import { seededRandom } from "../../src/graph/mod.ts";
import { advantageOf, fractionLost, restsOnFew, unmetFraction } from "../../src/log/mod.ts";

const holds = ({ low, high }, truth) => low <= truth && truth <= high;

/**
 * Stories of Pareto sizes. Each run of neighbours is wholly lost with some chance, whatever its
 * size, so that chance is the truth.
 */
function storiesFrom(random, count, run, chances) {
  const shares = Array.from({ length: count }, () => Math.ceil(10 / (1 - random()) ** 0.7));
  const luck = Array.from({ length: Math.ceil(count / run) }, random);
  return chances.map((chance) => ({
    shares,
    lost: shares.map((size, story) => luck[Math.floor(story / run)] < chance ? size : 0),
  }));
}

Deno.test("nine intervals in ten hold the truth or carry the note, under heavy tails and in runs", () => {
  const tries = 400;
  for (const [count, run] of [[6, 1], [30, 1], [172, 1], [172, 5], [1000, 25]]) {
    const random = seededRandom(count + run), held = { prevented: 0, advantage: 0 };
    for (let at = 0; at < tries; at++) {
      const [plan, rival] = storiesFrom(random, count, run, [0.3, 0.15]), noted = restsOnFew(plan);
      held.prevented += noted || holds(fractionLost(plan), 0.3);
      held.advantage += noted || holds(advantageOf(plan, rival), 0.15);
    }
    for (const [name, times] of Object.entries(held)) {
      assert.ok(
        times >= 0.9 * tries,
        `${name} held ${times} times with ${count} in runs of ${run}`,
      );
    }
  }
});

Deno.test("with many stories of one size, the interval is about the binomial's", () => {
  const shares = new Array(2000).fill(4), lost = shares.map((size, at) => at % 4 ? 0 : size);
  const { mean, low, high } = fractionLost({ shares, lost });
  const margin = 1.96 * Math.sqrt(0.25 * 0.75 / 2000);
  assert.equal(mean, 0.25);
  for (const side of [mean - low, high - mean]) assert.ok(Math.abs(side / margin - 1) < 0.02);
});

Deno.test("the note goes by how many stories hold the shares, not by how many there are", () => {
  const rests = (shares) => restsOnFew({ shares, lost: shares });
  assert.equal(rests(new Array(8).fill(5)), false);
  assert.equal(rests(new Array(7).fill(5)), true);
  assert.equal(rests([1000, ...new Array(200).fill(1)]), true);
  assert.equal(rests([]), true);
});

Deno.test("a list that lost nothing is not said to lose nothing for certain", () => {
  const shares = new Array(50).fill(10);
  const { mean, low, high } = fractionLost({ shares, lost: shares.map(() => 0) });
  assert.deepEqual([mean, low], [0, 0]);
  assert.ok(high > 0.015 && high < 0.1);
});

Deno.test("an interval holds its mean, and stays within what a fraction can be", () => {
  const part = fc.double({ min: 0, max: 1, noNaN: true });
  const stories = fc.array(fc.tuple(fc.integer({ min: 1, max: 5000 }), part, part), {
    maxLength: 60,
  });
  fc.assert(
    fc.property(stories, (rows) => {
      const shares = rows.map(([size]) => size);
      const [own, other] = [1, 2].map((at) => ({
        shares,
        lost: rows.map((row) => row[0] * row[at]),
      }));
      for (const [least, one] of [[0, fractionLost(own)], [-1, advantageOf(own, other)]]) {
        assert.ok(least <= one.low && holds(one, one.mean) && one.high <= 1, JSON.stringify(one));
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("a replay that met no large story holds the truth, however steady its small ones are", () => {
  const random = seededRandom(1);
  const logOf = (sizes) => {
    let total = 0;
    return { firstShare: Int32Array.of(0, ...sizes.map((size) => total += size)) };
  };
  for (
    const [count, chance, large] of [[6, 0.1, 41], [12, 0.1, 41], [20, 0.05, 200], [40, 0.03, 90]]
  ) {
    const draw = (length) => Array.from({ length }, () => random() < chance ? large : 2);
    const truth = chance * large / (chance * large + 2 * (1 - chance));
    let [missed, held] = [0, 0];
    while (missed < 100) {
      const [earlier, shares] = [draw(4 * count), draw(count)];
      // A plan can aim only at what the earlier stories show.
      if (shares.includes(large) || !earlier.includes(large)) continue;
      const unmet = unmetFraction(logOf(earlier), logOf(shares));
      held += holds(fractionLost({ shares, lost: shares.map(() => 0) }, unmet), truth);
      missed++;
    }
    assert.ok(held >= 95, `${held} of 100 with ${count} stories`);
  }
  assert.equal(unmetFraction(logOf([2, 9, 40]), logOf([3, 30])), 0);
});
