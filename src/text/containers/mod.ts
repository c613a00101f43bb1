/** What a file may be wrapped in: gzip, bzip2, zip, tar and Excel's workbooks. @module */
export { damaged, unzip } from "./expand.ts";
export { unpack, type UnpackOptions } from "./unpack.ts";
