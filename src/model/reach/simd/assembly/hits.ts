// @ts-nocheck: this is AssemblyScript, which ../build.ts checks and compiles.
/**
 * What a batch is made of. A *hit* is a live arc in a lane, or a start, which has only a lane and a
 * head. A *cursor* is laid out alike, with the arc that it draws next, and its last word to itself.
 * Each takes 16 bytes.
 */
import { hits } from "./tables.ts";

export const ARC = 0, LANE = 4, STRETCH = 8, HEAD = 12;

export let hitCount: u32 = 0;

export function hitsEnd(): usize {
  return hits + (hitCount << 4);
}

export function setHitsEnd(end: usize): void {
  hitCount = <u32> (end - hits) >> 4;
}

/** Where `prefetch` leaves what it loads, so that the compiler keeps the loads. */
export let prefetched: u32 = 0;

/** Touches a table's entry for each hit. WebAssembly has no prefetch, but these loads overlap. */
export function prefetch(indices: usize, end: usize, table: usize, shift: u32): void {
  let sum: u32 = 0;
  for (let at = indices; at < end; at += 16) sum += load<u32>(table + (load<u32>(at) << shift));
  prefetched = sum;
}

/** The first words of four cursors, or with `second`, their second words. */
export function lowWords(a: v128, b: v128, c: v128, d: v128, second: bool): v128 {
  const ab = v128.shuffle<u32>(a, b, 0, 4, 1, 5), cd = v128.shuffle<u32>(c, d, 0, 4, 1, 5);
  return second ? v128.shuffle<u64>(ab, cd, 1, 3) : v128.shuffle<u64>(ab, cd, 0, 2);
}

export function lastWords(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = v128.shuffle<u32>(a, b, 2, 6, 3, 7), cd = v128.shuffle<u32>(c, d, 2, 6, 3, 7);
  return v128.shuffle<u64>(ab, cd, 1, 3);
}
