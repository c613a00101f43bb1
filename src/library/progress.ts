import type { Progress } from "../engine/local/mod.ts";

type Listener = (progress: Progress) => void;

/** Tells a program of reading and fitting as `solve`, since one may look each stage up in a table. */
export function withFitAsSolve(onProgress?: Listener): Listener | undefined {
  return onProgress &&
    ((progress) =>
      onProgress(
        ["read", "fit"].includes(progress.stage) ? { ...progress, stage: "solve" } : progress,
      ));
}
