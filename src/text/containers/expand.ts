/** Decompressing within a limit, whatever the data claims about its own size. @module */
import { InputError, messageOf } from "../../common/mod.ts";
import type { DataFile, Packed, Write } from "../files.ts";
import { checkSize, FILE_LIMITS, sizeInWords } from "../limits.ts";
import { printable } from "../wording.ts";
import { bunzip } from "./bzip2.ts";
import { codecOf } from "./streams.ts";

/** Up to this much is kept while sizes are still unknown. More of bzip2, which is slow to redo. */
const KEPT_BYTES = { usual: 2 ** 25, bzip2: 2 ** 27 };
/** Every row, element, list and object ends with one of these. */
const BREAKS = [...new TextEncoder().encode("\n\r>]}")];

/** The file inside gzip, Zstandard or bzip2; or else the file itself. */
export function compressed(file: DataFile): Packed | DataFile {
  const { name, bytes } = file;
  if (/^BZh[1-9](1AY&SY|.rE8)/.test(String.fromCharCode(...bytes.subarray(0, 10)))) {
    return { name, format: "bzip2", pour: (write) => bunzip(bytes, write) };
  }
  const codec = codecOf(bytes);
  if (!codec) return file;
  async function pour(write: Write): Promise<void> {
    for await (const chunk of codec!.decode([bytes])) write(chunk);
  }
  return { name, format: codec.format, pour };
}

/** A file's content, decompressed if it starts as gzip, Zstandard or bzip2 does. */
export async function unzip(bytes: Uint8Array, name: string, limit: number): Promise<Uint8Array> {
  checkSize(bytes.length, name, limit);
  return (await expand([compressed({ name, bytes })], name, limit))[0].bytes;
}

/**
 * The content of some files, which may hold `limit` bytes together. Large ones are decompressed
 * twice, first only to measure them, so that passing the limit is found in little memory.
 */
export async function expand(
  files: readonly (Packed | DataFile)[],
  name: string,
  limit: number,
): Promise<DataFile[]> {
  checkSize(sizeOf(files), name, limit);
  let total = 0;
  const measured: { size: number; kept?: Uint8Array[] }[] = [];
  for (const file of files) {
    const before = total;
    let kept: Uint8Array[] | undefined = [];
    let unbroken = 0;
    if ("bytes" in file) checkSize(total += file.bytes.length, name, limit);
    else {
      await pour(file, (chunk, toCome = 0) => {
        unbroken = BREAKS.some((byte) => chunk.includes(byte)) ? 0 : unbroken + chunk.length;
        if (unbroken > FILE_LIMITS.valueBytes) throw longLine(file.name);
        checkSize((total += chunk.length) + toCome, name, limit);
        if (total > KEPT_BYTES[file.format === "bzip2" ? "bzip2" : "usual"]) kept = undefined;
        kept?.push(chunk);
      });
    }
    measured.push({ size: total - before, kept });
  }

  const expanded: DataFile[] = [];
  for (const file of files) {
    const { size, kept } = measured.shift()!;
    const bytes = "bytes" in file ? file.bytes : new Uint8Array(size);
    let at = 0;
    const write = (chunk: Uint8Array) => bytes.set(chunk, (at += chunk.length) - chunk.length);
    if (kept) kept.forEach(write);
    else await pour(file as Packed, write);
    expanded.push("bytes" in file ? file : { name: file.name, bytes });
  }
  return expanded;
}

/** The bytes in some files, as far as they are known or stated. */
export function sizeOf(files: readonly (Packed | DataFile)[]): number {
  return files.reduce(
    (sum, file) => sum + ("bytes" in file ? file.bytes.length : file.size ?? 0),
    0,
  );
}

/** What a library threw at some data, as the user's fault that it is. */
export function damaged(name: string, format: string, error: unknown): InputError {
  return error instanceof InputError ? error : new InputError(
    `${name}: the ${format} data is damaged or cut short ` +
      `(${printable(messageOf(error).slice(0, 100))}). Download it again.`,
  );
}

async function pour(file: Packed, write: Write): Promise<void> {
  try {
    await file.pour(write);
  } catch (error) {
    throw damaged(file.name, file.format, error);
  }
}

function longLine(name: string): InputError {
  return new InputError(
    `${name}: unzipped, this has a line or a value longer than ` +
      `${sizeInWords(FILE_LIMITS.valueBytes)}, which is past the limit. Is it the right file?`,
  );
}
