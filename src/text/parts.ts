/** A table of which every file that has its columns is a part, whatever that file is called. @module */
import { InputError } from "../common/mod.ts";
import { choiceNotes, emptyPartNotes, familyOf, unpack } from "./containers/mod.ts";
import type { DataFile } from "./files.ts";
import { type Contents, contentsOf, isParquet, type OpenOptions } from "./open.ts";
import { nameKey } from "./header.ts";
import { isJsonRecords } from "./records/mod.ts";
import { sampleTable } from "./sample.ts";
import { quoteAll } from "./wording.ts";

/** The parts of a table. */
export interface Parts {
  /** Those of text, those of JSON and those of Parquet, as far as there are any. */
  readonly kinds: readonly Contents[];
  /** The headers of those that have one. JSON has none, as its rows name only what they hold. */
  readonly headers: readonly { name: string; cells: readonly string[] }[];
  readonly notes: string[];
}

/**
 * Opens a file, or the files of a folder or an archive that have the header that is sought. A file
 * with no such header is kept if its name puts it in a series with one that has.
 */
export async function openParts(bytes: Uint8Array, options: OpenOptions): Promise<Parts> {
  const { name } = options;
  const { files, notes } = await unpack(bytes, { ...options, everyFile: true });
  // A sheet has a delimiter, and is in no series.
  const families = Map.groupBy(files, (file) => file.delimiter ? file.name : familyOf(file.name));
  const headers: Parts["headers"][number][] = [];
  const fitting = new Set<DataFile>(), faults = new Map<DataFile, string>();
  for (const family of files.length > 1 ? families.values() : []) {
    for (const file of family) {
      const isJson = kindOf(file) === "JSON";
      if (isJson && (families.size === 1 || fitting.has(file))) continue;
      const cells = await headerOf(file, options).catch((error) => {
        if (!(error instanceof InputError)) throw error;
        faults.set(file, error.message);
      });
      if (!cells) continue;
      if (!fitting.has(file)) family.forEach((one) => fitting.add(one));
      if (!isJson) headers.push({ name: file.name, cells });
    }
  }

  const { parts = [], others = [] } = Object.groupBy(
    files,
    (file) => fitting.size === 0 || fitting.has(file) ? "parts" : "others",
  );
  const inside = (file: DataFile) => file.name.slice(name.length + 1);
  const holds = parts[0].delimiter ? "sheet" : "file";
  notes.push(...choiceNotes(name, holds, parts.map(inside), others.map(inside)));
  for (const file of others) {
    if (faults.has(file)) notes.push(`${name}: warning: left out ${faults.get(file)}`);
  }
  const kinds = [];
  for (const kind of Map.groupBy(parts, kindOf).values()) {
    kinds.push(await contentsOf(kind, options, notes));
  }
  return { kinds, headers, notes };
}

/** A warning, if some of several parts are not among those that had rows. */
export function rowlessNotes(parts: readonly string[], filled: ReadonlySet<string>): string[] {
  return parts.length > 1 ? emptyPartNotes(parts.filter((name) => !filled.has(name))) : [];
}

/** A warning, if a part on its own would have been read by columns that the table is not. */
export function unreadColumnNotes(
  parts: readonly { name: string; read: readonly string[] }[],
  read: readonly string[],
): string[] {
  const keys = new Set(read.map(nameKey));
  return parts.flatMap(({ name, read }) => {
    const unread = read.filter((column) => !keys.has(nameKey(column)));
    return unread.length === 0 ? [] : `${name}: warning: did not read ${quoteAll(unread)}, as ` +
      "another part has other columns. Give every part the same ones.";
  }).slice(0, 1);
}

function kindOf({ bytes }: DataFile): string {
  return isParquet(bytes) ? "Parquet" : isJsonRecords(bytes) ? "JSON" : "text";
}

/** A file's header, if it is one that is sought. */
async function headerOf(
  file: DataFile,
  options: OpenOptions,
): Promise<readonly string[] | undefined> {
  const { records, files } = await contentsOf([file], options, []);
  if (records) return options.isHeader(records.names) ? records.names : undefined;
  const { rows, headerAt } = sampleTable(files[0], { isHeader: options.isHeader });
  return rows[headerAt]?.cells;
}
