import { HAND_OVER } from "./core.ts";
import type { Switches } from "./heuristic.ts";
import { ON_SAMPLE } from "./large/mod.ts";
import { FROM_SHORTLIST } from "./pooled/mod.ts";
import { COMMUNITY_CUTS, RIVALS, SEALING } from "./rivals/mod.ts";

/** The names that a solve's `without` may hold. */
export const HEURISTICS: readonly string[] = [
  ...new Set([...ON_SAMPLE, ...RIVALS, ...FROM_SHORTLIST].map(({ name }) => name)),
  COMMUNITY_CUTS,
  SEALING,
  HAND_OVER,
];

/** The same options, unless they name a heuristic that there is not. */
export function checkSwitches<T extends Switches>(options: T): T {
  const unknown = options.without?.find((name) => !HEURISTICS.includes(name));
  if (unknown === undefined) return options;
  throw new RangeError(
    `without names "${unknown}", which is no heuristic. Choose from ${HEURISTICS.join(", ")}.`,
  );
}
