// @ts-nocheck: this is AssemblyScript, which ../build.ts checks and compiles.
/** The skips of draws/skips.ts. A cursor's last word is a threshold, and then its draw. */
import { mask } from "./access.ts";
import {
  ARC,
  drawEight,
  hitsEnd,
  LANE,
  OWN,
  prefetch,
  setHitsEnd,
  STRETCH,
  wordsAt,
} from "./hits.ts";
import {
  bucketOf,
  FIRST,
  firstNotAbove,
  NEXT,
  PRODUCT,
  SHIFT,
  slotMask,
  thresholdOf,
} from "./stretches.ts";
import { guide, products, skipping } from "./tables.ts";
import { out1, out3 } from "./threefry.ts";

/** Moves each cursor in `skipping` past its next live arc. Returns the end of those that go on. */
export function skip(end: usize, scenario: u32): usize {
  end = findLevels(drawCursors(end, scenario));
  findArcs(hitsEnd(), hitsEnd() + (end - skipping));
  return advance(end);
}

/** Gives each cursor its draw, and drops those that are sure to pass their last arc. */
function drawCursors(end: usize, scenario: u32): usize {
  const scenarios = i32x4.splat(scenario);
  let out = skipping;
  for (let at = skipping; at < end; at += 128) {
    inline.always(drawEight(at, scenarios));
    const present = (1 << min(u32(end - at) >> 4, 8)) - 1;
    out = inline.always(keepHitting(at, out1, present, out));
    out = inline.always(keepHitting(at + 64, out3, present >> 4, out));
  }
  return out;
}

/** Moves those of four cursors that are present and may hit to `out`. Returns their end. */
function keepHitting(at: usize, draws: v128, present: u32, out: usize): usize {
  const a = mask(at, 0), b = mask(at, 1), c = mask(at, 2), d = mask(at, 3);
  const kept = i32x4.bitmask(i32x4.ge_u(draws, inline.always(wordsAt(at, OWN)))) & present;
  v128.store(out, i32x4.replace_lane(a, 3, i32x4.extract_lane(draws, 0)));
  v128.store(out += kept << 4 & 16, i32x4.replace_lane(b, 3, i32x4.extract_lane(draws, 1)));
  v128.store(out += kept << 3 & 16, i32x4.replace_lane(c, 3, i32x4.extract_lane(draws, 2)));
  v128.store(out += kept << 2 & 16, i32x4.replace_lane(d, 3, i32x4.extract_lane(draws, 3)));
  return out + (kept << 1 & 16);
}

/** Turns each draw into a level, and leaves that and its bucket where the hit will go. */
function findLevels(end: usize): usize {
  const productsAt = products, slots = slotMask;
  for (let at = skipping, hit = hitsEnd(); at < end;) {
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
      while (stretch && level < load<f64>(stretch, PRODUCT)) {
        level /= load<f64>(stretch, PRODUCT);
        stretch = load<u32>(stretch, NEXT);
      }
      if (!stretch) {
        memory.copy(at, at + 16, (end -= 16) - at);
        continue;
      }
      store<u32>(at, stretch, STRETCH);
      span = load<u64>(stretch, FIRST);
    }
    const base = <u32> span & slots, length = <u32> (span >> 32) - <u32> span;
    const bucket = inline.always(bucketOf(level, load<u32>(stretch, SHIFT), length));
    store<u64>(hit, <u64> (base + bucket) << 32 | base);
    store<f64>(hit, level, 8);
    hit += 16;
    at += 16;
  }
  return end;
}

/** Finds the slot of each cursor's live arc. */
function findArcs(start: usize, stop: usize): void {
  const productsAt = products, guideAt = guide;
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
function advance(end: usize): usize {
  const productsAt = products, ifCommon = ~slotMask;
  let hit = hitsEnd(), out = skipping;
  for (let at = skipping; at < end; at += 16, hit += 16) {
    const stretch = load<u32>(at, STRETCH), span = load<u64>(stretch, FIRST);
    const slot = load<u32>(hit), arc = slot + (<u32> span & ifCommon);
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
  setHitsEnd(hit);
  return out;
}
