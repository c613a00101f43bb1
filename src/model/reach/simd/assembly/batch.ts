// @ts-nocheck: this is AssemblyScript, which ../build.ts checks and compiles.
/**
 * Draws up to 128 scenarios of a sparse cascade together. ../../batches.ts has the method, and
 * ../exports.ts says what each export does.
 *
 * The loops write before they know whether to, and then add 0 or 1 to a count, since no processor
 * can predict a draw. They keep tables in locals, which stay in registers.
 */
import { mask, setMask, setWord, word } from "./access.ts";
import { countAbove, END, NEXT, NODE, PRODUCT, SLOT } from "./stretches.ts";
import {
  copyNodes,
  cursorArcs,
  cursorLanes,
  cursorLevels,
  cursorStretches,
  heads,
  hits,
  laneReach,
  offsets,
  picked,
  products,
  rows,
  seen,
  stratified,
  stretches,
  weight,
} from "./tables.ts";
import { out0, SKIP, threefry } from "./threefry.ts";

/** A hit, of 16 bytes: a live arc in a lane. A start is a hit that has only a head and a lane. */
export const ARC = 0, TAIL = 4, HEAD = 8, LANE = 12;

export let hitCount: u32 = 0;
let cursorCount: u32 = 0;

export function clearBatch(): void {
  hitCount = cursorCount = 0;
  memory.fill(laneReach, 0, 512);
}

export function addStarters(lane: u32, count: u32): void {
  const at = hits + (hitCount << 4), nodesAt = copyNodes;
  for (let index: u32 = 0; index < count; index++) {
    store<u32>(at + (index << 4), word(nodesAt, index), HEAD);
    store<u32>(at + (index << 4), lane, LANE);
  }
  hitCount += count;
}

export function drawBatch(first: u32, k: u32, rowWords: u32, room: u32): bool {
  let followed: u32 = 0, fits = true;
  while (true) {
    const end = hitCount, opened = cursorCount;
    follow(followed, end);
    followed = end;
    if (rows) fits = pickStratified(opened, k, rowWords, room);
    fits = fits && hitCount + cursorCount <= room;
    if (!fits || cursorCount == 0 && hitCount == end) break;
    lowerLevels(first + k);
    advance(keepHitting());
  }
  for (let at = hits, end = at + (followed << 4), seenAt = seen; at < end; at += 16) {
    setMask(seenAt, load<u32>(at, HEAD), i32x4.splat(0));
  }
  return fits;
}

/** Counts each head that is new to its lane, and puts a cursor on its first arc. */
function follow(from: u32, to: u32): void {
  const seenAt = seen, weightAt = weight, reachAt = laneReach, stretchesAt = stretches;
  const arcsAt = cursorArcs, lanesAt = cursorLanes, levelsAt = cursorLevels;
  const cursorsAt = cursorStretches;
  let count = cursorCount;
  for (let at = hits + (from << 4), end = hits + (to << 4); at < end; at += 16) {
    const head = load<u32>(at, HEAD), lane = load<u32>(at, LANE);
    const bitsAt = seenAt + (head << 4) + (lane >> 5 << 2), bits = load<u32>(bitsAt);
    const isNew = ~bits >> lane & 1, stretch = stretchesAt + (head << 5);
    store<u32>(bitsAt, bits | 1 << lane);
    setWord(reachAt, lane, word(reachAt, lane) + isNew * word(weightAt, head));
    setWord(arcsAt, count, load<u32>(stretch));
    setWord(lanesAt, count, lane);
    setWord(cursorsAt, count, <u32> stretch);
    store<f64>(levelsAt + (count << 3), 1);
    count += isNew & <u32> (load<u32>(stretch, END) != 0);
  }
  cursorCount = count;
}

/** Multiplies each cursor's level by its uniform number. */
function lowerLevels(scenario: u32): void {
  const arcsAt = cursorArcs, lanesAt = cursorLanes, levelsAt = cursorLevels;
  const scenarios = i32x4.splat(scenario), zero = i32x4.splat(0);
  // Under this exponent, the 32 bits count in steps of 2^−32 from 2^20.
  const exponent = i32x4.splat(0x41300000), origin = f64x2.splat(1048576.0 - 0.5 / 4294967296.0);
  for (let four: u32 = 0, end = cursorCount + 3 >> 2; four < end; four++) {
    const lanes = i32x4.add(scenarios, mask(lanesAt, four)), at = levelsAt + (four << 5);
    inline.always(threefry(i32x4.splat(SKIP), mask(arcsAt, four), lanes, zero, zero));
    const low = f64x2.sub(v128.shuffle<u32>(out0, exponent, 0, 4, 1, 5), origin);
    const high = f64x2.sub(v128.shuffle<u32>(out0, exponent, 2, 6, 3, 7), origin);
    v128.store(at, f64x2.mul(v128.load(at), low));
    v128.store(at, f64x2.mul(v128.load(at, 16), high), 16);
  }
}

/** Lists in `picked` the cursors that have a live arc ahead, and returns how many. */
function keepHitting(): u32 {
  const levelsAt = cursorLevels, cursorsAt = cursorStretches, pickedAt = picked;
  let count: u32 = 0;
  for (let cursor: u32 = 0, end = cursorCount; cursor < end; cursor++) {
    let stretch = word(cursorsAt, cursor), level = load<f64>(levelsAt + (cursor << 3));
    let misses = <u32> (level < load<f64>(stretch, PRODUCT));
    // This is rare: most stretches that have a next one end in a product of 0.
    while (load<u32>(stretch, NEXT) & 0 - misses) {
      store<f64>(levelsAt + (cursor << 3), level /= load<f64>(stretch, PRODUCT));
      setWord(cursorsAt, cursor, stretch = load<u32>(stretch, NEXT));
      misses = <u32> (level < load<f64>(stretch, PRODUCT));
    }
    setWord(pickedAt, count, cursor);
    count += 1 - misses;
  }
  return count;
}

/** Notes the next live arc of each picked cursor, and keeps those that have arcs after it. */
function advance(pickedCount: u32): void {
  const arcsAt = cursorArcs, lanesAt = cursorLanes, levelsAt = cursorLevels;
  const cursorsAt = cursorStretches, pickedAt = picked, start = hits + (hitCount << 4);
  let count: u32 = 0;
  for (let index: u32 = 0, at = start; index < pickedCount; index++, at += 16) {
    const cursor = word(pickedAt, index), stretch = word(cursorsAt, cursor);
    const passed = inline.always(countAbove(stretch, load<f64>(levelsAt + (cursor << 3))));
    const arc = load<u32>(stretch) + passed, lane = word(lanesAt, cursor);
    store<u32>(at, arc, ARC);
    store<u32>(at, load<u32>(stretch, NODE), TAIL);
    store<u32>(at, lane, LANE);
    const isLast = arc + 1 == load<u32>(stretch, END);
    const next = select<u32>(load<u32>(stretch, NEXT), stretch, isLast);
    const product = load<u64>(products + (load<u32>(stretch, SLOT) + passed << 3));
    setWord(arcsAt, count, arc + 1);
    setWord(lanesAt, count, lane);
    setWord(cursorsAt, count, next);
    store<u64>(levelsAt + (count << 3), select<u64>(reinterpret<u64>(1.0), product, isLast));
    count += <u32> (next != 0);
  }
  cursorCount = count;
  hitCount += pickedCount;
  for (let at = start, end = start + (pickedCount << 4), headsAt = heads; at < end; at += 16) {
    store<u32>(at, word(headsAt, load<u32>(at, ARC)), HEAD);
  }
}

/** Replaces the new cursors of stratified nodes with those nodes' live arcs, if they fit. */
function pickStratified(from: u32, k: u32, rowWords: u32, room: u32): bool {
  let count = from;
  for (let cursor = from; cursor < cursorCount; cursor++) {
    const stretch = word(cursorStretches, cursor), node = load<u32>(stretch, NODE);
    const row = word(rows, node), lane = word(cursorLanes, cursor), end = word(offsets, node + 1);
    let arc = load<u32>(stretch);
    if (!row) {
      setWord(cursorArcs, count, arc);
      setWord(cursorLanes, count, lane);
      setWord(cursorStretches, count++, stretch);
      continue;
    }
    if (hitCount + end - arc > room) return false;
    for (let index = row + (k + lane >> 5); arc < end; arc++, index += rowWords) {
      if (!(word(stratified, index) >> k + lane & 1)) continue;
      setMask(hits, hitCount++, i32x4(arc, node, word(heads, arc), lane));
    }
  }
  cursorCount = count;
  return true;
}
