/** What a file may be wrapped in: gzip, Zstandard, bzip2, zip, tar and Excel's workbooks. @module */
export { choiceNotes, chooseParts, emptyPartNotes, familyOf } from "./choose.ts";
export { damaged, unzip } from "./expand.ts";
export { liveFiles } from "./lake.ts";
export { ByteQueue, type Chunks } from "./queue.ts";
export { codecOf } from "./streams.ts";
export { unpack, type UnpackOptions } from "./unpack.ts";
