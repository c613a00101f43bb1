import { InputError, messageOf } from "../../common/mod.ts";
import {
  endRun,
  keepAlive,
  KEYS,
  type Manifest,
  needRecord,
  newRunId,
  type Request,
  saveRequest,
  type Step,
} from "../../pipeline/mod.ts";
import type { Store } from "../../store/mod.ts";
import { drive, send } from "./drive.ts";
import { type LocalOptions, withDriver } from "./resources.ts";

/**
 * Runs a whole grid on this machine, and returns its last step: `done` or `failed`. Either way the
 * outputs are in the store. Tasks that the store already holds are not run again.
 *
 * @throws {InputError} on bad input, or the signal's reason if it is aborted
 */
export async function runLocally(
  request: Request,
  store: Store,
  options: LocalOptions = {},
): Promise<Step> {
  const run = newRunId(request.config.name);
  await saveRequest(store, KEYS.request(run), request);
  await using _ = await keepAlive(store, run);
  try {
    return await withDriver(store, request, options, async (driver) => {
      const started = await send<Step>(driver, { stage: "start", run, request: KEYS.request(run) });
      const first = await drive(driver, started, ["read"]);
      const { notes } = await needRecord<Manifest>(store, KEYS.manifest(run));
      for (const note of notes) options.onNote?.(note);
      return await drive(driver, first);
    });
  } catch (error) {
    const state = options.signal?.aborted ? "stopped" : "failed";
    if (!(error instanceof InputError)) {
      // The run may not have been claimed yet, and the first error is the one to report.
      await endRun(store, run, { state, message: messageOf(error) }).catch(() => {});
    }
    throw error;
  }
}
