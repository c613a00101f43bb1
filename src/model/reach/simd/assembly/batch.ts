// @ts-nocheck: this is AssemblyScript, which ../build.ts checks and compiles.
/**
 * Draws up to 128 scenarios of a sparse cascade together. ../../batches.ts has the method, and
 * ../exports.ts says what each export does.
 *
 * The loops write before they know whether to, and then add 0 or 1 to a count, since no processor
 * can predict a draw. They keep tables in locals, which stay in registers.
 */
import { mask, setMask, setWord, word } from "./access.ts";
import {
  bucketOf,
  FIRST,
  FIRST_CURSOR,
  firstNotAbove,
  NEXT,
  NODE,
  PRODUCT,
  SHIFT,
  slotMask,
  thresholdOf,
} from "./stretches.ts";
import {
  copyNodes,
  cursors,
  guide,
  heads,
  hits,
  laneOffsets,
  laneReach,
  nodeStates,
  offsets,
  products,
  rows,
  stratified,
} from "./tables.ts";
import { skipDraws } from "./threefry.ts";

/** A hit, of 16 bytes: a live arc in a lane. A start is a hit that has only a lane and a head. */
export const ARC = 0, LANE = 4, STRETCH = 8, HEAD = 12;
// A cursor is laid out alike, with a threshold, and later its draw, in the place of the head.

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
    drawCursors(first + k);
    findLevels();
    findArcs();
    advance();
  }
  for (let at = hits, end = at + (followed << 4), statesAt = nodeStates; at < end; at += 16) {
    v128.store(statesAt + (load<u32>(at, HEAD) << 6), i32x4.splat(0));
  }
  return fits;
}

/** Counts each head that is new to its lane, and puts a cursor on its first arc. */
function follow(from: u32, to: u32): void {
  const statesAt = nodeStates, reachAt = laneReach;
  inline.always(prefetch(hits + (from << 4) + HEAD, hits + (to << 4), statesAt, 6));
  let cursor = cursors + (cursorCount << 4);
  for (let at = hits + (from << 4), end = hits + (to << 4); at < end; at += 16) {
    const lane = load<u32>(at, LANE), state = statesAt + (load<u32>(at, HEAD) << 6);
    const bitsAt = state + (lane >> 5 << 2), bits = load<u32>(bitsAt), marked = bits | 1 << lane;
    const opening = v128.and(
      v128.load(state, FIRST_CURSOR),
      i32x4.splat(0 - <u32> (marked != bits)),
    );
    store<u32>(bitsAt, marked);
    setWord(reachAt, lane, word(reachAt, lane) + i32x4.extract_lane(opening, 1));
    v128.store(cursor, i32x4.replace_lane(opening, 1, lane));
    cursor += roomFor(opening);
  }
  cursorCount = <u32> (cursor - cursors) >> 4;
}

/** WebAssembly has no prefetch, but the loads of a loop this short overlap. */
function prefetch(indices: usize, end: usize, table: usize, shift: u32): void {
  let sum: u32 = 0;
  for (let at = indices; at < end; at += 16) sum += load<u32>(table + (load<u32>(at) << shift));
  setWord(laneOffsets, 0, sum);
}

/** Closes up the cursors that have a stretch. */
function dropSpent(): void {
  let out = cursors;
  for (let at = cursors, end = at + (cursorCount << 4); at < end; at += 16) {
    v128.store(out, v128.load(at));
    out += roomFor(v128.load(at));
  }
  cursorCount = <u32> (out - cursors) >> 4;
}

function roomFor(cursor: v128): u32 {
  return <u32> (i32x4.extract_lane(cursor, 2) != 0) << 4;
}

/** Gives each cursor its draw, and drops those that are sure to pass their last arc. */
function drawCursors(scenario: u32): void {
  const scenarios = i32x4.splat(scenario), end = cursors + (cursorCount << 4);
  let out = cursors;
  for (let at = cursors; at < end; at += 64) {
    const a = mask(at, 0), b = mask(at, 1), c = mask(at, 2), d = mask(at, 3);
    const lowAB = v128.shuffle<u32>(a, b, 0, 4, 1, 5), lowCD = v128.shuffle<u32>(c, d, 0, 4, 1, 5);
    const highAB = v128.shuffle<u32>(a, b, 2, 6, 3, 7),
      highCD = v128.shuffle<u32>(c, d, 2, 6, 3, 7);
    const arcs = v128.shuffle<u64>(lowAB, lowCD, 0, 2),
      lanes = v128.shuffle<u64>(lowAB, lowCD, 1, 3);
    const draws = inline.always(skipDraws(arcs, i32x4.add(scenarios, lanes)));
    const present = (1 << min(<u32> (end - at) >> 4, 4)) - 1;
    const kept = i32x4.bitmask(i32x4.ge_u(draws, v128.shuffle<u64>(highAB, highCD, 1, 3))) &
      present;
    v128.store(out, i32x4.replace_lane(a, 3, i32x4.extract_lane(draws, 0)));
    v128.store(out += kept << 4 & 16, i32x4.replace_lane(b, 3, i32x4.extract_lane(draws, 1)));
    v128.store(out += kept << 3 & 16, i32x4.replace_lane(c, 3, i32x4.extract_lane(draws, 2)));
    v128.store(out += kept << 2 & 16, i32x4.replace_lane(d, 3, i32x4.extract_lane(draws, 3)));
    out += kept << 1 & 16;
  }
  cursorCount = <u32> (out - cursors) >> 4;
}

/** Turns each cursor's draw into a level, and finds the level's bucket. */
function findLevels(): void {
  const productsAt = products, slots = slotMask;
  let hit = hits + (hitCount << 4);
  let anySpent = false;
  for (let at = cursors, stop = at + (cursorCount << 4); at < stop; at += 16) {
    const drawn = load<u64>(at, STRETCH);
    let stretch = <u32> drawn, span = load<u64>(stretch, FIRST);
    const passed = load<u32>(at, ARC) - <u32> span;
    // Without `passed`, the product is not wanted, so the load goes where it will not wait.
    const before = load<u64>(
      productsAt + (select<u32>((<u32> span & slots) + passed - 1, 0, passed) << 3),
    );
    let level = reinterpret<f64>(select<u64>(before, reinterpret<u64>(1.0), passed)) *
      (<f64> <i64> (drawn >> 31 | 1) * (0.5 / 4294967296.0));
    if (level < load<f64>(stretch, PRODUCT)) {
      // This is rare: most stretches that have a next one end in a product of 0.
      do level /= load<f64>(stretch, PRODUCT); while (
        (stretch = load<u32>(stretch, NEXT)) && level < load<f64>(stretch, PRODUCT)
      );
      store<u32>(at, stretch, STRETCH);
      if (!stretch) {
        anySpent = true;
        continue;
      }
      span = load<u64>(stretch, FIRST);
    }
    const base = <u32> span & slots, length = <u32> (span >> 32) - <u32> span;
    const bucket = inline.always(bucketOf(level, load<u32>(stretch, SHIFT), length));
    store<u64>(hit, <u64> (base + bucket) << 32 | base);
    store<f64>(hit, level, 8);
    hit += 16;
  }
  if (anySpent) dropSpent();
}

/** Finds the slot of each cursor's live arc. */
function findArcs(): void {
  const productsAt = products, guideAt = guide;
  const start = hits + (hitCount << 4), stop = start + (cursorCount << 4);
  for (let hit = start; hit < stop; hit += 16) {
    const slots = load<u64>(hit);
    store<u32>(hit, <u32> slots + load<u16>(guideAt + (<u32> (slots >> 32) << 1)));
  }
  inline.always(prefetch(start, stop, productsAt, 3));
  for (let hit = start; hit < stop; hit += 16) {
    store<u32>(hit, inline.always(firstNotAbove(productsAt, load<u32>(hit), load<f64>(hit, 8))));
  }
}

/** Completes each cursor's hit, and moves the cursor past it. */
function advance(): void {
  const productsAt = products, unshared = ~slotMask;
  const start = hits + (hitCount << 4);
  let hit = start, out = cursors;
  for (let at = cursors, stop = at + (cursorCount << 4); at < stop; at += 16, hit += 16) {
    const stretch = load<u32>(at, STRETCH), span = load<u64>(stretch, FIRST);
    const slot = load<u32>(hit), arc = slot + (<u32> span & unshared);
    const next = load<u64>(stretch, NEXT);
    const misses = load<f64>(stretch, PRODUCT) / load<f64>(productsAt + (slot << 3));
    const same = <u64> select<u32>(0, inline.always(thresholdOf(misses)), <u32> next) << 32 |
      stretch;
    const arcInLane = <u64> load<u32>(at, LANE) << 32 | arc;
    const onward = select<u64>(next, same, arc + 1 == <u32> (span >> 32));
    store<u64>(hit, arcInLane);
    store<u32>(hit, stretch, STRETCH);
    store<u64>(out, arcInLane + 1);
    store<u64>(out, onward, STRETCH);
    out += <u32> (<u32> onward != 0) << 4;
  }
  hitCount += cursorCount;
  cursorCount = <u32> (out - cursors) >> 4;
  for (let at = start, headsAt = heads; at < hit; at += 16) {
    store<u32>(at, word(headsAt, load<u32>(at, ARC)), HEAD);
  }
}

/** Replaces the new cursors of stratified nodes with those nodes' live arcs, if they fit. */
function pickStratified(from: u32, k: u32, rowWords: u32, room: u32): bool {
  for (let index = from; index < cursorCount; index++) {
    const at = cursors + (index << 4), stretch = load<u32>(at, STRETCH);
    const node = load<u32>(stretch, NODE),
      lane = load<u32>(at, LANE),
      end = word(offsets, node + 1);
    let arc = load<u32>(at, ARC), row = word(rows, node);
    if (!row) continue;
    if (hitCount + end - arc > room) return false;
    store<u32>(at, 0, STRETCH);
    for (; arc < end; arc++, row += rowWords) {
      if (!(word(stratified, row + (k + lane >> 5)) >> k + lane & 1)) continue;
      setMask(hits, hitCount++, i32x4(arc, lane, stretch, word(heads, arc)));
    }
  }
  dropSpent();
  return true;
}
