import { readLocation, type Store, withDraft } from "../../store/mod.ts";
import type { Request } from "../config/mod.ts";
import { freeze } from "../manifest/mod.ts";
import { survey } from "../rounds/mod.ts";
import { checkTaskCount } from "../tasks/mod.ts";
import { type Forecast, forecast } from "./forecast.ts";

/**
 * Plans a request as the coordinator would, and prices the tasks that a store lacks. The store is
 * only read. @throws {InputError}
 */
export async function estimateRun(
  request: Request,
  stored: Store,
  memoryMb: number = request.config.memoryMb,
): Promise<Forecast> {
  const store = withDraft(stored);
  const manifest = await freeze({ request, store, readInput: readLocation });
  checkTaskCount(manifest);
  return await forecast(store, manifest, await survey(store, manifest), memoryMb);
}
