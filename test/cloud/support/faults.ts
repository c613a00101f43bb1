/** Scripts of bad luck. They count events and never read the clock, so load does not change them. */
import type { PipelineEvent } from "../../../src/pipeline/mod.ts";
import type { Fault } from "./lambda.ts";
import { REFUSALS, type S3Call } from "./s3.ts";

const SHARD_FAULTS: Fault[] = [{ killedAtWrite: 1 }, "timed out", "throttled", "duplicated"];

/**
 * Every `period`th invocation of a shard meets the next of four faults. The coordinator and every
 * reducer are killed, each at a later write than the one before, and then run twice at once.
 */
export function unluckyInvocations(period = 4) {
  let [shards, others] = [0, 0];
  return (event: PipelineEvent): Fault | undefined => {
    if ("index" in event) {
      return SHARD_FAULTS[(shards++ / period) % SHARD_FAULTS.length];
    }
    return others++ % 2 === 0 ? { killedAtWrite: 1 + Math.floor(others / 2) } : "duplicated";
  };
}

/** Every seventh call fails, and so does every fifth conditional write. `seen` gets each status. */
export function unluckyCalls(seen: Set<number>) {
  const refusals = [REFUSALS.internal, REFUSALS.slowDown, REFUSALS.answerLost];
  let [calls, conditional] = [0, 0];
  return (call: S3Call) => {
    const refusal = call.conditional && ++conditional % 5 === 0
      ? REFUSALS.conflict
      : refusals.at(++calls % 7 === 0 ? (calls / 7) % refusals.length : Infinity);
    if (refusal) seen.add(refusal.status);
    return refusal;
  };
}
