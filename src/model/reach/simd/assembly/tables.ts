// @ts-nocheck: this is AssemblyScript, which ../build.ts checks and compiles.
/**
 * Where each table starts in memory, or 0 if it is not in use. ../tables.ts says what they hold.
 */
export let offsets: usize, heads: usize, weight: usize;
export let drawn: usize, disbelief: usize, drawIds: usize, live: usize;
export let stretches: usize, products: usize, guide: usize, topBytes: usize, nodeStates: usize;
export let bandStarts: usize, bandWidths: usize;
export let rows: usize, stratified: usize;
export let marks: usize, reached: usize, kept: usize, touched: usize, sums: usize;
export let waiting: usize, waitingWords: usize;
export let gateHeads: usize, gateArcs: usize, gateTails: usize, gateIds: usize, gateSuccess: usize;
export let gateLanes: usize, entries: usize, feeders: usize;
export let laneKeys: usize, laneReach: usize, laneOffsets: usize;
export let hits: usize, scanned: usize, scanning: usize, skipping: usize;
export let copyBlockable: usize, misses: usize;
export let copyOf: usize, copyNodes: usize, copyOffsets: usize, copyHeads: usize, copyArcs: usize;
