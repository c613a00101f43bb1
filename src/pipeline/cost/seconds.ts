/** What a run takes beside its tasks, fitted to CPU times on five networks. @module */

/** The time that one request to S3 adds, with many in flight. */
export const REQUEST_SECONDS = 0.0015;

/** What a new process loses before its solver is compiled to full speed. */
export const WARM_UP_SECONDS = 0.7;

/** Reading a graph, grouping its users and planning the cells. */
export function coordinatorSeconds(arcs: number, cells: number): number {
  return 1.5e-6 * arcs + 3e-4 * cells;
}

/** Following every cell after each round, then writing the plans and the report. */
export function reducerSeconds(rounds: number, cells: number): number {
  return 0.3 + cells * (3e-4 * rounds + 3e-3);
}
