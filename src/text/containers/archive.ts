/** The files in a zip or tar archive. They are only ever held in memory. @module */
import { InputError } from "../../common/mod.ts";
import type { DataFile, Packed } from "../files.ts";
import { FILE_LIMITS } from "../limits.ts";
import { counted } from "../wording.ts";
import { damaged } from "./expand.ts";

/** An archive's files, named by their paths inside it; or undefined, if this is no archive. */
export async function listArchive(archive: DataFile): Promise<(Packed | DataFile)[] | undefined> {
  const head = String.fromCharCode(...archive.bytes.subarray(0, 263));
  const isZip = head.startsWith("PK\x03\x04") || head.startsWith("PK\x05\x06");
  if (!isZip && !/^[^]{257}ustar[\0 ]/.test(head)) return undefined;
  try {
    return await (isZip ? listZip : listTar)(archive);
  } catch (error) {
    throw damaged(archive.name, isZip ? "zip" : "tar", error);
  }
}

async function listZip({ name, bytes }: DataFile): Promise<Packed[]> {
  const { configure, Uint8ArrayReader, ZipReader } = await import("@zip.js/zip.js");
  // A chunk is inflated whole, and may grow a thousandfold.
  configure({ chunkSize: 2 ** 14 });
  const options = { useWebWorkers: false, checkSignature: true };
  const reader = new ZipReader(new Uint8ArrayReader(bytes), options);
  const files: Packed[] = [];
  // No path is ever opened, so none can lead outside.
  for await (const entry of reader.getEntriesGenerator({ filenameValidation: "tolerant" })) {
    if (entry.directory) continue;
    checkCount(files.length + 1, name);
    files.push({
      name: pathOf(entry.filename),
      format: "zip",
      size: entry.uncompressedSize,
      async pour(write) {
        if (entry.encrypted || ![0, 8, 9].includes(entry.compressionMethod)) {
          const why = entry.encrypted ? "needs a password" : "is compressed in a rare way";
          throw new InputError(`${name}: this archive ${why}. Unpack it first.`);
        }
        await entry.getData(new WritableStream({ write: (chunk) => write(chunk) }));
      },
    });
  }
  return files;
}

async function listTar({ name, bytes }: DataFile): Promise<DataFile[]> {
  const { unpackTar } = await import("modern-tar");
  let count = 0;
  const entries = await unpackTar(bytes, {
    strict: true,
    filter({ type }) {
      checkCount(++count, name);
      return type === "file";
    },
  });
  return entries.map(({ header, data = new Uint8Array() }) => ({
    name: pathOf(header.name),
    bytes: data,
  }));
}

function pathOf(name: string): string {
  return name.replaceAll("\\", "/").replace(/^(\.{0,2}\/)+/, "");
}

function checkCount(count: number, name: string): void {
  if (count <= FILE_LIMITS.members) return;
  const limit = counted(FILE_LIMITS.members, "file");
  throw new InputError(`${name}: this holds more than ${limit}, the limit. Join them into fewer.`);
}
