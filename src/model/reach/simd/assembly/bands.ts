// @ts-nocheck: this is AssemblyScript, which ../build.ts checks and compiles.
/** The draws of draws/bands.ts, for the cursors of a scan. */
import { ARC, LANE, OWN } from "./hits.ts";
import { bandStarts, bandWidths, heads, scanned, scanning } from "./tables.ts";
import { out1, out3, threefry2x32 } from "./threefry.ts";

/** Gives each cursor a byte in `scanned`, with a bit for each live arc among its next eight. */
export function drawBands(end: usize, scenario: u32): void {
  const headsAt = heads, startsAt = bandStarts, widthsAt = bandWidths;
  let bits = scanned;
  for (let at = scanning; at < end; at += 16, bits++) {
    const arc = load<u32>(at, ARC), place = arc << 2;
    const scenarios = i32x4.splat(scenario + load<u32>(at, LANE));
    const low = v128.load(headsAt + place), high = v128.load(headsAt + place, 16);
    inline.always(threefry2x32(low, scenarios, high, scenarios));
    const live = inline.always(onBands(out1, startsAt + place, widthsAt + place)) |
      inline.always(onBands(out3, startsAt + place + 16, widthsAt + place + 16)) << 4;
    store<u8>(bits, live & (1 << min(load<u32>(at, OWN) - arc, 8)) - 1);
  }
  // The bytes are read eight at a time.
  store<u64>(bits, 0);
}

/** A bit for each of four draws that falls on its band. */
function onBands(draws: v128, startsAt: usize, widthsAt: usize): u32 {
  const along = i32x4.sub(i32x4.shr_u(draws, 1), v128.load(startsAt));
  return i32x4.bitmask(i32x4.lt_u(along, v128.load(widthsAt)));
}
