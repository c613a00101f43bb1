// @ts-nocheck: this is AssemblyScript, which ../build.ts checks and compiles.
/** The gates of ../../gates.ts in a block's search. ../exports.ts says what each export does. */
import { mask, setMask, word } from "./access.ts";
import { block, drawArcs, drawMisses, lanes, lanesBetween } from "./draw.ts";
import { arrive, isRemoved, remove, restore } from "./search.ts";
import {
  entries,
  gateArcs,
  gateHeads,
  gateIds,
  gateLanes,
  gateSuccess,
  gateTails,
  kept,
  live,
  reached,
} from "./tables.ts";
import { SUCCESS } from "./threefry.ts";

const NONE = i32x4(0, 0, 0, 0);

let arcGates: u32 = 0, gateCount: u32 = 0;
let removes: bool = false;

export function close(arcCount: u32, count: u32, removing: bool): void {
  arcGates = arcCount;
  gateCount = count;
  removes = removing;
  for (let four: u32 = 0; four << 2 < arcGates; four++) {
    drawMisses(
      SUCCESS,
      block,
      lanes,
      mask(gateIds, four),
      mask(gateSuccess, four),
      gateLanes + (four << 6),
    );
  }
  for (let gate: u32 = 0; gate < arcGates; gate++) {
    const arc = word(gateArcs, gate);
    drawArcs(arc >> 2);
    setMask(gateLanes, gate, v128.andnot(mask(live, arc), mask(gateLanes, gate)));
    toggle(gate);
  }
  for (let gate = arcGates; gate < count; gate++) {
    setMask(gateLanes, gate, NONE);
    if (removes) remove(word(gateHeads, gate));
  }
}

export function start(node: u32, gate: u32, from: i32, to: i32): void {
  const starting = v128.and(lanes, lanesBetween(from, to));
  if (gate == gateCount || removes) arrive(node, starting);
  else setMask(gateLanes, gate, v128.or(mask(gateLanes, gate), starting));
}

export function open(gate: u32): void {
  const head = word(gateHeads, gate);
  if (gate < arcGates) {
    toggle(gate);
    const tail = word(gateTails, gate);
    if (!isRemoved(tail)) arrive(head, v128.and(mask(reached, tail), mask(gateLanes, gate)));
  } else if (removes) restore(head);
  else arrive(head, mask(gateLanes, gate));
}

export function closeAgain(gate: u32): void {
  if (gate < arcGates) toggle(gate);
}

export function aim(gate: u32, canOpen: bool): void {
  const head = word(gateHeads, gate);
  let entering = mask(gateLanes, gate);
  if (gate < arcGates) {
    const tail = word(gateTails, gate);
    entering = isRemoved(tail) || isRemoved(head) ? NONE : v128.and(entering, mask(kept, tail));
  } else if (removes) entering = mask(kept, head);
  setMask(entries, gate, canOpen ? entering : NONE);
}

function toggle(gate: u32): void {
  const arc = word(gateArcs, gate);
  setMask(live, arc, v128.xor(mask(live, arc), mask(gateLanes, gate)));
}
