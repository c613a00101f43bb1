// @ts-nocheck: this is AssemblyScript, which ../build.ts checks and compiles.
/**
 * Draws up to 128 scenarios of a sparse cascade together. ../../batches.ts has the method, and
 * ../exports.ts says what each export does.
 *
 * The loops write before they know whether to, and then add 0 or 1 to a count, since no processor
 * can predict a draw. They keep tables in locals, which stay in registers.
 */
import { setWord, word } from "./access.ts";
import { drawKeys } from "./bands.ts";
import { ARC, HEAD, hitsEnd, LANE, prefetch, setHitsEnd, STRETCH } from "./hits.ts";
import { scan } from "./scan.ts";
import { skip } from "./skip.ts";
import { FIRST_CURSOR, FIRST_STRETCH } from "./stretches.ts";
import {
  bandStarts,
  copyNodes,
  heads,
  hits,
  laneReach,
  nodeStates,
  offsets,
  rows,
  scanning,
  skipping,
  stratified,
} from "./tables.ts";

/** The ends of the two lists of cursors. */
let scanEnd: usize = 0, skipEnd: usize = 0;

export function clearBatch(): void {
  scanEnd = scanning;
  skipEnd = skipping;
  setHitsEnd(hits);
  memory.fill(laneReach, 0, 512);
}

export function addStarters(lane: u32, count: u32): void {
  const at = hitsEnd(), nodesAt = copyNodes;
  for (let index: u32 = 0; index < count; index++) {
    store<u32>(at + (index << 4), word(nodesAt, index), HEAD);
    store<u32>(at + (index << 4), lane, LANE);
  }
  setHitsEnd(at + (count << 4));
}

export function drawBatch(first: u32, k: u32, rowWords: u32, room: u32): bool {
  const limit = hits + (room << 4);
  if (bandStarts) drawKeys(first + k);
  let followed = hits, fits = true;
  while (fits && (followed < hitsEnd() || scanEnd > scanning || skipEnd > skipping)) {
    const newScans = scanEnd, newSkips = skipEnd;
    follow(followed, hitsEnd());
    followed = hitsEnd();
    if (rows) {
      scanEnd = pickStratified(newScans, scanEnd, k, rowWords, limit);
      skipEnd = pickStratified(newSkips, skipEnd, k, rowWords, limit);
    }
    scanEnd = scan(scanEnd, first + k, limit);
    fits = hitsEnd() + (skipEnd - skipping) <= limit;
    if (fits) skipEnd = skip(skipEnd, first + k);
    for (let at = followed, end = hitsEnd(), headsAt = heads; at < end; at += 16) {
      store<u32>(at, word(headsAt, load<u32>(at, ARC)), HEAD);
    }
  }
  for (let at = hits, statesAt = nodeStates; at < followed; at += 16) {
    v128.store(statesAt + (load<u32>(at, HEAD) << 6), i32x4.splat(0));
  }
  return fits;
}

/** Counts each head that is new to its lane, and puts a cursor on its first arc. */
function follow(start: usize, end: usize): void {
  const statesAt = nodeStates, reachAt = laneReach;
  inline.always(prefetch(start + HEAD, end, statesAt, 6));
  let toScan = scanEnd, toSkip = skipEnd;
  for (let at = start; at < end; at += 16) {
    const lane = load<u32>(at, LANE), state = statesAt + (load<u32>(at, HEAD) << 6);
    const bitsAt = state + (lane >> 5 << 2), bits = load<u32>(bitsAt), marked = bits | 1 << lane;
    const first = v128.load(state, FIRST_CURSOR), isNew = 0 - <u32> (marked != bits);
    const cursor = i32x4.replace_lane(first, 1, lane), kind = i32x4.extract_lane(first, 2) & isNew;
    store<u32>(bitsAt, marked);
    setWord(reachAt, lane, word(reachAt, lane) + (i32x4.extract_lane(first, 1) & isNew));
    v128.store(toScan, cursor);
    v128.store(toSkip, cursor);
    toScan += kind & FIRST_CURSOR;
    toSkip += (kind & FIRST_STRETCH) >> 1;
  }
  scanEnd = toScan;
  skipEnd = toSkip;
}

/** Turns the new cursors of stratified nodes into hits. Returns the end of the others. */
function pickStratified(start: usize, end: usize, k: u32, rowWords: u32, limit: usize): usize {
  let hit = hitsEnd(), out = start;
  for (let at = start; at < end; at += 16) {
    const node = load<u32>(at, STRETCH) - <u32> nodeStates >> 6, lane = load<u32>(at, LANE);
    const stretch = <u32> nodeStates + (node << 6) + FIRST_STRETCH, stop = word(offsets, node + 1);
    let row = word(rows, node);
    if (!row) v128.store((out += 16) - 16, v128.load(at));
    for (let arc = load<u32>(at, ARC); row && arc < stop && hit <= limit; arc++, row += rowWords) {
      v128.store(hit, i32x4(arc, lane, stretch, 0));
      hit += (word(stratified, row + (k + lane >> 5)) >> k + lane & 1) << 4;
    }
  }
  setHitsEnd(hit);
  return out;
}
