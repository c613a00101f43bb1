// @ts-nocheck: this is AssemblyScript, which ../build.ts checks and compiles.
/**
 * A search of 128 scenarios at once. Each node has a mask of the lanes that have reached it, and an
 * arc passes on those in which it is live. A node waits for a visit whenever its mask has grown.
 * ../exports.ts says what each export does.
 */
import { mask, setMask, setWord, word } from "./access.ts";
import { drawArcsOf, lanes } from "./draw.ts";
import {
  heads,
  kept,
  live,
  marks,
  offsets,
  reached,
  sums,
  touched,
  waiting,
  waitingWords,
  weight,
} from "./tables.ts";

/** The bits of `marks`. A removed node collects lanes, but neither counts nor passes them on. */
const DRAWN: u8 = 1, TOUCHED: u8 = 2, REMOVED: u8 = 4, RESTORED: u8 = 8;

/** One past the last word of `waitingWords` that has a bit set. */
let horizon: u32 = 0;
let touchedCount: u32 = 0;
export let undone: u32 = 0;

export function isRemoved(node: u32): bool {
  return (load<u8>(marks + node) & REMOVED) != 0;
}

export function remove(node: u32): void {
  store<u8>(marks + node, load<u8>(marks + node) | REMOVED);
}

export function restore(node: u32): void {
  store<u8>(marks + node, load<u8>(marks + node) ^ (REMOVED | RESTORED));
  enqueue(node);
}

export function arrive(node: u32, arrivals: v128): void {
  if (!v128.any_true(v128.andnot(arrivals, mask(reached, node)))) return;
  setMask(reached, node, v128.or(mask(reached, node), arrivals));
  enqueue(node);
}

function enqueue(node: u32): void {
  setWord(waiting, node >> 5, word(waiting, node >> 5) | 1 << node);
  setWord(waitingWords, node >> 10, word(waitingWords, node >> 10) | 1 << (node >> 5));
  horizon = max(horizon, (node >> 10) + 1);
}

/** Sweeps the waiting nodes in rising order, which reads the arcs in the order of memory. */
export function spread(): void {
  while (horizon) {
    const end = horizon;
    horizon = 0;
    for (let top: u32 = 0; top < end; top++) {
      let words = word(waitingWords, top);
      setWord(waitingWords, top, 0);
      for (; words; words &= words - 1) {
        const index = top << 5 | ctz(words);
        let nodes = word(waiting, index);
        setWord(waiting, index, 0);
        for (; nodes; nodes &= nodes - 1) visit(index << 5 | ctz(nodes));
      }
    }
  }
}

function visit(node: u32): void {
  const mark = load<u8>(marks + node);
  if (!(mark & TOUCHED)) {
    if (!(mark & DRAWN)) drawArcsOf(node);
    store<u8>(marks + node, mark | TOUCHED | DRAWN);
    setWord(touched, touchedCount++, node);
  }
  if (mark & REMOVED) return;
  const own = mask(reached, node), end = word(offsets, node + 1);
  // Locals stay in registers, which globals do not.
  const headsAt = heads, liveAt = live, reachedAt = reached, waitingAt = waiting;
  for (let arc = word(offsets, node); arc < end;) {
    // Whether a head starts to wait is hard to predict, so the loop notes it and does not branch.
    let joining: u64 = 0;
    for (const stop = min(end, arc + 64); arc < stop; arc++) {
      const head = word(headsAt, arc), before = mask(reachedAt, head);
      const arrivals = v128.andnot(v128.and(own, mask(liveAt, arc)), before);
      const joins = <u32> v128.any_true(arrivals) & ~(word(waitingAt, head >> 5) >> head);
      setMask(reachedAt, head, v128.or(before, arrivals));
      joining = joining << 1 | joins;
    }
    for (; joining; joining &= joining - 1) enqueue(word(headsAt, arc - 1 - <u32> ctz(joining)));
  }
}

/** The lanes that count at a node now and did not when the search was last kept. */
function gainOf(node: u32): v128 {
  const mark = load<u8>(marks + node);
  if (mark & REMOVED) return i32x4.splat(0);
  return mark & RESTORED ? mask(reached, node) : v128.andnot(mask(reached, node), mask(kept, node));
}

export function sumByLane(): void {
  memory.fill(sums, 0, 512);
  const sumsAt = sums;
  let everywhere: u32 = 0;
  for (let index: u32 = 0; index < touchedCount; index++) {
    const node = word(touched, index), targets = word(weight, node);
    let gain = gainOf(node);
    if (!v128.any_true(v128.xor(gain, lanes))) everywhere += targets;
    else if (targets) {
      const amount = i32x4.splat(targets);
      for (let at = sumsAt + 512; at > sumsAt; gain = i32x4.shl(gain, 4)) {
        at -= 64;
        addWhereNegative(at + 48, amount, gain);
        addWhereNegative(at + 32, amount, i32x4.shl(gain, 1));
        addWhereNegative(at + 16, amount, i32x4.shl(gain, 2));
        addWhereNegative(at, amount, i32x4.shl(gain, 3));
      }
    }
  }
  for (let bit: u32 = 0; bit < 32; bit++) {
    setMask(sumsAt, bit, i32x4.add(mask(sumsAt, bit), i32x4.splat(everywhere)));
  }
}

function addWhereNegative(at: usize, amount: v128, signs: v128): void {
  v128.store(at, i32x4.add(v128.load(at), v128.and(amount, i32x4.shr_s(signs, 31))));
}

/** The weight reached since `keep`, over all lanes. */
export function sum(): u64 {
  let total: u64 = 0;
  for (let index: u32 = 0; index < touchedCount; index++) {
    const node = word(touched, index);
    total += weightIn(gainOf(node), node);
  }
  return total;
}

export function weightIn(some: v128, node: u32): u64 {
  const count = popcnt(i64x2.extract_lane(some, 0)) + popcnt(i64x2.extract_lane(some, 1));
  return count * word(weight, node);
}

export function keep(): void {
  settle(reached, kept);
}

export function keepOpen(): void {
  for (let index: u32 = 0; index < touchedCount; index++) {
    const at = marks + word(touched, index);
    store<u8>(at, load<u8>(at) & ~RESTORED);
  }
  keep();
}

export function undo(): void {
  undone += touchedCount;
  settle(kept, reached);
}

function settle(from: usize, to: usize): void {
  for (let index: u32 = 0; index < touchedCount; index++) {
    const node = word(touched, index), mark = load<u8>(marks + node);
    setMask(to, node, mask(from, node));
    store<u8>(marks + node, mark & (REMOVED | RESTORED) ? DRAWN | REMOVED : DRAWN);
  }
  touchedCount = 0;
}
