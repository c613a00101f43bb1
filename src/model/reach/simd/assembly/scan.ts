// @ts-nocheck: this is AssemblyScript, which ../build.ts checks and compiles.
/** The scans of draws/scans.ts, and of bands. A cursor's last word is the end of its node's arcs. */
import { drawBands } from "./bands.ts";
import { ARC, drawEight, hitsEnd, LANE, OWN, setHitsEnd, wordsAt } from "./hits.ts";
import { FIRST_CURSOR, FIRST_STRETCH, slotMask } from "./stretches.ts";
import { bandStarts, products, scanned, scanning, topBytes } from "./tables.ts";
import { out0, out1, out2, out3, threefry2x32 } from "./threefry.ts";

/**
 * Moves each cursor in `scanning` eight arcs on. Returns the end of those that go on. It gives up
 * once the hits pass a limit.
 */
export function scan(end: usize, scenario: u32, limit: usize): usize {
  const toStretch = i32x4(0, 0, FIRST_STRETCH - FIRST_CURSOR, 0);
  if (bandStarts) drawBands(end);
  else drawTops(end, scenario);
  let hit = hitsEnd();
  for (let at = scanning, bits = scanned; at < end && hit <= limit; at += 128, bits += 8) {
    for (let live = load<u64>(bits); live; live &= live - 1, hit += 16) {
      const bit = <u32> ctz(live);
      const step = i32x4.replace_lane(toStretch, 0, bit & 7);
      v128.store(hit, i32x4.add(v128.load(at + (bit >> 3 << 4)), step));
    }
  }
  setHitsEnd(hit);
  let out = scanning;
  for (let at = scanning; at < end; at += 16) {
    const cursor = i32x4.add(v128.load(at), i32x4(8, 0, 0, 0));
    v128.store(out, cursor);
    out += <u32> (i32x4.extract_lane(cursor, 0) < i32x4.extract_lane(cursor, 3)) << 4;
  }
  return out;
}

/** Gives each cursor its byte of `liveBits`, in `scanned`. */
function drawTops(end: usize, scenario: u32): void {
  const scenarios = i32x4.splat(scenario);
  memory.fill(end, 0, 7 << 4);
  for (let at = scanning, bits = scanned; at < end; at += 128, bits += 8) {
    inline.always(drawEight(at, scenarios));
    const low = out2, high = out3;
    store<u32>(bits, inline.always(liveBits(at, scenario, out0, out1)));
    store<u32>(bits, inline.always(liveBits(at + 64, scenario, low, high)), 4);
  }
}

/** For each of four cursors, a byte with a bit for each live arc among its next eight. */
function liveBits(at: usize, scenario: u32, low: v128, high: v128): u32 {
  const arcs = inline.always(wordsAt(at, ARC));
  const drawsAB = v128.shuffle<u32>(low, high, 0, 4, 1, 5);
  const drawsCD = v128.shuffle<u32>(low, high, 2, 6, 3, 7);
  const tops = i32x4.add(v128.and(arcs, i32x4.splat(slotMask)), i32x4.splat(<u32> topBytes));
  const topsAB = inline.always(loadPair(i32x4.extract_lane(tops, 0), i32x4.extract_lane(tops, 1)));
  const topsCD = inline.always(loadPair(i32x4.extract_lane(tops, 2), i32x4.extract_lane(tops, 3)));
  const present = inline.always(lowBits(i32x4.sub(inline.always(wordsAt(at, OWN)), arcs)));
  let live = bitsOf(i8x16.ge_u(drawsAB, topsAB), i8x16.ge_u(drawsCD, topsCD)) & present;
  let ties = bitsOf(i8x16.eq(drawsAB, topsAB), i8x16.eq(drawsCD, topsCD)) & present;
  for (; ties; ties &= ties - 1) {
    const bit = ctz(ties), cursor = at + (bit >> 3 << 4);
    const arc = load<u32>(cursor, ARC) + (bit & 7);
    live ^= <u32> losesTie(arc, scenario + load<u32>(cursor, LANE)) << bit;
  }
  return live;
}

/** Whether an arc is disbelieved, when its draw and its disbelief have the same top byte. */
function losesTie(arc: u32, scenario: u32): bool {
  const arcs = i32x4.splat(~arc), scenarios = i32x4.splat(scenario);
  threefry2x32(arcs, scenarios, arcs, scenarios);
  const slot = arc & slotMask;
  const draw = <u32> load<u8>(topBytes + slot) << 24 | i32x4.extract_lane(out1, 0) >>> 8;
  return (<f64> draw + 0.5) * (1.0 / 4294967296.0) <= load<f64>(products + (slot << 3));
}

function loadPair(first: usize, second: usize): v128 {
  return v128.load_lane<u64>(second, v128.load_zero<u64>(first), 1);
}

function bitsOf(low: v128, high: v128): u32 {
  return i8x16.bitmask(low) | i8x16.bitmask(high) << 16;
}

/** For each of four counts, a byte with that many of its low bits set. */
function lowBits(counts: v128): u32 {
  const halves = i16x8.narrow_i32x4_s(counts, counts);
  const missing = i8x16.sub_sat_u(i8x16.splat(8), i8x16.narrow_i16x8_u(halves, halves));
  return i32x4.extract_lane(i8x16.swizzle(i64x2(0x0103070f1f3f7fff, 0), missing), 0);
}
