/** Files as people save them: archives, encodings, tables, id lists, and CSV to write. @module */
export { type Column, MissingColumnsError } from "./columns.ts";
export {
  ByteQueue,
  chooseParts,
  emptyPartNotes,
  familyOf,
  liveFiles,
  unzip,
} from "./containers/mod.ts";
export { cutRowNotes } from "./cut.ts";
export { asBuffer, decodeText } from "./decode.ts";
export { type DataFile, isDataFile, packFolder } from "./files.ts";
export {
  countTitles,
  findName,
  firstLineOf,
  type Header,
  nameKey,
  namesNumbers,
  readTop,
  splitLine,
  type Top,
} from "./header.ts";
export { doubled, IdTable } from "./ids.ts";
export { checkSize, FILE_LIMITS, sizeInWords } from "./limits.ts";
export { readIdList } from "./list.ts";
export { isNumeric, parseNumber } from "./numbers.ts";
export { openFile } from "./open.ts";
export { rowlessNotes } from "./parts.ts";
export { Reading } from "./reading.ts";
export { isJsonRecords, type Records, valueAt } from "./records/mod.ts";
export { roundedIds } from "./respelled.ts";
export type { TableRow } from "./rows.ts";
export { type Run, type RunOptions, runsOfLines } from "./runs.ts";
export { type Row, type Sample, SAMPLE_ROWS, sampleTable, TITLE_ROWS } from "./sample.ts";
export { RowScanner } from "./scanner.ts";
export { type Cell, formatCsv, formatTable } from "./spreadsheet.ts";
export {
  isMissing,
  isPlaceholder,
  lostDigitNotes,
  roundedIdNotes,
  suspectIdNotes,
} from "./suspect_ids.ts";
export { openTable, readTable, type Table, type TableOptions } from "./table.ts";
export { counted, errorAt, formatJson, printable, quote, quoteAll } from "./wording.ts";
export { type Element, walkXml } from "./xml.ts";
