// @ts-nocheck: this is AssemblyScript, which ../build.ts checks and compiles.
/** The bit planes of draws/planes.ts, for four arcs and a block of scenarios at once. */
import { mask, setMask, storeTransposed, word } from "./access.ts";
import { disbelief, drawIds, drawn, live, offsets } from "./tables.ts";
import { DISBELIEF, out0, out1, out2, out3, threefry } from "./threefry.ts";

export let block: u32;
let isEven: bool;
/** The lanes of the block that belong to the sample. */
export let lanes: v128 = i32x4(0, 0, 0, 0);

export function setEven(value: bool): void {
  isEven = value;
}

/** Chooses the scenarios: lanes `from` up to `to` of a block. */
export function choose(blockIndex: u32, from: i32, to: i32): void {
  block = blockIndex;
  lanes = lanesBetween(from, to);
}

export function lanesBetween(from: i32, to: i32): v128 {
  return v128.andnot(lanesBelow(to), lanesBelow(from));
}

function lanesBelow(end: i32): v128 {
  return i32x4(lowBits(end), lowBits(end - 32), lowBits(end - 64), lowBits(end - 96));
}

function lowBits(count: i32): i32 {
  return count >= 32 ? -1 : (1 << max(count, 0)) - 1;
}

/** Fills `live` for a node's out-arcs, unless this block has done so already. */
export function drawArcsOf(node: u32): void {
  const end = (word(offsets, node + 1) + 3) >> 2;
  for (let four = word(offsets, node) >> 2; four < end; four++) drawArcs(four);
}

/** The same for arcs 4·four to 4·four + 3. */
export function drawArcs(four: u32): void {
  if (load<u8>(drawn + four)) return;
  store<u8>(drawn + four, 1);
  const ids = drawIds ? mask(drawIds, four) : i32x4.add(i32x4.splat(four << 2), i32x4(0, 1, 2, 3));
  drawMisses(DISBELIEF, block, lanes, ids, mask(disbelief, isEven ? 0 : four), live + (four << 6));
}

/**
 * Like `drawArcs`, for a *tile* of 32 arcs, which it transposes: word w of the tile's mask b has a
 * bit for each arc that is live in lane 32·w + b.
 */
export function drawTile(tile: u32): void {
  for (let four = tile << 3; four < tile + 1 << 3; four++) drawArcs(four);
  const at = live + (tile << 9);
  for (let width: u32 = 16, low: u32 = 0xffff; width; low ^= low << (width >>= 1)) {
    const lows = i32x4.splat(low);
    for (let row: u32 = 0; row < 32; row = row + width + 1 & ~width) {
      const first = mask(at, row), second = mask(at, row + width);
      const swapped = v128.and(v128.xor(i32x4.shr_u(first, width), second), lows);
      setMask(at, row, v128.xor(first, i32x4.shl(swapped, width)));
      setMask(at, row + width, v128.xor(second, swapped));
    }
  }
}

/**
 * Writes four masks to `out`: for each id, those of some lanes in which its event does not happen.
 */
export function drawMisses(
  purpose: u32,
  block: u32,
  lanes: v128,
  ids: v128,
  thresholds: v128,
  out: usize,
): void {
  const purposes = i32x4.splat(purpose), blocks = i32x4.splat(block);
  const certain = i32x4.eq(thresholds, i32x4.splat(-1));
  let digits = v128.andnot(thresholds, certain);
  // Like the generator's output, each of these holds one word of the four ids' masks.
  let hit0 = certain, hit1 = certain, hit2 = certain, hit3 = certain;
  let open0 = v128.shuffle<u32>(lanes, lanes, 0, 0, 0, 0);
  let open1 = v128.shuffle<u32>(lanes, lanes, 1, 1, 1, 1);
  let open2 = v128.shuffle<u32>(lanes, lanes, 2, 2, 2, 2);
  let open3 = v128.shuffle<u32>(lanes, lanes, 3, 3, 3, 3);
  for (let plane: u32 = 0; v128.any_true(digits); plane++) {
    inline.always(threefry(purposes, ids, blocks, i32x4.splat(plane), i32x4.splat(0)));
    const digit = i32x4.shr_s(digits, 31);
    digits = i32x4.shl(digits, 1);
    hit0 = v128.or(hit0, v128.andnot(v128.and(open0, digit), out0));
    hit1 = v128.or(hit1, v128.andnot(v128.and(open1, digit), out1));
    hit2 = v128.or(hit2, v128.andnot(v128.and(open2, digit), out2));
    hit3 = v128.or(hit3, v128.andnot(v128.and(open3, digit), out3));
    open0 = v128.andnot(open0, v128.xor(out0, digit));
    open1 = v128.andnot(open1, v128.xor(out1, digit));
    open2 = v128.andnot(open2, v128.xor(out2, digit));
    open3 = v128.andnot(open3, v128.xor(out3, digit));
    if (!v128.any_true(v128.or(v128.or(open0, open1), v128.or(open2, open3)))) break;
  }
  inline.always(
    storeTransposed(out, v128.not(hit0), v128.not(hit1), v128.not(hit2), v128.not(hit3)),
  );
}
