/** Files as people save them: archives, encodings, tables, id lists, and CSV to write. @module */
export { unzip } from "./containers/expand.ts";
export { type DataFile, isDataFile, packFolder } from "./containers/files.ts";
export { decodeText } from "./decode.ts";
export { doubled, IdTable } from "./ids.ts";
export {
  countTitles,
  hasRowNames,
  nameKey,
  namesNumbers,
  type Row,
  type Sample,
  SAMPLE_ROWS,
  sampleTable,
  splitLine,
  TITLE_ROWS,
  titleNotes,
} from "./layout.ts";
export { checkSize, FILE_LIMITS, sizeInWords } from "./limits.ts";
export { readIdList } from "./list.ts";
export { isNumeric, parseNumber } from "./numbers.ts";
export { openFile } from "./open.ts";
export { isJsonRecords } from "./records/json_lines.ts";
export type { Records } from "./records/records.ts";
export { RowScanner } from "./scanner.ts";
export { type Cell, formatCsv, formatTable } from "./spreadsheet.ts";
export { isMissing, isPlaceholder, roundedIdNotes, suspectIdNotes } from "./suspect_ids.ts";
export { openTable, readTable, type Table, type TableOptions, type TableRow } from "./table.ts";
export type { Column } from "./table_top.ts";
export { counted, errorAt, formatJson, printable, quote, quoteAll } from "./wording.ts";
export { type Element, walkXml } from "./xml.ts";
