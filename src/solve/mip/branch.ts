/** Splitting a problem in two, once its relaxation has said all that it can. @module */
import { fits, type Model } from "./model.ts";
import { OPEN, REFUSE, TAKE } from "./presolve.ts";
import type { Certificate } from "./relaxation.ts";

/** The decisions that every choice must follow if it is to reach no more than `ceiling`. */
export function forced({ bound, margin }: Certificate, ceiling: number): Uint8Array {
  const decisions = new Uint8Array(margin.length);
  for (let action = 0; action < margin.length; action++) {
    if (bound + Math.abs(margin[action]) <= ceiling) continue;
    decisions[action] = margin[action] > 0 ? TAKE : REFUSE;
  }
  return decisions;
}

/**
 * Up to two affordable sets of decisions that between them allow each choice that reaches no more
 * than `ceiling`. They differ in the action on which the most flow is undecided. As flow follows
 * cost, that is mostly a costly arc into a large community.
 */
export function split(model: Model, certificate: Certificate, ceiling: number): Uint8Array[] {
  const decisions = forced(certificate, ceiling);
  const { fraction } = model.point;
  let [pivot, most] = [-1, -1];
  for (let action = 0; action < fraction.length; action++) {
    const doubt = Math.min(fraction[action], 1 - fraction[action]) + 1e-3;
    const undecided = doubt * certificate.worth[action];
    if (decisions[action] === OPEN && undecided > most) [pivot, most] = [action, undecided];
  }
  const sides = pivot < 0 ? [decisions] : [REFUSE, TAKE].map((way) => decisions.with(pivot, way));
  return sides.filter((side) => fits(model, side));
}
