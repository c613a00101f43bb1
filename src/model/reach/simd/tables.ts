/** The kernel's memory: its tables, in groups by use, with the words that each takes. @module */
import { LANES } from "../../draws/mod.ts";

/** What the tables must have room for. */
export interface Counts {
  readonly nodes: number;
  readonly arcs: number;
  /** Whether all the arcs have one disbelief. */
  readonly isEven: boolean;
  readonly drawIds: number;
  readonly stretches: number;
  readonly products: number;
  readonly gates: number;
  readonly stratifiedWords: number;
  /** The most starts and live arcs in a batch. */
  readonly room: number;
}

/** One scenario, laid out as an `Explorer` shows it. */
const scenario = (copies: number, liveArcs: number) => ({
  copyNodes: copies + 1,
  copyOffsets: copies + 2,
  copyHeads: liveArcs,
  copyArcs: liveArcs + 3,
  /** Each live arc's threshold of success, and then whether it is blockable, by way of `misses`. */
  copyBlockable: liveArcs + 3,
  misses: 16,
});

// A mask of lanes takes four words. Gates, cursors and arcs are drawn 4, 8 and 32 at a time. The
// first five groups depend on the arcs alone, so they stay in place from one kernel to the next.
const GROUPS = {
  network: ({ nodes, arcs }: Counts) => ({
    offsets: nodes + 1,
    heads: arcs,
    weight: nodes,
    /** Each node's copy, plus 1. All 0 between scenarios. */
    copyOf: nodes,
  }),
  planes: ({ arcs, isEven, drawIds }: Counts) => ({
    /** Thresholds, as is `gateSuccess`. The same four serve all the arcs if they are even. */
    disbelief: isEven ? 4 : arcs,
    drawIds,
    /** A byte for every four arcs: whether `live` holds them. */
    drawn: arcs / 16 + 2,
    /** The lanes in which each arc carries news. */
    live: 4 * (arcs + 31),
  }),
  /** assembly/stretches.ts lays out this group and the next. */
  sparse: ({ nodes }: Counts) => ({ nodeStates: 16 * nodes }),
  skips: ({ stretches, products }: Counts) => ({
    stretches: 8 * stretches,
    /** These are read in fours. */
    products: 2 * (products + 3),
    guide: products / 2,
    topBytes: products / 4 + 2,
  }),
  bands: ({ arcs }: Counts) => ({ bandStarts: arcs + 7, bandWidths: arcs + 7 }),
  latin: ({ nodes, stratifiedWords }: Counts) => ({
    /** Where the row of each node's first arc starts in `stratified`, or 0. The others follow. */
    rows: nodes,
    /** A row of bits for each stratified arc: the scenarios in which it is live. */
    stratified: stratifiedWords,
  }),
  search: ({ nodes, gates }: Counts) => ({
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
  explore: ({ nodes, arcs }: Counts) => scenario(nodes, arcs),
  batch: ({ room }: Counts) => ({
    ...scenario(room, room),
    /** Each lane's two keys, if the arcs have bands. */
    laneKeys: 2 * LANES,
    /** Each lane's reach with no plan, and where its hits start once they are sorted. */
    laneReach: LANES,
    laneOffsets: LANES + 2,
    /**
     * assembly/hits.ts lays these out. Once a batch is drawn, `skipping` lists its hits by lane.
     */
    hits: 4 * (room + 64),
    scanned: room / 4 + 2,
    scanning: 4 * (room + 8),
    skipping: 4 * (room + 8),
  }),
};

/** A group of tables. */
export type Group = keyof typeof GROUPS;
/** The name of a table. */
export type Table = { [G in Group]: keyof ReturnType<typeof GROUPS[G]> }[Group];
/** Each table as a view of the kernel's memory. Those of a group that is not in use are empty. */
export type Tables = Record<Table, Int32Array>;
/** The words of every table, in the order of memory. */
export type Layout = ReadonlyMap<Table, number>;

/** The layout when some groups are in use. Each table starts at a multiple of 64 bytes. */
export function layoutOf(groups: readonly Group[], counts: Counts): Layout {
  const words = new Map<Table, number>();
  for (const [group, sizes] of Object.entries(GROUPS)) {
    for (const [name, size] of Object.entries(sizes(counts)) as [Table, number][]) {
      if (groups.includes(group as Group)) words.set(name, 16 * Math.ceil(size / 16));
      else if (!words.has(name)) words.set(name, 0);
    }
  }
  return words;
}

/** The memory that a layout takes. */
export function bytesOf(layout: Layout): number {
  return layout.values().reduce((sum, words) => sum + 4 * words, 0);
}
