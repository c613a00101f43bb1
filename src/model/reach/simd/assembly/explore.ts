// @ts-nocheck: this is AssemblyScript, which ../build.ts checks and compiles.
/** One scenario's copies and live arcs. ../exports.ts says what each export does. */
import { mask, setWord, word } from "./access.ts";
import { drawMisses, drawTile, lanesBetween } from "./draw.ts";
import { ARC, HEAD, hitsEnd, LANE, STRETCH } from "./hits.ts";
import { NODE } from "./stretches.ts";
import {
  copyArcs,
  copyBlockable,
  copyHeads,
  copyNodes,
  copyOf,
  copyOffsets,
  drawn,
  heads,
  hits,
  laneOffsets,
  live,
  misses,
  offsets,
  rows,
  skipping,
  stratified,
} from "./tables.ts";
import { SUCCESS } from "./threefry.ts";

/** A breadth-first search, which lists the live arcs of a whole level and then follows them. */
export function explore(starters: u32, scenario: u32, k: u32, rowWords: u32): u32 {
  for (let copy: u32 = 0; copy < starters; copy++) setWord(copyOf, word(copyNodes, copy), copy + 1);
  setWord(copyOffsets, 0, 0);
  let copies = starters, size: u32 = 0;
  for (let copy: u32 = 0; copy < copies;) {
    const start = size;
    while (copy < copies) {
      const node = word(copyNodes, copy), row = rows ? word(rows, node) : 0;
      size = row
        ? pickStratified(node, row + (k >> 5), rowWords, k, size)
        : pick(node, scenario, size);
      setWord(copyOffsets, ++copy, size);
    }
    for (let index = start; index < size; index++) {
      const head = word(heads, word(copyArcs, index));
      copies = inline.always(meet(head, copies));
      setWord(copyHeads, index, word(copyOf, head) - 1);
    }
  }
  return forget(copies);
}

/** A counting sort, which leaves the hits' addresses in `skipping`. */
export function sortByLane(): void {
  const offsetsAt = laneOffsets, sortedAt = skipping, end = hitsEnd();
  memory.fill(offsetsAt, 0, 130 << 2);
  for (let at = hits; at < end; at += 16) takePlace(offsetsAt, load<u32>(at, LANE) + 2);
  accumulate(offsetsAt, 130);
  for (let at = hits; at < end; at += 16) {
    setWord(sortedAt, takePlace(offsetsAt, load<u32>(at, LANE) + 1), <u32> at);
  }
}

/** Numbers the lane's copies, and sorts its live arcs by tail with a counting sort. */
export function unpack(lane: u32, starters: u32): u32 {
  const from = word(laneOffsets, lane), to = word(laneOffsets, lane + 1);
  const offsetsAt = copyOffsets, sortedAt = skipping, copyAt = copyOf;
  let copies: u32 = 0;
  store<u64>(offsetsAt, 0);
  for (let index = from; index < to; index++) {
    setWord(offsetsAt, copies + 2, 0);
    copies = inline.always(meet(load<u32>(word(sortedAt, index), HEAD), copies));
  }
  for (let index = from + starters; index < to; index++) {
    takePlace(offsetsAt, word(copyAt, tailOf(word(sortedAt, index))) + 1);
  }
  accumulate(offsetsAt, copies + 1);
  for (let index = from + starters, arcsAt = copyArcs, headsAt = copyHeads; index < to; index++) {
    const at = word(sortedAt, index);
    const place = takePlace(offsetsAt, word(copyAt, tailOf(at)));
    setWord(arcsAt, place, load<u32>(at, ARC));
    setWord(headsAt, place, word(copyAt, load<u32>(at, HEAD)) - 1);
  }
  return forget(copies);
}

export function drawBlockable(count: u32, scenario: u32): void {
  const lane = scenario & 127, only = lanesBetween(lane, lane + 1);
  const missesAt = misses + (lane >> 5 << 2);
  for (let four: u32 = 0; four << 2 < count; four++) {
    const ids = mask(copyArcs, four);
    drawMisses(SUCCESS, scenario >> 7, only, ids, mask(copyBlockable, four), misses);
    for (let i: u32 = 0; i < 4; i++) {
      setWord(copyBlockable, 4 * four + i, ~word(missesAt, 4 * i) >> lane & 1);
    }
  }
}

/** Appends the node's arcs that are live in a scenario of the block. */
function pick(node: u32, scenario: u32, size: u32): u32 {
  const arcsAt = copyArcs, end = word(offsets, node + 1);
  const laneAt = live + ((scenario & 31) << 4) + (scenario >> 3 & 12);
  for (let arc = word(offsets, node); arc < end; arc = (arc | 31) + 1) {
    if (!load<u8>(drawn + (arc >> 2))) drawTile(arc >> 5);
    let bits = load<u32>(laneAt + (arc >> 5 << 9)) >> arc & <u32> -1 >> 32 - min(end - arc, 32);
    for (; bits; bits &= bits - 1) setWord(arcsAt, size++, arc + ctz(bits));
  }
  return size;
}

/** The same for a stratified node, whose first arc's word for scenario k is at `index`. */
function pickStratified(node: u32, index: u32, rowWords: u32, k: u32, size: u32): u32 {
  const arcsAt = copyArcs, bitsAt = stratified, end = word(offsets, node + 1);
  for (let arc = word(offsets, node); arc < end; arc++, index += rowWords) {
    setWord(arcsAt, size, arc);
    size += word(bitsAt, index) >> k & 1;
  }
  return size;
}

/** Gives a node a copy unless it has one, without a branch. Returns the number of copies. */
function meet(node: u32, copies: u32): u32 {
  const known = word(copyOf, node), isNew = <u32> (known == 0);
  setWord(copyNodes, copies, node);
  setWord(copyOf, node, known | copies + 1 & 0 - isNew);
  return copies + isNew;
}

function tailOf(hit: usize): u32 {
  return load<u32>(load<u32>(hit, STRETCH), NODE);
}

function forget(copies: u32): u32 {
  for (let copy: u32 = 0; copy < copies; copy++) setWord(copyOf, word(copyNodes, copy), 0);
  return copies;
}

function takePlace(counts: usize, index: u32): u32 {
  const place = word(counts, index);
  setWord(counts, index, place + 1);
  return place;
}

function accumulate(counts: usize, length: u32): void {
  for (let index: u32 = 0, sum: u32 = 0; index < length; index++) {
    setWord(counts, index, sum += word(counts, index));
  }
}
