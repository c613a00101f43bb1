/** The stages that fan out. A round runs the earliest that some cell waits for. */
export const STAGES = ["read", "fit", "solve", "screen", "final", "audit", "replay"] as const;
export type Stage = typeof STAGES[number];

/** The function that runs a stage's shards. Only the coordinator may read a user's files. */
export function functionOf(stage: Stage): "coordinator" | "solve" | "evaluate" {
  if (stage === "read") return "coordinator";
  return stage === "fit" || stage === "solve" ? "solve" : "evaluate";
}
