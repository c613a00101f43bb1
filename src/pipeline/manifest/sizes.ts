/** M, n, N and N of the paper's section 4, and one addition. */
export interface SampleSizes {
  readonly trials: number;
  readonly scenarios: number;
  /** The scenarios of one more solve, which adds a candidate and no bound; 0 for none. */
  readonly refinement: number;
  readonly screening: number;
  readonly final: number;
}
