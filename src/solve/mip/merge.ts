/**
 * Merges equal pieces, within and across scenarios.
 *
 * Two nodes whose incoming arcs match one to one, in action and in class of tail, are reached under
 * the same plans. The coarsest such partition (a backward bisimulation) is found by splitting one
 * class until nothing splits, so it sees through cycles too. O(arcs) a round. Hashes only find
 * candidates; classes are compared in full.
 *
 * @module
 */
import type { Model } from "./model.ts";
import { quotient } from "./quotient.ts";

/** Each round sees one arc deeper. A model that needs more rounds than this is left unmerged. */
const ROUNDS = 200;

/** The model with each set of equivalent nodes made one. */
export function mergeEqual(model: Model): Model {
  const nodes = model.weight.length;
  const keys = new Float64Array(model.tails.length);
  const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * nodes)));
  let classOf: Int32Array = new Int32Array(nodes).fill(1, 1);
  for (let round = 0, classes = 2; round < ROUNDS; round++) {
    const finer = split(model, classOf, keys, table.fill(0));
    if (finer.classes === nodes) break;
    if (finer.classes === classes) return quotient(model, { ...finer, gates: model.gates });
    ({ classOf, classes } = finer);
  }
  return model;
}

/** Splits each class by its nodes' incoming arcs. `table` holds the first node of each new class. */
function split(model: Model, old: Int32Array, keys: Float64Array, table: Int32Array) {
  const { offsets, tails, gates } = model;
  const nodes = old.length;
  const classOf = new Int32Array(nodes);
  let classes = 1;
  for (let node = 1; node < nodes; node++) {
    let hash = old[node];
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      keys[arc] = (gates[arc] + 1) * nodes + old[tails[arc]];
      hash = (hash + scramble(Math.imul(gates[arc], 0x9e3779b1) + old[tails[arc]])) | 0;
    }
    sortRun(keys, offsets[node], offsets[node + 1]);
    for (let slot = scramble(hash);; slot++) {
      slot &= table.length - 1;
      const other = table[slot];
      if (other === 0) {
        table[slot] = node;
        classOf[node] = classes++;
        break;
      }
      if (old[other] === old[node] && sameRun(keys, offsets, node, other)) {
        classOf[node] = classOf[other];
        break;
      }
    }
  }
  return { classOf, classes };
}

function scramble(word: number): number {
  const mixed = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >> 2;
}

/** Most runs hold two or three keys, where insertion is far quicker than the built-in sort. */
function sortRun(keys: Float64Array, first: number, end: number): void {
  if (end - first > 32) return void keys.subarray(first, end).sort();
  for (let next = first + 1; next < end; next++) {
    const key = keys[next];
    let at = next;
    for (; at > first && keys[at - 1] > key; at--) keys[at] = keys[at - 1];
    keys[at] = key;
  }
}

function sameRun(keys: Float64Array, offsets: Int32Array, one: number, other: number): boolean {
  const length = offsets[one + 1] - offsets[one];
  if (length !== offsets[other + 1] - offsets[other]) return false;
  for (let at = 0; at < length; at++) {
    if (keys[offsets[one] + at] !== keys[offsets[other] + at]) return false;
  }
  return true;
}
