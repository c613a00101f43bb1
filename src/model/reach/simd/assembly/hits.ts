// @ts-nocheck: this is AssemblyScript, which ../build.ts checks and compiles.
/**
 * What a batch is made of. A *hit* is a live arc in a lane, or a start, which has only a lane and a
 * head. A *cursor* is laid out alike, with the arc that it draws next, and its last word to itself.
 * Each takes 16 bytes.
 */
import { mask } from "./access.ts";
import { hits } from "./tables.ts";
import { threefry2x32 } from "./threefry.ts";

export const ARC = 0, LANE = 4, STRETCH = 8, HEAD = 12, OWN = 12;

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

/** Draws for eight cursors, at the counters that their arcs and scenarios name. */
export function drawEight(at: usize, scenarios: v128): void {
  const arcs = inline.always(wordsAt(at, ARC)), laterArcs = inline.always(wordsAt(at + 64, ARC));
  const lanes = i32x4.add(scenarios, inline.always(wordsAt(at, LANE)));
  const laterLanes = i32x4.add(scenarios, inline.always(wordsAt(at + 64, LANE)));
  inline.always(threefry2x32(arcs, lanes, laterArcs, laterLanes));
}

/** One field of four cursors. */
export function wordsAt(at: usize, field: u32): v128 {
  const ab = inline.always(interleave(mask(at, 0), mask(at, 1), field));
  const cd = inline.always(interleave(mask(at, 2), mask(at, 3), field));
  return field & 4 ? v128.shuffle<u64>(ab, cd, 1, 3) : v128.shuffle<u64>(ab, cd, 0, 2);
}

function interleave(a: v128, b: v128, field: u32): v128 {
  return field & 8 ? v128.shuffle<u32>(a, b, 2, 6, 3, 7) : v128.shuffle<u32>(a, b, 0, 4, 1, 5);
}
