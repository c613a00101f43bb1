/** Parquet as a table, read a row group at a time. Imported only when a file needs it. @module */
import { isUtf8 } from "node:buffer";
import * as zlib from "node:zlib";
import {
  type Compressors,
  type FileMetaData,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type RowGroup,
  type SchemaElement,
  type SchemaTree,
} from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { damaged } from "../containers/mod.ts";
import type { DataFile } from "../files.ts";
import { checkSize } from "../limits.ts";
import { SAMPLE_ROWS } from "../sample.ts";
import { pagesOf, readIds } from "./parquet_ids.ts";
import { type Block, type Records, valueAt, type Values, valuesOf } from "./records.ts";

/** A leaf of the schema, or a whole list or map. */
interface Column {
  readonly path: readonly string[];
  readonly element: SchemaElement;
  /** The definition level of a cell that is not null; undefined for a list or a map. */
  readonly depth?: number;
  /** A decimal's digits after the point. */
  readonly scale?: number;
}

interface File extends DataFile {
  readonly metadata: FileMetaData;
  readonly columns: ReadonlyMap<string, Column>;
}

/** The first rows of a row group, and where it starts in its file. */
interface Rows {
  readonly group: RowGroup;
  readonly first: number;
  readonly length: number;
}

/** The runtime's own, where it has them: they are faster, and stop at the size that was stated. */
const DECODERS: Compressors = {
  ...compressors,
  GZIP: (page, size) => zlib.gunzipSync(page, { maxOutputLength: size }),
  BROTLI: (page, size) => zlib.brotliDecompressSync(page, { maxOutputLength: size }),
  ...("zstdDecompressSync" in zlib && {
    ZSTD: (page, size) => zlib.zstdDecompressSync(page, { maxOutputLength: size }),
  }),
};
/** A column of nulls has a dictionary of no bytes, on which some decoders fail. */
const CODECS: Compressors = Object.fromEntries(
  Object.entries(DECODERS).map(([codec, decode]) => [
    codec,
    (page: Uint8Array, size: number) => size === 0 ? new Uint8Array() : decode(page, size),
  ]),
);
const SMALLEST_FILE = 12;

/** The files of a table, whose pages may hold `limit` bytes together once decompressed. */
export async function openParquet(
  given: readonly DataFile[],
  name: string,
  limit: number,
): Promise<Records> {
  const files: File[] = [];
  let size = 0;
  for (const data of given) {
    const file = await guarded(data, async () => {
      const file = await openFile(data);
      for (const group of file.metadata.row_groups) size += sizeOf(group, data.bytes);
      return file;
    });
    checkSize(size, name, limit);
    files.push(file);
  }
  const names = [...new Set(files.flatMap(({ columns }) => [...columns.keys()]))];

  /** Whether a column of bare bytes is binary. Its first values settle that for every file. */
  const binary = new Map<string, boolean>();
  async function valuesIn(file: File, name: string | undefined, rows: Rows): Promise<Values> {
    const column = file.columns.get(name!);
    if (!column) return valuesOf(rows.length, () => null);
    if (!isBare(column) || binary.get(name!) === false) return await readColumn(file, column, rows);
    const values = await readValues(file, column, rows, false);
    const some = values.values().filter((bytes) => (bytes as Uint8Array)?.length > 0).take(
      SAMPLE_ROWS,
    ).toArray() as Uint8Array[];
    if (some.length > 0 && !binary.has(name!)) {
      binary.set(name!, 2 * some.filter(isText).length < some.length);
    }
    if (binary.get(name!) === false) return await readColumn(file, column, rows);
    return valuesOf(rows.length, (row) => values[row]);
  }

  async function* blocks(wanted: readonly (string | undefined)[], most = Infinity) {
    for (const file of files) {
      let start = 0;
      for (const group of file.metadata.row_groups) {
        const [first, length] = [start, Math.min(most, Number(group.num_rows))];
        start += Number(group.num_rows);
        if (length === 0) continue;
        const columns: Values[] = [];
        for (const name of wanted) {
          columns.push(await guarded(file, () => valuesIn(file, name, { group, first, length })));
        }
        yield {
          name: file.name,
          length,
          lineOf: (row) => first + row + 1,
          columns,
        } satisfies Block;
      }
    }
  }
  async function sample(): Promise<string[][]> {
    const { length = 0, columns = [] } = (await blocks(names, SAMPLE_ROWS).next()).value ?? {};
    return Array.from({ length }, (_, row) => columns.map((values) => values.text(row)));
  }
  const rows = files.flatMap(({ metadata }) => metadata.row_groups)
    .reduce((sum, { num_rows }) => sum + Number(num_rows), 0);
  return { format: "Parquet", names, rows, sample, blocks };
}

async function guarded<Result>({ name }: DataFile, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    throw damaged(name, "Parquet", error);
  }
}

function bufferOf(bytes: Uint8Array) {
  return {
    byteLength: bytes.length,
    slice: (start: number, end?: number) => new Uint8Array(bytes.subarray(start, end)).buffer,
  };
}

async function openFile(data: DataFile): Promise<File> {
  if (data.bytes.length < SMALLEST_FILE) throw new Error("it has no footer");
  const metadata = await parquetMetadataAsync(bufferOf(data.bytes));
  const columns = new Map<string, Column>();
  function add({ element, children, path }: SchemaTree, above: number): void {
    const depth = above + Number(element.repetition_type === "OPTIONAL");
    const repeats = [element, ...children.map((child) => child.element)]
      .some(({ repetition_type }) => repetition_type === "REPEATED");
    if (children.length > 0 && !repeats) return children.forEach((child) => add(child, depth));
    const isDecimal = element.converted_type === "DECIMAL";
    const scale = isDecimal ? element.scale ?? 0 : undefined;
    // The library would round a decimal to a double, and warehouses keep ids as decimals.
    if (isDecimal) element.converted_type = element.logical_type = undefined;
    columns.set(path.join("."), { path, element, scale, depth: repeats ? undefined : depth });
  }
  for (const child of parquetSchema(metadata).children) add(child, 0);
  return { ...data, metadata, columns };
}

/** What a row group decompresses to, by its pages and not its footer. A value is a byte at least. */
function sizeOf(group: RowGroup, bytes: Uint8Array): number {
  let size = 0;
  for (const { meta_data } of group.columns) {
    for (const { header } of pagesOf(meta_data!, bytes)) {
      const values = header.data_page_header ?? header.data_page_header_v2;
      size += Math.max(header.uncompressed_page_size, values?.num_values ?? 0);
    }
  }
  return size;
}

/** Whether a column has bytes and no word on what they are. Older writers keep text that way. */
function isBare({ element, depth, scale }: Column): boolean {
  return element.type === "BYTE_ARRAY" && !element.converted_type && !element.logical_type &&
    depth !== undefined && scale === undefined;
}

function isText(bytes: Uint8Array): boolean {
  return isUtf8(bytes) && !bytes.some((byte) => byte < 9 || (byte > 13 && byte < 32));
}

async function readColumn(file: File, column: Column, rows: Rows): Promise<Values> {
  const { path, element, depth, scale } = column, { group, length } = rows;
  const chunk = group.columns.find(({ meta_data }) => `${meta_data!.path_in_schema}` === `${path}`);
  if (depth !== undefined && scale === undefined && length === Number(group.num_rows)) {
    const ids = readIds(chunk!.meta_data!, file.bytes, { element, depth, length, codecs: CODECS });
    if (ids) return ids;
  }
  const values = await readValues(file, column, rows, scale === undefined);
  return valuesOf(length, (row) => values[row]);
}

/** `utf8` is whether bare bytes are text. */
async function readValues(
  { bytes, metadata }: File,
  { path, element, scale }: Column,
  { first: rowStart, length }: Rows,
  utf8: boolean,
): Promise<unknown[]> {
  const values = new Array<unknown>(length);
  await parquetRead({
    file: bufferOf(bytes),
    metadata,
    compressors: CODECS,
    columns: [path[0]],
    utf8,
    rowStart,
    rowEnd: rowStart + length,
    onChunk({ columnData, rowStart: from }) {
      const end = Math.min(columnData.length, rowStart + length - from);
      for (let at = Math.max(0, rowStart - from); at < end; at++) {
        const value = valueAt(columnData[at], path, 1);
        values[from + at - rowStart] = value === null || value === undefined
          ? value
          : scale !== undefined
          ? decimalText(value as number | bigint | Uint8Array, scale)
          : element.type === "FLOAT" && !Number.isInteger(value)
          ? Number((value as number).toPrecision(7))
          : value;
      }
    },
  });
  return values;
}

/** A decimal, exactly. Its digits are a whole number, or big-endian two's complement. */
function decimalText(digits: number | bigint | Uint8Array, scale: number): string {
  const whole = digits instanceof Uint8Array
    ? BigInt.asIntN(8 * digits.length, digits.reduce((sum, byte) => sum << 8n | BigInt(byte), 0n))
    : BigInt(digits);
  const unit = 10n ** BigInt(scale);
  return whole % unit === 0n ? String(whole / unit) : String(Number(`${whole}e-${scale}`));
}
