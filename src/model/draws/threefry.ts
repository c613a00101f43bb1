/**
 * Threefry4x32 with 13 rounds: a keyed bijection on 128 bits, made of additions, rotations and
 * exclusive ors, so every processor agrees on it. Salmon, Moraes, Dror and Shaw, "Parallel random
 * numbers: as easy as 1, 2, 3", SC 2011.
 */

/** What a draw decides. It is a word of the key, so two purposes have no draw in common. */
export const PURPOSES = {
  disbelief: 0,
  success: 1,
  sparse: 2,
  latin: 3,
  start: 4,
  latinStart: 5,
} as const;

/** A counter-based generator: the same key and counter always give the same 128 bits. */
export class Threefry {
  /** The output of the latest {@linkcode Threefry.at}. */
  readonly words: Int32Array = new Int32Array(4);
  readonly #key = new Int32Array(5);

  /** Takes the four words of the key: in Firebreak, the seed, the stream, the purpose and 0. */
  constructor(k0: number, k1: number, k2: number, k3 = 0) {
    this.#key.set([k0, k1, k2, k3, 0x1bd11bda ^ k0 ^ k1 ^ k2 ^ k3]);
  }

  /** The four words at a counter. The array is reused by the next call. */
  // deno-fmt-ignore
  at(c0: number, c1: number, c2: number, c3 = 0): Int32Array {
    const key = this.#key, k0 = key[0], k1 = key[1], k2 = key[2], k3 = key[3], k4 = key[4];
    let a = c0 + k0 | 0, b = c1 + k1 | 0, c = c2 + k2 | 0, d = c3 + k3 | 0;
    a = a + b | 0; b = (b << 10 | b >>> 22) ^ a; c = c + d | 0; d = (d << 26 | d >>>  6) ^ c;
    a = a + d | 0; d = (d << 11 | d >>> 21) ^ a; c = c + b | 0; b = (b << 21 | b >>> 11) ^ c;
    a = a + b | 0; b = (b << 13 | b >>> 19) ^ a; c = c + d | 0; d = (d << 27 | d >>>  5) ^ c;
    a = a + d | 0; d = (d << 23 | d >>>  9) ^ a; c = c + b | 0; b = (b <<  5 | b >>> 27) ^ c;
    a = a + k1 | 0; b = b + k2 | 0; c = c + k3 | 0; d = d + k4 + 1 | 0;
    a = a + b | 0; b = (b <<  6 | b >>> 26) ^ a; c = c + d | 0; d = (d << 20 | d >>> 12) ^ c;
    a = a + d | 0; d = (d << 17 | d >>> 15) ^ a; c = c + b | 0; b = (b << 11 | b >>> 21) ^ c;
    a = a + b | 0; b = (b << 25 | b >>>  7) ^ a; c = c + d | 0; d = (d << 10 | d >>> 22) ^ c;
    a = a + d | 0; d = (d << 18 | d >>> 14) ^ a; c = c + b | 0; b = (b << 20 | b >>> 12) ^ c;
    a = a + k2 | 0; b = b + k3 | 0; c = c + k4 | 0; d = d + k0 + 2 | 0;
    a = a + b | 0; b = (b << 10 | b >>> 22) ^ a; c = c + d | 0; d = (d << 26 | d >>>  6) ^ c;
    a = a + d | 0; d = (d << 11 | d >>> 21) ^ a; c = c + b | 0; b = (b << 21 | b >>> 11) ^ c;
    a = a + b | 0; b = (b << 13 | b >>> 19) ^ a; c = c + d | 0; d = (d << 27 | d >>>  5) ^ c;
    a = a + d | 0; d = (d << 23 | d >>>  9) ^ a; c = c + b | 0; b = (b <<  5 | b >>> 27) ^ c;
    a = a + k3 | 0; b = b + k4 | 0; c = c + k0 | 0; d = d + k1 + 3 | 0;
    a = a + b | 0; b = (b <<  6 | b >>> 26) ^ a; c = c + d | 0; d = (d << 20 | d >>> 12) ^ c;
    const words = this.words;
    words[0] = a; words[1] = b; words[2] = c; words[3] = d;
    return words;
  }

  /**
   * Term `index` of the sequence named by (c0, c1, c2): uniform on (0, 1), in steps of 2^−32. Ask
   * for the terms in order from 0, one sequence at a time, since one counter serves four of them.
   */
  uniform(index: number, c0: number, c1 = 0, c2 = 0): number {
    if ((index & 3) === 0) this.at(c0, c1, c2, index >>> 2);
    return ((this.words[index & 3] >>> 0) + 0.5) * 2 ** -32;
  }
}

/**
 * Threefry2x32 with 13 rounds, from the same paper. It is half the work where a counter has only
 * two words to give.
 */
export function threefry2x32(key: Int32Array, c0: number, c1: number): [number, number] {
  const [k0, k1] = key;
  const keys = [k0, k1, 0x1bd11bda ^ k0 ^ k1];
  let a = c0 + k0 | 0, b = c1 + k1 | 0;
  for (let round = 1; round <= 13; round++) {
    const bits = ROTATIONS[round - 1 & 7], injection = round >> 2;
    a = a + b | 0;
    b = (b << bits | b >>> 32 - bits) ^ a;
    if (round & 3) continue;
    a = a + keys[injection % 3] | 0;
    b = b + keys[(injection + 1) % 3] + injection | 0;
  }
  return [a >>> 0, b >>> 0];
}

const ROTATIONS = [13, 15, 26, 6, 17, 29, 16, 24];
