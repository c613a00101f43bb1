/** Object storage: one small interface, in a folder, in memory or on S3. @module */
export { withDraft } from "./draft.ts";
export { DiskFullError, isDiskFull } from "./disk_full.ts";
export { FileStore } from "./file.ts";
export { listParts, openPart, readLocation, storeCopy } from "./inputs.ts";
export { openStore } from "./location.ts";
export type { Part } from "./source.ts";
export { MemoryStore } from "./memory.ts";
export { LIST_PAGE, metered, type Requests } from "./metered.ts";
export { isRunning, thisMachine } from "./owner.ts";
export { parseS3, type S3Location } from "./s3_location.ts";
export { advised, namedRegion } from "./set_up.ts";
export { CorruptObjectError, type Store, type StoreEntry } from "./store.ts";
export { writeError, writeFiles } from "./whole.ts";
