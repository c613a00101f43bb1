import { unpack, type UnpackOptions } from "./containers/mod.ts";
import { cutArrayNotes } from "./cut.ts";
import { type DecodeOptions, toUtf8 } from "./decode.ts";
import type { DataFile } from "./files.ts";
import { isJsonRecords, openJsonLines, type Records, type RowsIn } from "./records/mod.ts";

/** What a file holds: a table whose columns have names, or else UTF-8 text in one file or more. */
export interface Contents {
  readonly records?: Records;
  readonly files: readonly DataFile[];
  /** The names of the files, be they text or not. */
  readonly parts: readonly string[];
  readonly notes: string[];
}

/** How to open a file. */
export interface OpenOptions extends UnpackOptions, DecodeOptions {
  /** The delimiter, if the user gave it. */
  readonly delimiter?: string;
  /** Whether text is to be read as JSON Lines. @default if it starts as they do */
  isRecords?(utf8: Uint8Array): boolean;
  readonly rowsIn?: RowsIn;
}

/** Unpacks and decodes any file of the user's. Every reader starts here. */
export async function openFile(bytes: Uint8Array, options: OpenOptions): Promise<Contents> {
  const { files, notes } = await unpack(bytes, options);
  return await contentsOf(files, options, notes);
}

/** Decodes the unpacked files of one table, and adds to `notes`. */
export async function contentsOf(
  raw: readonly DataFile[],
  options: OpenOptions,
  notes: string[],
): Promise<Contents> {
  const { name, limit, encoding, isRecords = isJsonRecords } = options;
  const parts = raw.map((file) => file.name);
  if (isParquet(raw[0].bytes)) {
    const { openParquet } = await import("./records/parquet.ts");
    return { records: await openParquet(raw, name, limit), files: [], parts, notes };
  }
  const files = raw.map((file) => {
    const decoded = toUtf8(file.bytes, {
      name: file.name,
      encoding: file.delimiter ? "utf-8" : encoding,
    });
    notes.push(...decoded.notes);
    return { ...file, bytes: decoded.utf8, delimiter: file.delimiter ?? options.delimiter };
  });
  if (!isRecords(files[0].bytes)) return { files, parts, notes };
  notes.push(...files.flatMap(cutArrayNotes));
  return { records: openJsonLines(files, options.rowsIn), files, parts, notes };
}

/** After the mark comes a page or the footer, whose first byte is no character of text. */
export function isParquet(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 4)) === "PAR1" && bytes[4] > 13 && bytes[4] < 32;
}
