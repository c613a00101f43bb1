type Arc = [from: string, to: string, disbelief: number, success: number];

interface RareCase {
  readonly arcs: Arc[];
  readonly block: string;
  readonly baseline: number;
  readonly reached: number;
}

const leaves = (hub: string, count: number, disbelief = 0, success = 1): Arc[] =>
  Array.from({ length: count }, (_, leaf) => [hub, `${hub}-${leaf}`, disbelief, success]);

/** Networks whose source is s, each with the arc that is best to block and the true reaches. */
export const RARE_CASES: Record<string, RareCase> = {
  "almost sealed": {
    arcs: [["s", "g", 0.01, 0.9995], ...leaves("g", 30, 0, 0.9995)],
    block: "g",
    baseline: 31 * 0.99,
    reached: 31 * 0.99 * 0.0005,
  },
  "rare cascade": {
    arcs: [...leaves("s", 3, 0.02), ["s", "hub", 0.9998, 1], ...leaves("hub", 900)],
    block: "s-0",
    baseline: 3 * 0.98 + 0.0002 * 901,
    reached: 2 * 0.98 + 0.0002 * 901,
  },
  "tiny chances": {
    arcs: [1, 4, 7].flatMap((size): Arc[] => [
      ["s", `a${size}`, 0.9999, 0.7],
      ...leaves(`a${size}`, size, 0.5, 0.7),
    ]),
    block: "a7",
    baseline: 0.0009,
    reached: 0.000585,
  },
};
