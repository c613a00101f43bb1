/** How many scenarios fit in the memory of one task. @module */
import { InputError } from "../common/mod.ts";
import { type Network, scoringBytes } from "../model/mod.ts";
import { solvingBytes } from "../solve/mod.ts";

const MB = 2 ** 20;
/** No function has more memory than this. */
export const MOST_MEMORY_MB = 10_240;
/** No trial or part has fewer scenarios than this. */
export const FEWEST_SCENARIOS = 2;

/** The runtime at its peak, with its garbage; and with nothing but its own code loaded. */
const RUNTIME_BYTES = 200 * MB, IDLE_RUNTIME_BYTES = 60 * MB;
const NAME_BYTES = 60;
/** The densest samples need only this much for a live arc. */
const LEAST_LIVE_BYTES = 20;

/** What the smallest task of some kind needs, in MB. */
export interface Need {
  /** With this much it is safe. A multiple of 128. */
  readonly enough: number;
  /** With less than this it cannot run. */
  readonly least: number;
}

/** What a network asks of a task's memory. */
export interface Footprint {
  /** How many scenarios a solve can hold in `memoryMb`, or in `solving.enough` if that is more. */
  readonly scenarios: number;
  readonly scoring: Need;
  readonly solving: Need;
}

/** @param size The mean number of live arcs and starters in a scenario. */
export function footprintOf(network: Network, size: number, memoryMb: number): Footprint {
  const { offsets, heads, weight, disbelief, success } = network;
  const arrays = [offsets, heads, weight, disbelief, success]
    .reduce((sum: number, values) => sum + (typeof values === "number" ? 0 : values.byteLength), 0);
  const scoring = NAME_BYTES * weight.length + arrays + scoringBytes(network, size);
  const need = (most: number, least: number): Need => ({
    enough: 128 * Math.ceil((RUNTIME_BYTES + most) / MB / 128),
    least: Math.floor((IDLE_RUNTIME_BYTES + least) / MB),
  });

  const { fixed, perLiveArc, leastLiveArcs } = solvingBytes(network, size);
  const smallest = scoring + fixed + perLiveArc * Math.max(leastLiveArcs, FEWEST_SCENARIOS * size);
  const solving = need(smallest, scoring + LEAST_LIVE_BYTES * FEWEST_SCENARIOS * size);
  const allowed = RUNTIME_BYTES + smallest <= memoryMb * MB ? memoryMb : solving.enough;
  return {
    scenarios: Math.floor((allowed * MB - RUNTIME_BYTES - scoring - fixed) / (perLiveArc * size)),
    scoring: need(scoring, scoring),
    solving,
  };
}

/**
 * Refuses a trial that no function could hold.
 *
 * @param liveArcs The mean for a scenario.
 * @throws {InputError}
 */
export function checkTrialSize(liveArcs: number, scenarios: number): void {
  if (scenarios * liveArcs * LEAST_LIVE_BYTES <= MOST_MEMORY_MB * MB) return;
  throw new InputError(
    `A scenario has about ${Math.round(liveArcs)} live arcs, so a trial of ${scenarios} needs ` +
      `over ${MOST_MEMORY_MB} MB of memory. Lower saa.scenarios, or leave it out to have it chosen.`,
  );
}
