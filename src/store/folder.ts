import pLimit from "p-limit";
import { InputError } from "../common/mod.ts";
import { checkSize, isDataFile, packFolder } from "../text/mod.ts";
import type { StoreEntry } from "./store.ts";

const FILES_AT_ONCE = 8;

/**
 * The data files of a folder or an S3 prefix, as the one archive that the readers take.
 *
 * @param files every file in it, by its path inside
 * @throws {InputError} if there are none, or they are too large together
 */
export async function readFolder(
  location: string,
  files: readonly Pick<StoreEntry, "key" | "bytes">[],
  read: (key: string) => Promise<Uint8Array>,
): Promise<Uint8Array> {
  const data = files.filter(({ key }) => isDataFile(key));
  if (data.length === 0) {
    throw new InputError(`${location} is a folder with no data file in it. Check the path.`);
  }
  checkSize(data.reduce((sum, { bytes }) => sum + bytes, 0), location);
  const readFile = async ({ key }: { key: string }) => ({ name: key, bytes: await read(key) });
  return await packFolder(await pLimit(FILES_AT_ONCE).map(data, readFile));
}
