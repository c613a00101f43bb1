import { basename } from "node:path";
import { hashOfBytes, type Request, saveRequest } from "../../pipeline/mod.ts";
import { readLocation, type Store, storeCopy } from "../../store/mod.ts";

/** Where a stack's bucket keeps users' files. The coordinator may read all of it. */
export const INPUTS = "inputs/";

/**
 * Stores a request for the coordinator, with a copy of each file that it could not reach itself.
 * A copy stands under the hash of its content, so a file that the store has is not sent again.
 * A log is copied part by part, so that holds for each of its parts.
 *
 * @param isReachable whether a location is to be read where it is, as each run starts
 */
export async function uploadRequest(
  store: Store,
  key: string,
  request: Request,
  isReachable: (location: string) => boolean,
): Promise<void> {
  const files: [string, string][] = [];
  for (const [path, location] of Object.entries(request.files)) {
    if (isReachable(location)) files.push([path, location]);
    else if (path !== request.config.log?.path) files.push([path, await copy(store, location)]);
    else files.push([path, await storeCopy(store, INPUTS, location)]);
  }
  await saveRequest(store, key, { ...request, files: Object.fromEntries(files) });
}

async function copy(store: Store, location: string): Promise<string> {
  const bytes = await readLocation(location);
  const folder = `${INPUTS}${hashOfBytes(bytes)}/`;
  const key = folder + basename(location).replace(/^\.|\\/g, "_");
  if (!(await store.list(folder)).includes(key)) await store.put(key, bytes);
  return `${store.location}/${key}`;
}
