// @ts-nocheck: this is AssemblyScript, which ../build.ts checks and compiles.
/** The draws of draws/bands.ts, for the cursors of a scan. */
import { ARC, LANE, OWN } from "./hits.ts";
import { bandStarts, bandWidths, heads, laneKeys, scanned, scanning } from "./tables.ts";
import { out0, out1, threefry2x32 } from "./threefry.ts";

/** Fills `laneKeys`, with this scenario in lane 0. */
export function drawKeys(scenario: u32): void {
  const zero = i32x4.splat(0);
  for (let lane: u32 = 0; lane < 128; lane += 4) {
    threefry2x32(zero, i32x4.add(i32x4.splat(scenario + lane), i32x4(0, 1, 2, 3)), zero, zero);
    v128.store(laneKeys + (lane << 3), v128.shuffle<u32>(out0, out1, 0, 4, 1, 5));
    v128.store(laneKeys + (lane << 3), v128.shuffle<u32>(out0, out1, 2, 6, 3, 7), 16);
  }
}

/** Gives each cursor a byte in `scanned`, with a bit for each live arc among its next eight. */
export function drawBands(end: usize): void {
  const headsAt = heads, startsAt = bandStarts, widthsAt = bandWidths, keysAt = laneKeys;
  let bits = scanned;
  for (let at = scanning; at < end; at += 16, bits++) {
    const arc = load<u32>(at, ARC), low = arc << 2, high = low + 16;
    const keys = v128.load_zero<u64>(keysAt + (load<u32>(at, LANE) << 3));
    const live = inline.always(onBands(keys, headsAt + low, startsAt + low, widthsAt + low)) |
      inline.always(onBands(keys, headsAt + high, startsAt + high, widthsAt + high)) << 4;
    const left = min(load<u32>(at, OWN) - arc, 8);
    store<u8>(bits, live & (1 << left) - 1);
  }
  // The bytes are read eight at a time.
  store<u64>(bits, 0);
}

/** A bit for each of four arcs whose head's number falls on its band. */
function onBands(keys: v128, headsAt: usize, startsAt: usize, widthsAt: usize): u32 {
  let x = i32x4.add(v128.load(headsAt), v128.shuffle<u32>(keys, keys, 0, 0, 0, 0));
  x = i32x4.add(stir(x, 17, 0xed5ad4bb), v128.shuffle<u32>(keys, keys, 1, 1, 1, 1));
  x = stir(stir(x, 11, 0xac4c1b51), 15, 0x31848bab);
  const along = i32x4.sub(i32x4.shr_u(x, 1), v128.load(startsAt));
  return i32x4.bitmask(i32x4.lt_u(along, v128.load(widthsAt)));
}

function stir(x: v128, shift: i32, factor: u32): v128 {
  return i32x4.mul(v128.xor(x, i32x4.shr_u(x, shift)), i32x4.splat(factor));
}
