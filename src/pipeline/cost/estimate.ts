import { type Store, withDraft } from "../../store/mod.ts";
import type { Request } from "../config/mod.ts";
import { listLog } from "../inputs/mod.ts";
import { survey } from "../rounds/mod.ts";
import { checkTaskCount, type Job, prepare, runHere } from "../tasks/mod.ts";
import { type Forecast, forecast } from "./forecast.ts";
import { isTooLongToRead, standInsFor } from "./unread.ts";

/**
 * Plans a request as the coordinator would, and prices the tasks that a store lacks. The store is
 * only read, and so is only a sample of a large log. @throws {InputError}
 */
export async function estimateRun(
  request: Request,
  stored: Store,
  memoryMb: number = request.config.memoryMb,
): Promise<Forecast> {
  const { config } = request, store = withDraft(stored), listed = await listLog(request, store);
  const reading: (readonly Job[])[] = [];
  const make = (jobs: readonly Job[]) => {
    reading.push(jobs);
    const isGuessed = isTooLongToRead(config, listed!);
    return isGuessed ? standInsFor(store, config, listed!, jobs) : runHere(store, jobs);
  };
  const manifest = await prepare(request, store, { listed, make });
  checkTaskCount(manifest);
  return await forecast(store, manifest, await survey(store, manifest), memoryMb, reading);
}
