import { InputError } from "../src/common/mod.ts";
import {
  checkEstimate,
  checkMemory,
  checkTaskCount,
  claimRun,
  endRun,
  forecast,
  freeze,
  KEYS,
  type Manifest,
  openRound,
  outwaitLeases,
  readRecord,
  readRequest,
  settleRecord,
  type StartEvent,
  type Step,
  stepOf,
  survey,
} from "../src/pipeline/mod.ts";
import type { Call } from "./context.ts";

/** Claims a run, freezes its inputs, and opens its first round. */
export async function coordinator(event: StartEvent, call: Call): Promise<Step> {
  const { store, engine } = call;
  const { run, execution } = event;
  const claim = await claimRun(store, { run, engine, execution });
  if (claim.execution !== execution) {
    return { run, round: 0, stage: "duplicate", shards: [], message: "" };
  }
  await outwaitLeases(store);
  try {
    const manifest = (await readRecord<Manifest>(store, KEYS.manifest(run))) ??
      (await settleRecord(
        store,
        KEYS.manifest(run),
        await call.work(() => freshManifest(event, call)),
      ));
    if (engine !== "local") checkMemory(manifest.cells, call.memoryMb);
    const found = await survey(store, manifest);
    if (manifest.config.maxCost !== undefined) {
      const { dollars } = await forecast(store, manifest, found, call.memoryMb);
      checkEstimate(dollars, manifest.config.maxCost);
    }
    return stepOf(run, await openRound(store, { run, engine, manifest }, found));
  } catch (error) {
    if (error instanceof InputError) {
      await endRun(store, run, { state: "failed", message: error.message });
    }
    throw error;
  }
}

async function freshManifest(event: StartEvent, { store, readInput }: Call): Promise<Manifest> {
  const manifest = await freeze({
    request: await readRequest(store, event.request),
    store,
    readInput,
  });
  checkTaskCount(manifest);
  return manifest;
}
