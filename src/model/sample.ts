/**
 * A run of scenarios. Each is a pure function of the network, the seed, the stream and its number.
 */
export interface Sample {
  /** A whole number from 0 to 2^32 − 1. */
  readonly randomSeed: number;
  /** One of {@linkcode STREAMS}. Different streams have no draw in common. */
  readonly stream: number;
  /** The number of the first scenario. */
  readonly first: number;
  readonly count: number;
  /**
   * `latin` stratifies each arc's draws over these `count` scenarios: each scenario keeps its
   * distribution, but they are no longer independent, so it suits trials only. Where arcs times
   * scenarios pass some millions, only the arcs nearest the sources are stratified.
   * @default "plain"
   */
  readonly sampling?: "plain" | "latin";
}

/** The stream of each use of randomness. */
export const STREAMS = {
  screening: 0,
  final: 1,
  pilot: 2,
  audit: 3,
  /** Choices that are no scenario, such as the `random` method's. */
  choice: 4,
  /** The bounds of a budget curve. */
  curve: 9,
  trial: (index: number): number => 16 + index,
} as const;
