/** The one way in for every user's file: from its bytes to the files that hold its rows. @module */
import { InputError } from "../../common/mod.ts";
import { toUtf8 } from "../decode.ts";
import type { DataFile, Packed } from "../files.ts";
import { checkSize } from "../limits.ts";
import { sampleTable } from "../sample.ts";
import { printable } from "../wording.ts";
import { listArchive } from "./archive.ts";
import { byName, choose, chooseParts, emptyPartNotes, type Sought } from "./choose.ts";
import { compressed, expand, sizeOf, unzip } from "./expand.ts";
import { liveFiles } from "./lake.ts";
import { isWorkbook, readSheets } from "./workbook.ts";

/** What to take out of a file. */
export interface UnpackOptions extends Sought {
  readonly name: string;
  /** The most bytes that any one layer may unpack to. */
  readonly limit: number;
  /** Whether to take every file and sheet but prose, and not to choose among them. */
  readonly everyFile?: boolean;
  /** Whether a row is surely the header of the table that is sought. */
  isHeader(cells: readonly string[]): boolean;
}

const MOST_LAYERS = 4;
/** A larger file is not unpacked just to see its header. */
const PEEK_BYTES = 2 ** 25;
/** Zip archives that are something else, by a file that they hold. */
const DOCUMENTS: readonly (readonly [RegExp, string])[] = [
  [/^xl\/workbook\.bin$/, "a binary Excel workbook. Save it as .xlsx or CSV"],
  [/^META-INF\/manifest\.xml$/, "an OpenDocument file. Save the sheet as .xlsx or CSV"],
  [/^(word\/document|ppt\/presentation)\.xml$/, "a Word or PowerPoint file. Export CSV or Parquet"],
  [/^Index\/Document\.iwa$/, "a Numbers file. Export the sheet as .xlsx or CSV"],
  [/^Project_xml(_bytes)?$/, "a Gephi project. Export its graph as GEXF or CSV"],
];

/**
 * Takes off compression, zip, tar and Excel's wrapping, layer by layer. What is left is one table of
 * text or Parquet, in one file or several, each named by its path from the outermost file.
 */
export async function unpack(
  bytes: Uint8Array,
  options: UnpackOptions,
): Promise<{ files: DataFile[]; notes: string[] }> {
  const { name, limit } = options;
  let files: DataFile[] = [{ name, bytes: await unzip(bytes, name, limit) }];
  const notes: string[] = [];
  let { member } = options;
  for (let layer = 0; layer < MOST_LAYERS; layer++) {
    const inner: (Packed | DataFile)[] = [];
    let [opened, size] = [false, 0];
    for (const outer of files) {
      const members = await listArchive(outer);
      const document = DOCUMENTS.find(([sign]) => members?.some((file) => sign.test(file.name)));
      // A document that lies beside the parts of a table is left out later, as any such file is.
      if (!members || (document && options.everyFile && files.length > 1)) {
        inner.push(compressed(outer));
        continue;
      }
      if (document) throw new InputError(`${outer.name}: this is ${document[1]}.`);
      const taken = await takeFrom(outer.name, members, { ...options, member });
      checkSize(size += sizeOf(taken.chosen), name, limit);
      for (const file of taken.chosen) inner.push(file);
      notes.push(...taken.notes);
      opened = true;
    }
    if (opened) member = undefined;
    if (inner.every((file, at) => file === files[at])) {
      if (member !== undefined) {
        throw new InputError(`${name}: this is one file, so no member of it can be chosen.`);
      }
      const filled = files.filter(({ bytes }) => bytes.length > 0);
      if (filled.length === 0) return { files: files.slice(0, 1), notes };
      const empty = files.filter(({ bytes }) => bytes.length === 0).map(({ name }) => name);
      return { files: filled, notes: [...notes, ...emptyPartNotes(empty)] };
    }
    files = await expand(inner, name, limit);
  }
  throw new InputError(`${name}: this has archives inside archives, too deep. Unpack it first.`);
}

async function takeFrom(
  name: string,
  files: readonly (Packed | DataFile)[],
  options: UnpackOptions,
) {
  const read = async (file: Packed | DataFile) =>
    (await expand([file], name, options.limit))[0].bytes;
  const holds = isWorkbook(files) ? "sheet" : "file";
  const candidates = holds === "sheet"
    ? await readSheets(files, name, options.limit)
    : (await liveFiles(files, name, read)).sort(byName);
  let peeked = 0;
  const fits = async (file: Packed | DataFile) => {
    const isCheap = "bytes" in file ||
      (file.size! <= PEEK_BYTES && (peeked += file.size!) <= 4 * PEEK_BYTES);
    return isCheap && await hasHeader(file, options);
  };
  const { chosen, notes } = options.everyFile
    ? { chosen: chooseParts(candidates, name, options.member, holds), notes: [] }
    : await choose(candidates, { name, holds, fits }, options);
  return {
    chosen: chosen.map((file) => ({ ...file, name: `${name}/${printable(file.name)}` })),
    notes,
  };
}

async function hasHeader(file: Packed | DataFile, { isHeader }: UnpackOptions): Promise<boolean> {
  const { name } = file;
  try {
    const [{ bytes }] = "bytes" in file ? [file] : await expand([file], name, PEEK_BYTES);
    const top = bytes.length > 2 ** 16 ? bytes.subarray(0, bytes.indexOf(10, 2 ** 12)) : bytes;
    return sampleTable({ name, bytes: toUtf8(top, { name }).utf8 }, { isHeader }).headerAt >= 0;
  } catch (error) {
    // A file that is no table is passed over. If it is chosen by its name, its fault comes up then.
    if (error instanceof InputError) return false;
    throw error;
  }
}
