/** Chooses a shrinkage by how well the fit of earlier stories foresees later ones. @module */
import { evidenceOf, type Trace } from "./evidence.ts";
import { HeldOut } from "./likelihood.ts";
import { BeliefFitter, type Shrinkage } from "./shrinkage.ts";

/** The values that each setting may take, in the order that the settings are tried. */
const CHOICES: Readonly<Record<keyof Shrinkage, readonly number[]>> = {
  damping: [0, 0.5, 2, 8, 32],
  arc: [0.25, 1, 4, 16, 64, 256],
  tail: [0.25, 1, 4, 16, 64, 256],
  head: [0.25, 1, 4, 16, 64, 256],
  crowding: [0, 0.5, 1],
};

/** Where the search starts, and what a log gets that is too short to choose. */
export const DEFAULT_SHRINKAGE: Shrinkage = { damping: 0.5, arc: 1, tail: 4, head: 4, crowding: 0 };

/** A step must gain this much log-likelihood, so that a few stories do not move it by chance. */
const LEAST_GAIN = 1;

/** A fit to the stories before a cut, and the stories from there to the next cut. */
export interface Fold {
  readonly fitter: BeliefFitter;
  readonly heldOut: HeldOut;
}

/** One fold between each cut and the next. */
export function foldsOf(trace: Trace, cuts: readonly number[]): Fold[] {
  return cuts.slice(1).map((end, fold) => {
    const fitter = new BeliefFitter(trace, evidenceOf(trace, 0, cuts[fold]));
    const later = evidenceOf(trace, cuts[fold], end);
    return { fitter, heldOut: new HeldOut(trace, fitter.known, later) };
  });
}

/** Climbs from `start`, one setting at a time, until no neighbouring value scores better. */
export function chooseShrinkage(folds: readonly Fold[], start: Shrinkage): Shrinkage {
  for (const { fitter } of folds) fitter.converge(start);
  const scoreOf = (shrinkage: Shrinkage) =>
    folds.reduce((sum, fold) => sum + fold.heldOut.scoreOfShape(fold.fitter.beliefs(shrinkage)), 0);
  const tried = new Set([JSON.stringify(start)]);
  let [best, bestScore] = [start, scoreOf(start)];
  const step = (setting: keyof Shrinkage, by: number): boolean => {
    const value = CHOICES[setting][CHOICES[setting].indexOf(best[setting]) + by];
    const next = { ...best, [setting]: value };
    if (value === undefined || tried.has(JSON.stringify(next))) return false;
    tried.add(JSON.stringify(next));
    const score = scoreOf(next);
    if (!(score > bestScore + LEAST_GAIN)) return false;
    [best, bestScore] = [next, score];
    return true;
  };
  let before;
  while (before !== best) {
    before = best;
    for (const setting of Object.keys(CHOICES) as (keyof Shrinkage)[]) {
      for (const by of [1, -1]) while (step(setting, by));
    }
  }
  return best;
}
