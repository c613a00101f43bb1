import type { Progress } from "../engine/local/mod.ts";

type Listener = (progress: Progress) => void;

/** Tells a program of a fit as a part of `solve`, since one may look each stage up in a fixed table. */
export function withFitAsSolve(onProgress?: Listener): Listener | undefined {
  return onProgress &&
    ((progress) =>
      onProgress(progress.stage === "fit" ? { ...progress, stage: "solve" } : progress));
}
