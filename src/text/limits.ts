import { InputError } from "../common/mod.ts";

/** What a file may hold. Past these a reader refuses, before it has used much memory. */
export const FILE_LIMITS = {
  /** Bytes in a graph file, after unpacking. */
  graphBytes: 2 ** 30,
  /** Bytes in an id list, partition or plan, after unpacking. */
  tableBytes: 2 ** 28,
  /** Bytes in one row of a table. */
  lineBytes: 2 ** 20,
  /** Bytes in one value of XML or GML, or in one node or link of JSON. */
  valueBytes: 2 ** 23,
  /** Levels of elements, lists or objects inside one another. */
  nesting: 100,
  /** Rows in a graph file. */
  arcs: 100_000_000,
  /** Users in a graph file, and rows in an id list, partition or plan. */
  users: 16_000_000,
  /** Files in an archive or a folder. */
  members: 50_000,
} as const;

/** A limit on bytes, in words: `1 MiB`. */
export function sizeInWords(bytes: number): string {
  return bytes >= 2 ** 30 ? `${bytes / 2 ** 30} GiB` : `${bytes / 2 ** 20} MiB`;
}

/** Refuses a file of more than `limit` bytes. */
export function checkSize(
  size: number,
  name: string,
  limit: number = FILE_LIMITS.graphBytes,
): void {
  if (size <= limit) return;
  throw new InputError(
    `${name}: the file holds more than ${sizeInWords(limit)}, which is the limit after ` +
      "unzipping. Leave out the rows and columns that are not needed.",
  );
}
