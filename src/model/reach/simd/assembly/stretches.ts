// @ts-nocheck: this is AssemblyScript, which ../build.ts checks and compiles.
/**
 * The running products of draws/skips.ts, in tables that find the next live arc in O(1) on average.
 *
 * Method. The bits of a float are nearly its logarithm, so shifting them sorts a stretch's products
 * into about as many buckets as it has arcs. A guide table (Chen and Asau, 1974) holds the first
 * arc of each bucket, and a search goes on from there.
 */
import { setMask, word } from "./access.ts";
import { guide, nodeStates, offsets, products, stretches, topBytes, weight } from "./tables.ts";

/**
 * A stretch, of 32 bytes: its arcs, the address of its node's next stretch or 0, the threshold of
 * that one, its node, the shift that gives a bucket, and its whole product.
 */
export const FIRST = 0, NEXT = 8, NEXT_THRESHOLD = 12, NODE = 16, SHIFT = 20, PRODUCT = 24;
/**
 * A node's state fills a cache line: the lanes that reached it, its first cursor and its first
 * stretch. The cursor points at that stretch if the node skips, and at itself if it scans, so these
 * two bits of the address tell which.
 */
export const FIRST_CURSOR = 16, FIRST_STRETCH = 32;

/** A stretch starts in `products` and `guide` at its first arc masked with this. */
export let slotMask: u32 = 0;

/**
 * Turns each arc's disbelief in `products` into its running product, unless its node scans. With
 * one disbelief for all, `products` holds it `common` times, and that stretch serves every node.
 */
export function makeStretches(nodes: u32, common: u32, least: f64, longest: u32): void {
  slotMask = common ? 0 : ~0;
  for (let slot: u32 = 0; common && slot < 8; slot++) setTopByte(slot);
  const commonLength = common ? multiply(0, common, least) : 0;
  const commonShift = common ? makeGuide(0, commonLength) : 0;
  let free = <u32> stretches;
  for (let node: u32 = 0; node < nodes; node++) {
    const first = word(offsets, node), end = word(offsets, node + 1);
    const state = nodeStates + (node << 6);
    makeScan(node);
    if (isScanned(first, end)) {
      for (let arc = first; !common && arc < end; arc++) setTopByte(arc);
      continue;
    }
    // A cursor holds a stretch and its threshold where a stretch holds the next one's.
    for (let arc = first, before = state + FIRST_CURSOR; arc < end;) {
      const stretch = arc == first ? <u32> state + FIRST_STRETCH : (free += 32) - 32;
      const slot = arc & slotMask;
      const length = common
        ? min(commonLength, end - arc)
        : multiply(slot, min(longest, end - arc), least);
      const product = productAt(slot + length - 1);
      setMask(stretch, 0, i32x4(arc, arc + length, 0, 0));
      store<u32>(stretch, node, NODE);
      store<u32>(stretch, common ? commonShift : makeGuide(slot, length), SHIFT);
      store<f64>(stretch, product, PRODUCT);
      arc += length;
      store<u32>(before, stretch, NEXT);
      store<u32>(before, arc < end ? 0 : thresholdOf(product), NEXT_THRESHOLD);
      before = stretch;
    }
  }
}

export function makeScans(nodes: u32): void {
  for (let node: u32 = 0; node < nodes; node++) makeScan(node);
}

/** Gives a node a state in which it scans its arcs, if it has any. */
function makeScan(node: u32): void {
  const first = word(offsets, node), end = word(offsets, node + 1);
  const state = nodeStates + (node << 6);
  setMask(state, 0, i32x4.splat(0));
  setMask(state, 1, i32x4(first, 0, first < end ? <u32> state + FIRST_CURSOR : 0, end));
  store<u32>(state + FIRST_STRETCH, node, NODE);
}

/** A node's first cursor holds its weight in the place of a lane. */
export function loadWeights(nodes: u32): void {
  for (let node: u32 = 0; node < nodes; node++) {
    store<u32>(nodeStates + (node << 6), word(weight, node), FIRST_CURSOR + 4);
  }
}

/** A draw below this surely meets no live arc, where `chance` is the chance of that. */
export function thresholdOf(chance: f64): u32 {
  // Adding 2^52 rounds to a whole number, and leaves it in the low bits.
  return <u32> reinterpret<u64>(chance * 4294967294.0 + 4503599627370496.0);
}

/** The bucket of a level, in a stretch of some length. */
export function bucketOf(level: f64, shift: u32, length: u32): u32 {
  return <u32> min(depthOf(level) >> shift, <u64> (length - 1));
}

/** The first slot, from this one on, whose product is not above a level. There must be one. */
export function firstNotAbove(productsAt: usize, slot: u32, level: f64): u32 {
  const levels = f64x2.splat(level);
  while (true) {
    const at = productsAt + (slot << 3);
    const low = f64x2.gt(v128.load(at), levels), high = f64x2.gt(v128.load(at, 16), levels);
    const above = ctz(~i32x4.bitmask(v128.shuffle<u32>(low, high, 0, 2, 4, 6)));
    slot += above;
    if (above < 4) return slot;
  }
}

/** As in draws/scans.ts. */
function isScanned(first: u32, end: u32): bool {
  let live: f64 = 0;
  for (let arc = first; arc < end; arc++) live += 1 - productAt(arc & slotMask);
  return <f64> (end - first) <= 8 + 32 * live;
}

function setTopByte(slot: u32): void {
  store<u8>(topBytes + slot, min(<u32> (256 * productAt(slot)), 255));
}

function productAt(slot: u32): f64 {
  return load<f64>(products + (slot << 3));
}

/** Rises as a level falls from 1. */
function depthOf(level: f64): u64 {
  return reinterpret<u64>(1.0) - reinterpret<u64>(level);
}

/** Makes running products until one is below `least`, and returns how many. */
function multiply(slot: u32, most: u32, least: f64): u32 {
  let length: u32 = 0;
  for (let product: f64 = 1; length < most && product >= least; length++) {
    store<f64>(products + (slot + length << 3), product *= productAt(slot + length));
  }
  return length;
}

/** Returns the shift. The last product may be 0, so the one before it sets the scale. */
function makeGuide(slot: u32, length: u32): u32 {
  const deepest = length > 1 ? depthOf(productAt(slot + length - 2)) : 0;
  const shift = 64 - clz(deepest / length);
  for (let bucket: u32 = 0, count: u32 = 0; bucket < length; bucket++) {
    while (count + 1 < length && depthOf(productAt(slot + count)) >> shift < bucket) count++;
    store<u16>(guide + (slot + bucket << 1), count);
  }
  return <u32> shift;
}
