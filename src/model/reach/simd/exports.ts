import type { Table } from "./tables.ts";

/** What the WebAssembly module exports: the address of each table, and these. */
export interface Exports extends Record<Table, WebAssembly.Global> {
  readonly memory: WebAssembly.Memory;
  setKey(randomSeed: number, stream: number): void;
  /** Sets the current block, and the lanes `from` up to `to` in it. */
  choose(block: number, from: number, to: number): void;
  /** Says whether `disbelief` holds one threshold for all the arcs. */
  setEven(isEven: boolean): void;
  /** Prepares the sparse tables, once `products` holds disbelief: each arc's if `common` is 0. */
  makeStretches(nodes: number, common: number, leastProduct: number, longest: number): void;
  /** Prepares them so that every node scans, as it does with bands. */
  makeScans(nodes: number): void;
  /** Copies `weight` into the sparse tables. */
  loadWeights(nodes: number): void;
  /**
   * Lists what is reached in a scenario of the current block, which is number k of its sample, from
   * the first entries of `copyNodes`. Returns the copies. A row of `stratified` has `rowWords`.
   */
  explore(starters: number, scenario: number, k: number, rowWords: number): number;
  /** Fills `copyBlockable` for the first live arcs of the scenario that was listed last. */
  drawBlockable(count: number, scenario: number): void;

  // These draw a batch, in this order.

  clearBatch(): void;
  /** Starts a lane from the first entries of `copyNodes`. */
  addStarters(lane: number, count: number): void;
  /**
   * Fills `hits` and `laneReach`, with scenario `first` + k in lane 0. Returns 0 if out of room.
   */
  drawBatch(first: number, k: number, rowWords: number, room: number): 0 | 1;
  readonly hitCount: WebAssembly.Global;
  sortByLane(): void;
  /** Lists what is reached in a lane, as `explore` does. */
  unpack(lane: number, starters: number): number;

  // The rest search the current block.

  /** Closes all the gates. Node gates are ways in if `removes`, and starts if not. */
  close(arcGates: number, gates: number, removes: boolean): void;
  /** Opens a gate, and lets the lanes that it held back through. */
  open(gate: number): void;
  /** Closes a gate that was opened, after `undo`. */
  closeAgain(gate: number): void;
  /**
   * Starts the news at a node, given its gate or `gates` for none, in the lanes `from` up to `to`.
   */
  start(node: number, gate: number, from: number, to: number): void;
  /** Carries the news as far as it goes. */
  spread(): void;
  /** Leaves in `sums` the weight that each lane has reached since `keep`. */
  sumByLane(): void;
  /** Makes what has been reached the state that `undo` returns to. */
  keep(): void;
  /** Like `keep`, but the gates that were opened stay so. */
  keepOpen(): void;
  undo(): void;
  /** A count of the nodes that `undo` has put back. */
  readonly undone: WebAssembly.Global;

  /** Fills in a gate's `entries`, after `keep`. They are none unless one action can open it. */
  aim(gate: number, canOpen: boolean): void;
  /** The weight gained, over all lanes, if some gates let their entries in. It is then undone. */
  regain(from: number, to: number): number;
  /** Fills `feeders`, as far as some sweeps over all the nodes get. */
  findFeeders(hub: number, nodes: number, sweeps: number): void;
  /** Like `regain`, but leaves aside, in `entries`, the lanes in which any reaches the hub. */
  regainApartFromHub(from: number, to: number): number;
}
