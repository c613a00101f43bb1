// @ts-nocheck: this is AssemblyScript, which ../build.ts checks and compiles.
/**
 * The running products of draws/skips.ts, in tables that find the next live arc in O(1) on average.
 *
 * Method. The bits of a float are nearly its logarithm, so shifting them sorts a stretch's products
 * into about as many buckets as it has arcs. A guide table (Chen and Asau, 1974) holds the first
 * arc of each bucket, and a search scans on from there.
 */
import { word } from "./access.ts";
import { guide, offsets, products, stretches } from "./tables.ts";

/**
 * A stretch: its arcs, the address of its node's next stretch or 0, its node, where it starts in
 * `products` and `guide`, the shift that gives a bucket, and its whole product.
 */
export const FIRST = 0, END = 4, NEXT = 8, NODE = 12, SLOT = 16, SHIFT = 20, PRODUCT = 24;

/** Stretch v is node v's first. */
export function stretchOf(node: u32): usize {
  return stretches + (node << 5);
}

/**
 * Turns each arc's disbelief in `products` into its running product. With one disbelief for all,
 * `products` holds it `shared` times, and that one stretch serves every node.
 */
export function makeStretches(nodes: u32, shared: u32, least: f64, longest: u32): void {
  const sharedLength = shared ? multiply(0, shared, least) : 0;
  const sharedShift = shared ? makeGuide(0, sharedLength) : 0;
  let free = nodes;
  for (let node: u32 = 0; node < nodes; node++) {
    const end = word(offsets, node + 1);
    let stretch = stretchOf(node);
    memory.fill(stretch, 0, 32);
    for (let arc = word(offsets, node); arc < end; stretch = load<u32>(stretch, NEXT)) {
      const slot = shared ? 0 : arc;
      const length = shared
        ? min(sharedLength, end - arc)
        : multiply(slot, min(longest, end - arc), least);
      store<u32>(stretch, arc, FIRST);
      store<u32>(stretch, arc += length, END);
      store<u32>(stretch, arc < end ? stretchOf(free++) : 0, NEXT);
      store<u32>(stretch, node, NODE);
      store<u32>(stretch, slot, SLOT);
      store<u32>(stretch, shared ? sharedShift : makeGuide(slot, length), SHIFT);
      store<f64>(stretch, productAt(slot + length - 1), PRODUCT);
    }
  }
}

/** How many of a stretch's products are above a level. The last is not. */
export function countAbove(stretch: usize, level: f64): u32 {
  const slot = load<u32>(stretch, SLOT), last = load<u32>(stretch, END) - load<u32>(stretch) - 1;
  const bucket = <u32> min(depthOf(level) >> load<u32>(stretch, SHIFT), <u64> last);
  const levels = f64x2.splat(level);
  let count = <u32> load<u16>(guide + (slot + bucket << 1));
  while (true) {
    const at = products + (slot + count << 3);
    const low = f64x2.gt(v128.load(at), levels), high = f64x2.gt(v128.load(at, 16), levels);
    const above = ctz(~i32x4.bitmask(v128.shuffle<u32>(low, high, 0, 2, 4, 6)));
    count += above;
    if (above < 4) return count;
  }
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
