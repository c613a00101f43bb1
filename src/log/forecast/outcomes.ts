/** What acting on each account would have done in one past window. @module */
import type { Timeline } from "../timeline.ts";

/** What the action on an account closes (see model/effects.ts), and whose shares count. */
export interface Effect {
  readonly closesStart: boolean;
  readonly closesWayIn: boolean;
  readonly closesWayOut: boolean;
  /** 1 for each user whose shares count. */
  readonly isTarget: Int32Array;
}

/**
 * Goes through the shares `first` up to `end`, and through the actions that would each have removed
 * one. Returns how many of those shares count. O(shares × depth).
 *
 * @param visit gets the share whose user is acted on
 */
export function forEachStop(
  { user, starts, up }: Timeline,
  { closesStart, closesWayIn, closesWayOut, isTarget }: Effect,
  [first, end]: readonly [number, number],
  visit: (stopped: number) => void,
): number {
  let shares = 0;
  for (let share = first; share < end; share++) {
    if (!isTarget[user[share]]) continue;
    shares++;
    // The chain ends at the first share from before the window: all above that has happened.
    for (let at = share; at >= 0; at = at < first ? -1 : up[at]) {
      const stopsOwn = at >= first && (starts[at] ? closesStart : closesWayIn);
      if (stopsOwn || (at !== share && closesWayOut)) visit(at);
    }
  }
  return shares;
}
