/** The stages that fan out, in order. The solve function runs the first; evaluate, the others. */
export const STAGES = ["solve", "screen", "final", "audit"] as const;
export type Stage = typeof STAGES[number];
