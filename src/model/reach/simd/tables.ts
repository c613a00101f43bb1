/** The kernel's memory: its tables, in groups by use, with the words that each takes. @module */
import { InputError } from "../../../common/mod.ts";
import { LANES } from "../../draws/mod.ts";
import { BINARY } from "./binary.ts";
import type { Exports } from "./exports.ts";

/** What the tables must have room for. */
export interface Counts {
  readonly nodes: number;
  readonly arcs: number;
  readonly drawIds: number;
  readonly stretches: number;
  readonly gates: number;
  readonly stratifiedWords: number;
}

// A mask of lanes takes four words. Arcs, gates and copies are drawn in fours, hence the + 3.
const GROUPS = {
  network: ({ nodes, arcs }: Counts) => ({ offsets: nodes + 1, heads: arcs }),
  planes: ({ arcs, drawIds }: Counts) => ({
    /** Thresholds, as is `gateSuccess`. */
    disbelief: arcs,
    drawIds,
    /** A byte for every four arcs: whether `live` holds them. */
    drawn: arcs / 16 + 1,
    /** The lanes in which each arc carries news. */
    live: 4 * (arcs + 3),
  }),
  skips: ({ arcs, stretches }: Counts) => ({
    /** assembly/skips.ts lays these out. It reads products in eights. */
    stretches: 6 * stretches,
    products: 2 * (arcs + 8),
    uniforms: 144,
  }),
  latin: ({ nodes, stratifiedWords }: Counts) => ({
    /**
     * Where the row of each node's first arc starts in `stratified`, or 0. The others follow it.
     */
    rows: nodes,
    /** A row of bits for each stratified arc: the scenarios in which it is live. */
    stratified: stratifiedWords,
  }),
  search: ({ nodes, gates }: Counts) => ({
    weight: nodes,
    /** A byte of flags for each node. */
    marks: nodes / 4,
    /** The lanes that have reached each node: now, and at `keep`. */
    reached: 4 * nodes,
    kept: 4 * nodes,
    /** A bit for each node that has lanes to pass on, and a bit for each word of those. */
    waiting: nodes / 32,
    waitingWords: nodes / 1024,
    /** The nodes whose masks have grown since `keep`. */
    touched: nodes,
    /** The node behind each gate. The next four are for arc gates only. */
    gateHeads: gates,
    gateArcs: gates,
    gateTails: gates,
    gateIds: gates,
    gateSuccess: gates,
    /** The lanes in which each gate stops its arc, or its node's start. */
    gateLanes: 4 * (gates + 3),
    /** The lanes in which opening each gate would let news in. */
    entries: 4 * gates,
    /** The lanes in which each node is known to reach the hub. */
    feeders: 4 * nodes,
    /** A total for each lane. Lane 32·w + b is at 4·b + w. */
    sums: LANES,
  }),
  explore: ({ nodes, arcs }: Counts) => ({
    /** Each node's copy, plus 1, or 0 if it has none. */
    copyOf: nodes,
    /** One scenario, laid out as in `LiveGraph`, with the network's arc behind each live arc. */
    copyNodes: nodes + 3,
    copyOffsets: nodes + 1,
    copyHeads: arcs,
    copyArcs: arcs + 1,
  }),
};

/** A group of tables. */
export type Group = keyof typeof GROUPS;
/** Each table as a view of the kernel's memory. Those of a group that is not in use are empty. */
export type Tables = Record<
  { [G in Group]: keyof ReturnType<typeof GROUPS[G]> }[Group],
  Int32Array
>;

const PAGE_BYTES = 2 ** 16;
/** The tables that must start as zeros. The rest are written before they are read. */
const ZEROED = [
  "disbelief",
  "stretches",
  "rows",
  "waiting",
  "waitingWords",
  "gateSuccess",
  "copyOf",
  "copyOffsets",
] as const satisfies (keyof Tables)[];

let compiled: WebAssembly.Module | undefined;
/** Used again until it is collected. With a new one for each call, dead ones pile up by the GiB. */
let latest: WeakRef<WebAssembly.Instance> | undefined;

/** An instance with tables for some groups. It ends the tables of the call before. */
export function allocate(groups: Group[], counts: Counts): { run: Exports; tables: Tables } {
  const layout = Object.entries(GROUPS).flatMap(([group, sizes]) =>
    Object.entries(sizes(counts)).map(([name, size]) => (
      { name, words: groups.includes(group as Group) ? 4 * Math.ceil(size / 4) : 0 }
    ))
  );
  const bytes = layout.reduce((sum, { words }) => sum + 4 * words, 0);
  const instance = instanceWith(bytes);
  const run = instance.exports as unknown as Exports;
  const tables: Record<string, Int32Array> = {};
  let address = 0;
  for (const { name, words } of layout) {
    tables[name] = new Int32Array(run.memory.buffer, address, words);
    (instance.exports[name] as WebAssembly.Global).value = words > 0 ? address : 0;
    address += 4 * words;
  }
  for (const name of ZEROED) tables[name].fill(0);
  return { run, tables: tables as Tables };
}

function instanceWith(bytes: number): WebAssembly.Instance {
  if (bytes >= 2 ** 32) {
    throw new InputError(
      `Scoring this network takes ${(bytes / 2 ** 30).toFixed(1)} GiB, and WebAssembly has 4. ` +
        "Use level: community, or a part of the graph.",
    );
  }
  compiled ??= new WebAssembly.Module(Uint8Array.fromBase64(BINARY));
  const instance = latest?.deref() ?? new WebAssembly.Instance(compiled);
  latest = new WeakRef(instance);
  const memory = instance.exports.memory as WebAssembly.Memory;
  const missing = Math.ceil((bytes - memory.buffer.byteLength) / PAGE_BYTES);
  if (missing > 0) memory.grow(missing);
  return instance;
}
