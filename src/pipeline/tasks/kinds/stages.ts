/** The stages that fan out. A round runs the earliest that some cell waits for. */
export const STAGES = ["fit", "solve", "screen", "final", "audit", "replay"] as const;
export type Stage = typeof STAGES[number];

/** The function that runs a stage's shards. */
export function functionOf(stage: Stage): "solve" | "evaluate" {
  return stage === "fit" || stage === "solve" ? "solve" : "evaluate";
}
