import assert from "node:assert/strict";
import { happens, thresholdOf } from "../../../src/model/draws/planes.ts";
import { isScanned } from "../../../src/model/draws/scans.ts";
import { Threefry } from "../../../src/model/draws/threefry.ts";
import { Draws, Explorer, isSparse, type Network, STREAMS } from "../../../src/model/mod.ts";
import { assertFrequency, countOf, sampleOf, star } from "../../support/mod.ts";

const CHANCES = [0.5, 0.3, 0, 0.75, 1, 0.001, 0.999, 1e-12, 1 - 1e-12];

Deno.test("each draw has its chance, and α, ξ, arcs and scenarios are independent", () => {
  const count = 20_000;
  const draws = new Draws(star(CHANCES, CHANCES), sampleOf(count));
  CHANCES.forEach((chance, arc) => {
    const check = (expected: number, event: (k: number) => boolean) =>
      assertFrequency(countOf(count, event), count, expected);
    check(1 - chance, (k) => draws.isLive(arc, k));
    check(chance, (k) => draws.isBlockable(arc, k));
    check((1 - chance) * chance, (k) => draws.isLive(arc, k) && draws.isBlockable(arc, k));
    if (arc > 0) check((1 - chance) / 2, (k) => draws.isLive(arc, k) && draws.isLive(0, k));
  });
  for (const lag of [1, 32, 128]) {
    const both = countOf(count - lag, (k) => draws.isLive(0, k) === draws.isLive(0, k + lag));
    assertFrequency(both, count - lag, 0.5);
  }
});

Deno.test("a draw compares all 32 digits of its uniform number", () => {
  const random = new Threefry(1, 2, 3);
  for (let scenario = 0; scenario < 128; scenario++) {
    let uniform = 0;
    for (let plane = 0; plane < 32; plane++) {
      uniform = 2 * uniform + (random.at(7, 0, plane)[scenario >> 5] >>> scenario & 1);
    }
    assert.ok(!happens(random, 7, scenario, thresholdOf(uniform / 2 ** 32)));
    assert.ok(happens(random, 7, scenario, thresholdOf((uniform + 1) / 2 ** 32)));
  }
});

/** How often each arc of a star is live, by the kernel. */
function liveCounts(network: Network, count: number): { counts: number[]; variance: number } {
  const explorer = new Explorer(network, sampleOf(count));
  const counts = Array<number>(network.heads.length).fill(0);
  let [sum, squares] = [0, 0];
  for (let k = 0; k < count; k++) {
    const live = explorer.explore(k) - 1;
    for (const arc of explorer.arcs.subarray(0, live)) counts[arc]++;
    sum += live;
    squares += live ** 2;
  }
  return { counts, variance: squares / count - (sum / count) ** 2 };
}

Deno.test("a chance of one in a million comes up that often, by planes and by skips", () => {
  for (const [arcs, count] of [[1000, 40_000], [4000, 20_000]]) {
    const network = star(Array(arcs).fill(1 - 1e-6));
    assert.equal(isSparse(network), arcs > 1000);
    const total = liveCounts(network, count).counts.reduce((a, b) => a + b);
    assertFrequency(total, arcs * count, 1e-6);
  }
});

for (const [method, rare] of [["scans", 1100], ["skips", 9000]] as const) {
  Deno.test(`${method} give every arc its own chance, independently`, () => {
    // The run of 1e-20s underflows a product, and each 0 ends a stretch.
    const tail = Array(rare).fill(1 - 22 / rare);
    const disbelief = [...CHANCES, ...Array(20).fill(1e-20), ...CHANCES, ...tail];
    const network = star(disbelief);
    assert.ok(isSparse(network));
    assert.equal(isScanned(network, 0), method === "scans");
    const { counts, variance } = liveCounts(network, 10_000);
    disbelief.slice(0, 1100).forEach((p, arc) => assertFrequency(counts[arc], 10_000, 1 - p));
    assertFrequency(counts.slice(-rare).reduce((a, b) => a + b), 10_000 * rare, 22 / rare);
    const expected = disbelief.reduce((sum, chance) => sum + chance * (1 - chance), 0);
    assert.ok(Math.abs(variance / expected - 1) < 0.06, `${variance} against ${expected}`);
  });
}

Deno.test("near the threshold, a cascade is sparse only if its arcs are seldom live", () => {
  const ring = (degree: number, branching: number) => ({
    offsets: new Int32Array(501).map((_, node) => degree * node),
    heads: new Int32Array(500 * degree).map((_, arc) => arc % 500),
    disbelief: 1 - branching / degree,
  });
  const rings = [ring(4, 1.4), ring(4, 1.8), ring(20, 1.8), ring(20, 2.1)];
  assert.deepEqual(rings.map(isSparse), [true, false, true, false]);
});

Deno.test("arcs with one draw id share their fate, also with another network's arc", () => {
  for (const sampling of ["plain", "latin"] as const) {
    const sample = sampleOf(2000, { sampling });
    const chances = [0.3, 0.3, 0.3];
    const tied = new Draws({ ...star(chances, chances), drawIds: Int32Array.of(1, 0, 1) }, sample);
    const free = new Draws(star(chances, chances), sample);
    for (const draw of ["isLive", "isBlockable"] as const) {
      assert.equal(countOf(2000, (k) => tied[draw](0, k) === tied[draw](2, k)), 2000);
      assert.equal(countOf(2000, (k) => tied[draw](0, k) === free[draw](1, k)), 2000);
      assertFrequency(countOf(2000, (k) => tied[draw](0, k) === tied[draw](1, k)), 2000, 0.58);
    }
  }
});

Deno.test("no two streams or seeds share a scenario", () => {
  const { trial, ...named } = STREAMS;
  const streams = [...Object.values(named), ...[0, 1, 2, 3].map(trial)];
  assert.ok(Object.values(named).every((stream) => stream < trial(0)));
  for (const arcs of [100, 1100]) {
    const network = star(Array(arcs).fill(arcs > 100 ? 0.95 : 0.5));
    const seen = new Set<string>();
    for (const randomSeed of [0, 1, 2]) {
      for (const stream of streams) {
        const explorer = new Explorer(network, sampleOf(150, { randomSeed, stream }));
        for (let k = 0; k < 150; k++) {
          const copies = explorer.explore(k);
          seen.add(explorer.nodes.subarray(0, copies).join());
        }
      }
    }
    assert.equal(seen.size, 3 * streams.length * 150);
  }
});

Deno.test("a sample that would wrap round onto other draws is refused", () => {
  const network = star([0.5]);
  assert.throws(() => new Draws(network, sampleOf(2, { first: 2 ** 32 - 1 })), /last must be/);
  assert.throws(() => new Draws(network, sampleOf(1, { randomSeed: -1 })), /randomSeed must be/);
  assert.throws(() => new Explorer(network, sampleOf(1.5)), /count must be/);
});
