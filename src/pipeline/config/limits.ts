/** The most that a config may ask for. Past these it is refused before any work starts. */
export const LIMITS = {
  configBytes: 4 * 2 ** 20,
  configDepth: 16,
  /** How far YAML aliases may multiply a config. */
  aliases: 1000,
  cells: 100_000,
  /** Of one cell, its own included. A robust trial holds a sample of each. */
  worlds: 32,
  trials: 1000,
  /** In one trial. */
  trialScenarios: 10_000_000,
  /** In a screening, final or audit sample. */
  evaluationScenarios: 100_000_000,
  /** In one backtest. */
  windows: 20_000,
  /** In one run. */
  tasks: 500_000,
} as const;
