// @ts-nocheck: this is AssemblyScript, which ../build.ts checks and compiles.
/** The generator of draws/threefry.ts, at four counters side by side. */

/** As in draws/threefry.ts. */
export const DISBELIEF = 0, SUCCESS = 1, SPARSE = 2;

const ZERO = i32x4(0, 0, 0, 0);
let seeds = ZERO, streams = ZERO, parity = ZERO;
let shortKey0 = ZERO, shortKey1 = ZERO, shortParity = ZERO;
/** The latest output: word 0 for each of the four counters, word 1 for each, and so on. */
export let out0 = ZERO, out1 = ZERO, out2 = ZERO, out3 = ZERO;

export function setKey(randomSeed: u32, stream: u32): void {
  seeds = i32x4.splat(randomSeed);
  streams = i32x4.splat(stream);
  parity = i32x4.splat(0x1bd11bda ^ randomSeed ^ stream);
  threefry(i32x4.splat(SPARSE), ZERO, ZERO, ZERO, ZERO);
  shortKey0 = out0;
  shortKey1 = out1;
  shortParity = v128.xor(i32x4.splat(0x1bd11bda), v128.xor(out0, out1));
}

// deno-fmt-ignore
export function threefry(purpose: v128, c0: v128, c1: v128, c2: v128, c3: v128): void {
  const k0 = seeds, k1 = streams, k2 = purpose, k4 = v128.xor(parity, purpose); // k3 is 0.
  let a = add(c0, k0), b = add(c1, k1), c = add(c2, k2), d = c3;
  a = add(a, b); b = mix(b, 10, a); c = add(c, d); d = mix(d, 26, c);
  a = add(a, d); d = mix(d, 11, a); c = add(c, b); b = mix(b, 21, c);
  a = add(a, b); b = mix(b, 13, a); c = add(c, d); d = mix(d, 27, c);
  a = add(a, d); d = mix(d, 23, a); c = add(c, b); b = mix(b,  5, c);
  a = add(a, k1); b = add(b, k2); d = add(add(d, k4), i32x4.splat(1));
  a = add(a, b); b = mix(b,  6, a); c = add(c, d); d = mix(d, 20, c);
  a = add(a, d); d = mix(d, 17, a); c = add(c, b); b = mix(b, 11, c);
  a = add(a, b); b = mix(b, 25, a); c = add(c, d); d = mix(d, 10, c);
  a = add(a, d); d = mix(d, 18, a); c = add(c, b); b = mix(b, 20, c);
  a = add(a, k2); c = add(c, k4); d = add(add(d, k0), i32x4.splat(2));
  a = add(a, b); b = mix(b, 10, a); c = add(c, d); d = mix(d, 26, c);
  a = add(a, d); d = mix(d, 11, a); c = add(c, b); b = mix(b, 21, c);
  a = add(a, b); b = mix(b, 13, a); c = add(c, d); d = mix(d, 27, c);
  a = add(a, d); d = mix(d, 23, a); c = add(c, b); b = mix(b,  5, c);
  b = add(b, k4); c = add(c, k0); d = add(add(d, k1), i32x4.splat(3));
  a = add(a, b); b = mix(b,  6, a); c = add(c, d); d = mix(d, 20, c);
  out0 = a; out1 = b; out2 = c; out3 = d;
}

/**
 * Threefry2x32 under the key for sparse cascades, at eight counters: (c0, c1) give `out0` and
 * `out1`, and (c2, c3) the others. Four alone would leave the processor waiting on each step.
 */
// deno-fmt-ignore
export function threefry2x32(c0: v128, c1: v128, c2: v128, c3: v128): void {
  const k0 = shortKey0, k1 = shortKey1, k2 = shortParity;
  const last1 = add(k2, i32x4.splat(1)), last2 = add(k0, i32x4.splat(2));
  const last3 = add(k1, i32x4.splat(3));
  let a = add(c0, k0), b = add(c1, k1), c = add(c2, k0), d = add(c3, k1);
  a = add(a, b); c = add(c, d); b = mix(b, 13, a); d = mix(d, 13, c);
  a = add(a, b); c = add(c, d); b = mix(b, 15, a); d = mix(d, 15, c);
  a = add(a, b); c = add(c, d); b = mix(b, 26, a); d = mix(d, 26, c);
  a = add(a, b); c = add(c, d); b = mix(b,  6, a); d = mix(d,  6, c);
  a = add(a, k1); c = add(c, k1); b = add(b, last1); d = add(d, last1);
  a = add(a, b); c = add(c, d); b = mix(b, 17, a); d = mix(d, 17, c);
  a = add(a, b); c = add(c, d); b = mix(b, 29, a); d = mix(d, 29, c);
  a = add(a, b); c = add(c, d); b = mix(b, 16, a); d = mix(d, 16, c);
  a = add(a, b); c = add(c, d); b = mix(b, 24, a); d = mix(d, 24, c);
  a = add(a, k2); c = add(c, k2); b = add(b, last2); d = add(d, last2);
  a = add(a, b); c = add(c, d); b = mix(b, 13, a); d = mix(d, 13, c);
  a = add(a, b); c = add(c, d); b = mix(b, 15, a); d = mix(d, 15, c);
  a = add(a, b); c = add(c, d); b = mix(b, 26, a); d = mix(d, 26, c);
  a = add(a, b); c = add(c, d); b = mix(b,  6, a); d = mix(d,  6, c);
  a = add(a, k0); c = add(c, k0); b = add(b, last3); d = add(d, last3);
  a = add(a, b); c = add(c, d); b = mix(b, 17, a); d = mix(d, 17, c);
  out0 = a; out1 = b; out2 = c; out3 = d;
}

function add(x: v128, y: v128): v128 {
  return i32x4.add(x, y);
}

/** x rotated left, then exclusive-ored with y. */
function mix(x: v128, bits: i32, y: v128): v128 {
  return v128.xor(v128.or(i32x4.shl(x, bits), i32x4.shr_u(x, 32 - bits)), y);
}
