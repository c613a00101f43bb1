/** Text files as people save them: encodings, gzip, tables, id lists, and CSV to write. @module */
export * from "./decode.ts";
export * from "./ids.ts";
export * from "./layout.ts";
export * from "./limits.ts";
export * from "./list.ts";
export * from "./numbers.ts";
export * from "./parts.ts";
export * from "./scanner.ts";
export { type Cell, formatCsv, formatTable, roundedIdNotes } from "./spreadsheet.ts";
export {
  type Column,
  openTable,
  readTable,
  type Table,
  type TableOptions,
  type TableRow,
} from "./table.ts";
export * from "./unzip.ts";
export * from "./wording.ts";
