// @ts-nocheck: this is AssemblyScript, which ../build.ts checks and compiles.
/** What dropping one action gives back. ../../regained_by_blocks.ts has the method. */
import { mask, setMask, word } from "./access.ts";
import { drawArcsOf, lanes } from "./draw.ts";
import { arrive, isRemoved, spread, sum, undo, weightIn } from "./search.ts";
import { entries, feeders, gateHeads, heads, live, offsets } from "./tables.ts";

const NONE = i32x4(0, 0, 0, 0);

export function regain(from: u32, to: u32): f64 {
  return regainIn(lanes, from, to);
}

export function regainApartFromHub(from: u32, to: u32): f64 {
  let feeding = NONE;
  for (let gate = from; gate < to; gate++) {
    const entering = mask(entries, gate);
    if (!v128.any_true(entering)) continue;
    feeding = v128.or(feeding, v128.and(entering, feedersThrough(word(gateHeads, gate))));
  }
  const total = regainIn(v128.not(feeding), from, to);
  for (let gate = from; gate < to; gate++) {
    setMask(entries, gate, v128.and(mask(entries, gate), feeding));
  }
  return total;
}

function regainIn(some: v128, from: u32, to: u32): f64 {
  let total: u64 = 0;
  for (let gate = from; gate < to; gate++) {
    const node = word(gateHeads, gate), entering = v128.and(some, mask(entries, gate));
    if (!v128.any_true(entering)) continue;
    if (isRemoved(node)) {
      // The node stays removed, or it would also count the lanes that were set aside.
      total += weightIn(entering, node);
      drawArcsOf(node);
      for (let arc = word(offsets, node); arc < word(offsets, node + 1); arc++) {
        arrive(word(heads, arc), v128.and(entering, mask(live, arc)));
      }
    } else arrive(node, entering);
  }
  spread();
  total += sum();
  undo();
  return <f64> total;
}

export function findFeeders(hub: u32, nodes: u32, sweeps: u32): void {
  memory.fill(feeders, 0, nodes << 4);
  for (let node: u32 = 0; node < nodes; node++) drawArcsOf(node);
  setMask(feeders, hub, lanes);
  for (let grown = lanes; sweeps > 0 && v128.any_true(grown); sweeps--) {
    grown = NONE;
    for (let node: u32 = 0; node < nodes; node++) {
      const before = mask(feeders, node);
      if (isRemoved(node) || !v128.any_true(v128.xor(before, lanes))) continue;
      const after = feedersThrough(node);
      grown = v128.or(grown, v128.xor(before, after));
      setMask(feeders, node, after);
    }
  }
}

/** The lanes in which a node, or the head of one of its live arcs, is known to reach the hub. */
function feedersThrough(node: u32): v128 {
  const end = word(offsets, node + 1);
  let known = mask(feeders, node);
  for (let arc = word(offsets, node); arc < end; arc++) {
    known = v128.or(known, v128.and(mask(live, arc), mask(feeders, word(heads, arc))));
  }
  return known;
}
