import assert from "node:assert/strict";
import { Threefry, threefry2x32 } from "../../../src/model/draws/threefry.ts";

/** Counter, key and output, from `kat_vectors` in Random123 (D. E. Shaw Research). */
const KNOWN_ANSWERS = [
  [[0, 0, 0, 0], [0, 0, 0, 0], [0x531c7e4f, 0x39491ee5, 0x2c855a92, 0x3d6abf9a]],
  [[-1, -1, -1, -1], [-1, -1, -1, -1], [0xc4189358, 0x1c9cc83a, 0xd5881c67, 0x6a0a89e0]],
  [
    [0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344],
    [0xa4093822, 0x299f31d0, 0x082efa98, 0xec4e6c89],
    [0x4aa71d8f, 0x734738c2, 0x431fc6a8, 0xae6debf1],
  ],
] as const;

Deno.test("Threefry4x32-13 gives the published answers", () => {
  for (const [[c0, c1, c2, c3], [k0, k1, k2, k3], output] of KNOWN_ANSWERS) {
    const words = new Threefry(k0, k1, k2, k3).at(c0, c1, c2, c3);
    assert.deepEqual(Array.from(words, (word) => word >>> 0), output);
  }
});

Deno.test("Threefry2x32-13 gives the published answers", () => {
  assert.deepEqual(threefry2x32(Int32Array.of(0, 0), 0, 0), [0x9d1c5ec6, 0x8bd50731]);
  assert.deepEqual(threefry2x32(Int32Array.of(-1, -1), -1, -1), [0xfd36d048, 0x2d17272c]);
  const pi = threefry2x32(Int32Array.of(0x13198a2e, 0x03707344), 0x243f6a88, 0x85a308d3);
  assert.deepEqual(pi, [0xba3e4725, 0xf27d669e]);
});
