import { InputError } from "../src/common/mod.ts";
import {
  checkEstimate,
  checkMemory,
  checkTaskCount,
  claimRun,
  endRun,
  errorOf,
  forecast,
  isWorthShards,
  type Job,
  KEYS,
  type ListedLog,
  listLog,
  type Manifest,
  needRecord,
  openRound,
  outwaitLeases,
  overspent,
  prepare,
  readRecord,
  readRequest,
  type Request,
  type Round,
  runHere,
  settleRecord,
  shardsByKey,
  SILENT_SHARD,
  type Sized,
  type StartEvent,
  type Step,
  stepOf,
  survey,
} from "../src/pipeline/mod.ts";
import type { Call } from "./context.ts";

/** What a run was asked, with its log's parts as they were then. */
interface Asked {
  readonly request: Request;
  readonly listed?: ListedLog;
}

/** Claims a run, and opens its first round. */
export async function coordinator(event: StartEvent, call: Call): Promise<Step> {
  const { store, engine } = call;
  const { run, execution } = event;
  const claim = await claimRun(store, { run, engine, execution });
  if (claim.execution !== execution) {
    return { run, round: 0, stage: "duplicate", shards: [], message: "" };
  }
  await outwaitLeases(store);
  return await begin(run, call, async () => {
    const request = await readRequest(store, event.request);
    return { request, listed: await listLog(request, store) };
  });
}

/** Goes on from a round that read some of a run's log. */
export function resume(run: string, round: Round, call: Call): Promise<Step> {
  return begin(run, call, () => needRecord(call.store, KEYS.asked(run)), round);
}

/** Stops the freezing of a run's inputs, until shards have run these jobs. */
class Deferred extends Error {
  constructor(readonly jobs: readonly Job[]) {
    super();
  }
}

/** Opens a round that reads the log, or else freezes the inputs and opens the cells' first. */
async function begin(
  run: string,
  call: Call,
  ask: () => Promise<Asked>,
  previous?: Round,
): Promise<Step> {
  const { store, engine } = call;
  let [asked, read]: [Asked | undefined, number] = [undefined, previous?.computed.read ?? 0];
  const open = async (manifest: Sized, found: Parameters<typeof openRound>[2]) => {
    const before = { round: previous?.round ?? -1, computed: read > 0 ? { read } : {} };
    return stepOf(run, await openRound(store, { run, engine, manifest }, found, before));
  };
  const make = async (jobs: readonly Job[]) => {
    const stop = previous && await faultOf(call, run, previous, asked!.request, jobs);
    if (stop) throw new InputError(stop);
    if (isWorthShards(jobs, asked!.request.config)) throw new Deferred(jobs);
    read += jobs.length;
    return await runHere(store, jobs);
  };
  const freeze = async () => {
    const { request, listed } = asked = await ask(), { readInput, memoryMb } = call;
    const functionMb = engine === "local" ? undefined : memoryMb;
    const manifest = await prepare(request, store, {
      listed,
      make,
      attempt: run,
      functionMb,
      readInput,
    });
    checkTaskCount(manifest);
    return manifest;
  };
  try {
    const manifest = (await readRecord<Manifest>(store, KEYS.manifest(run))) ??
      (await settleRecord(store, KEYS.manifest(run), await call.work(freeze)));
    if (engine !== "local") checkMemory(manifest.cells, call.memoryMb);
    const found = await survey(store, manifest);
    if (manifest.config.maxCost !== undefined) {
      const { dollars } = await forecast(store, manifest, found, call.memoryMb);
      checkEstimate(dollars, manifest.config.maxCost);
    }
    return await open(manifest, found);
  } catch (error) {
    if (error instanceof Deferred) {
      const { request: { config } } = await settleRecord(store, KEYS.asked(run), asked!);
      const next = { stage: "read" as const, jobs: error.jobs };
      return await open({ config, summary: { arcs: 0 } }, { next, failures: [], repairs: 0 });
    }
    if (error instanceof InputError) {
      await endRun(store, run, { state: "failed", message: error.message });
    }
    throw error;
  }
}

/** Why a run cannot go on to some jobs: it has spent its money, or one of them has just failed. */
async function faultOf(
  { store, engine }: Call,
  run: string,
  round: Round,
  { config }: Request,
  jobs: readonly Job[],
): Promise<string | undefined> {
  const shards = await shardsByKey(store, run, round),
    failed = jobs.find(({ key }) => shards.has(key));
  return await overspent(store, run, engine, config) ??
    (failed &&
      await errorOf(
        store,
        { run, round: round.round, index: shards.get(failed.key)! },
        failed,
        `${failed.label} failed: ${SILENT_SHARD}.`,
      ));
}
