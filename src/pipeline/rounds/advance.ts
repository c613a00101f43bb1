import type { Store } from "../../store/mod.ts";
import type { Manifest } from "../manifest/mod.ts";
import { type Round, saveRound } from "./rounds.ts";
import type { Engine } from "./run.ts";
import { packShards, shardSecondsOf, type Sized } from "./shards.ts";
import type { Survey } from "./survey.ts";

/** A run that is under way. */
export interface Running {
  readonly run: string;
  readonly engine: Engine;
  readonly manifest: Manifest;
}

/**
 * Packs the jobs that are due into the round after `previous`. With none due, the round has no
 * shards, so that the reducer publishes at once.
 */
export function openRound(
  store: Store,
  { run, engine, manifest }: Omit<Running, "manifest"> & { readonly manifest: Sized },
  { next, failures, repairs }: Pick<Survey, "next" | "failures" | "repairs">,
  previous: Pick<Round, "round" | "computed">,
): Promise<Round> {
  const { stage, jobs } = next ?? { stage: "solve" as const, jobs: [] };
  const computed = { ...previous.computed };
  computed[stage] = (computed[stage] ?? 0) + jobs.length;
  const head = { round: previous.round + 1, stage, message: "", computed, failures };
  const { maxCost, prices } = manifest.config;
  return saveRound(
    store,
    run,
    { ...head, repairs, cap: { maxCost, prices } },
    packShards(jobs, shardSecondsOf(manifest, engine)),
  );
}
