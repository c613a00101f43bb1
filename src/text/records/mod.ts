/** Parquet and JSON Lines. `parquet.ts` is left out, to be loaded when a file needs it. @module */
export { isJsonRecords, openJsonLines, type RowsIn } from "./json_lines.ts";
export { type Records, valueAt } from "./records.ts";
