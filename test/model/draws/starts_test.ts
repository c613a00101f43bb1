import assert from "node:assert/strict";
import { Draws, valueAt, type Values } from "../../../src/model/mod.ts";
import { assertFrequency, countOf, sampleOf, star } from "../../support/mod.ts";

/** Source i is node 2i. */
function withSources(count: number, startChance: Values) {
  const sources = new Int32Array(count).map((_, place) => 2 * place);
  const [offsets, weight] = [new Int32Array(2 * count + 1), new Int32Array(2 * count)];
  return { ...star([]), offsets, weight, sources, startChance };
}

const UNEVEN = Float64Array.of(0.3, 0, 1, 0.01, 0.5, 0.999, 1, 0.2, 0);
// 0.01^75 ends a stretch.
const STEEP = new Float64Array(200).fill(0.99).fill(0.1, 190);

Deno.test("each source starts with its own chance, independently of the next", () => {
  const count = 4000;
  const cases = [[9, UNEVEN], [200, STEEP], [1, 0.4], [8, 0.3], [37, 0.05], [3, 0], [
    3,
    1,
  ]] as const;
  for (const [size, chances] of cases) {
    for (const sampling of ["plain", "latin"] as const) {
      const draws = new Draws(withSources(size, chances), sampleOf(count, { sampling }));
      const starters = Array.from({ length: count }, (_, k) => draws.startersOf(k));
      assert.ok(starters.every((nodes) => nodes.every((node, i) => !(node <= nodes[i - 1]))));
      for (let place = 0; place < size; place++) {
        const chance = valueAt(chances, place);
        const hits = countOf(count, (k) => starters[k].includes(2 * place));
        assertFrequency(hits, count, chance);
        if (sampling === "latin") assert.ok(Math.abs(hits - count * chance) <= 1);
        if (place === 0) continue;
        const both = (k: number) => [0, 2].every((back) => starters[k].includes(2 * place - back));
        assertFrequency(countOf(count, both), count, chance * valueAt(chances, place - 1));
      }
    }
  }
});

Deno.test("each scenario of a Latin sample starts sources with their proper chances", () => {
  const network = withSources(2, Float64Array.of(0.3, 0.6));
  const samples = Array.from(
    { length: 3000 },
    (_, randomSeed) => new Draws(network, sampleOf(4, { randomSeed, sampling: "latin" })),
  );
  for (const k of [0, 3]) {
    const starts = (...nodes: number[]) => (seed: number) =>
      nodes.every((node) => samples[seed].startersOf(k).includes(node));
    assertFrequency(countOf(3000, starts(0)), 3000, 0.3);
    assertFrequency(countOf(3000, starts(2)), 3000, 0.6);
    assertFrequency(countOf(3000, starts(0, 2)), 3000, 0.18);
  }
});

Deno.test("five of a million sources start, spread evenly, in any part of a sample", () => {
  const [size, count] = [1e6, 20_000];
  const network = withSources(size, 5 / size);
  const draws = new Draws(network, sampleOf(count));
  const all = Array.from({ length: count }, (_, k) => draws.startersOf(k));
  assertFrequency(all.flat().length, size * count, 5 / size);
  assertFrequency(all.flat().filter((node) => node >= 1.8 * size).length, size * count, 0.5 / size);
  assertFrequency(countOf(count, (k) => all[k].length === 0), count, Math.exp(-5));
  assert.deepEqual(new Draws(network, sampleOf(9, { first: 700 })).startersOf(3), all[703]);
});
