/** How data is named, checked and kept in the store. @module */
export { hashOf, hashOfBytes } from "./hash.ts";
export { Recent } from "./recent.ts";
export {
  cachedRecord,
  concurrently,
  encodeRecord,
  KEYS,
  needRecord,
  orCorrupt,
  partialKeysIn,
  putRecord,
  readRecord,
  REQUESTS_AT_ONCE,
  settleRecord,
} from "./records.ts";
export { packOpener, PackWriter, type ShardId } from "./packs.ts";
export { Partials, readPartial } from "./partials.ts";
