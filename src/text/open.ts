import { unpack, type UnpackOptions } from "./containers/mod.ts";
import { type DecodeOptions, toUtf8 } from "./decode.ts";
import type { DataFile } from "./files.ts";
import { isJsonRecords, openJsonLines, type Records } from "./records/mod.ts";

/** What a file holds: a table whose columns have names, or else UTF-8 text in one file or more. */
export interface Contents {
  readonly records?: Records;
  readonly files: readonly DataFile[];
  readonly notes: string[];
}

/** How to open a file. */
export interface OpenOptions extends UnpackOptions, DecodeOptions {
  /** The delimiter, if the user gave it. */
  readonly delimiter?: string;
  /** Whether text is to be read as JSON Lines. @default if it starts as they do */
  isRecords?(utf8: Uint8Array): boolean;
}

/** Unpacks and decodes any file of the user's. Every reader starts here. */
export async function openFile(bytes: Uint8Array, options: OpenOptions): Promise<Contents> {
  const { name, limit, encoding, isRecords = isJsonRecords } = options;
  const { files: raw, notes } = await unpack(bytes, options);
  if (isParquet(raw[0].bytes)) {
    const { openParquet } = await import("./records/parquet.ts");
    return { records: await openParquet(raw, name, limit), files: [], notes };
  }
  const files = raw.map((file) => {
    const decoded = toUtf8(file.bytes, {
      name: file.name,
      encoding: file.delimiter ? "utf-8" : encoding,
    });
    notes.push(...decoded.notes);
    return { ...file, bytes: decoded.utf8, delimiter: file.delimiter ?? options.delimiter };
  });
  return { records: isRecords(files[0].bytes) ? openJsonLines(files) : undefined, files, notes };
}

/** After the mark comes a page or the footer, whose first byte is no character of text. */
function isParquet(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 4)) === "PAR1" && bytes[4] > 13 && bytes[4] < 32;
}
