import { InputError } from "../src/common/mod.ts";
import {
  checkEstimate,
  checkMemory,
  claimRun,
  endRun,
  forecast,
  KEYS,
  listLog,
  type Manifest,
  needRecord,
  openRound,
  outwaitLeases,
  readRecord,
  readRequest,
  type Round,
  type StartEvent,
  type Step,
  stepOf,
  type Survey,
  survey,
} from "../src/pipeline/mod.ts";
import type { Call } from "./context.ts";
import { type Asked, freezeRun } from "./freezing.ts";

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

/** Opens a round that reads the log, or else the cells' first. */
async function begin(
  run: string,
  call: Call,
  ask: () => Promise<Asked>,
  previous?: Round,
): Promise<Step> {
  const { store, engine } = call;
  try {
    const stored = await readRecord<Manifest>(store, KEYS.manifest(run));
    const frozen = stored
      ? { manifest: stored, ranHere: 0 }
      : await call.work(async () => freezeRun(run, call, await ask(), previous));
    const [manifest, found] = "due" in frozen
      ? [
        { config: frozen.request.config, summary: { arcs: 0 } },
        { next: { stage: "read" as const, jobs: frozen.due }, failures: [], repairs: 0 },
      ]
      : [frozen.manifest, await checkedSurvey(frozen.manifest, call)];
    const read = frozen.ranHere + (previous?.computed.read ?? 0);
    const before = { round: previous?.round ?? -1, computed: { read } };
    return stepOf(run, await openRound(store, { run, engine, manifest }, found, before));
  } catch (error) {
    if (error instanceof InputError) {
      await endRun(store, run, { state: "failed", message: error.message });
    }
    throw error;
  }
}

/** What a run has to do. @throws {InputError} if it would pass its memory or its `maxCost` */
async function checkedSurvey(
  manifest: Manifest,
  { store, engine, memoryMb }: Call,
): Promise<Survey> {
  if (engine !== "local") checkMemory(manifest.cells, memoryMb);
  const found = await survey(store, manifest), { maxCost } = manifest.config;
  if (maxCost !== undefined) {
    checkEstimate((await forecast(store, manifest, found, memoryMb)).dollars, maxCost);
  }
  return found;
}
