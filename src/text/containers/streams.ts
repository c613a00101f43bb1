/** gzip and Zstandard, which are decompressed as they come. @module */
import { Buffer } from "node:buffer";
import { pipeline, Readable, type Transform } from "node:stream";
import { constants, createGunzip, createZstdDecompress } from "node:zlib";
import { ByteQueue, type Chunks } from "./queue.ts";

const chunkSize = 2 ** 18;
/** Reddit's dumps are written with `--long=31`, which the decoder refuses unless it is told. */
const LONG_WINDOWS = { [constants.ZSTD_d_windowLogMax]: 31 };

/** A way of compressing. */
export interface Codec {
  readonly format: string;
  decode(chunks: Chunks): AsyncIterable<Uint8Array>;
}

/** The codec of a file that starts with these bytes, if it is one of the two. */
export function codecOf(head: Uint8Array): Codec | undefined {
  if (head[0] === 0x1f && head[1] === 0x8b) {
    return { format: "gzip", decode: (chunks) => through(chunks, createGunzip({ chunkSize })) };
  }
  return frameAt(head) && { format: "Zstandard", decode: unzstd };
}

function through(chunks: Chunks, decoder: Transform): AsyncIterable<Uint8Array> {
  return pipeline(Readable.from(chunks, { highWaterMark: 1 }), decoder, () => {});
}

function frameAt(head: Uint8Array): "data" | "skippable" | undefined {
  const [first, mark] = [head[0], String.fromCharCode(...head.subarray(1, 4))];
  if (first === 0x28 && mark === "\xb5\x2f\xfd") return "data";
  return first >> 4 === 5 && mark === "\x2a\x4d\x18" ? "skippable" : undefined;
}

/**
 * The runtime's decoder stops after one frame, and takes a frame that is cut short for a whole one.
 * So the frames are told apart here, by RFC 8878, and each gets a decoder of its own.
 */
async function* unzstd(chunks: Chunks): AsyncGenerator<Uint8Array> {
  await using queue = new ByteQueue(chunks);
  async function need(size: number) {
    const bytes = await queue.take(size);
    if (bytes.length < size) throw new Error("it ends inside a frame");
    return bytes;
  }
  async function* frame(): AsyncGenerator<Uint8Array> {
    const start = await need(5), flags = start[4];
    const hasWindow = (flags & 32) === 0, dictionaryBytes = [0, 1, 2, 4][flags & 3];
    const sizeBytes = [hasWindow ? 0 : 1, 2, 4, 8][flags >> 6];
    yield await joined(start, Number(hasWindow) + dictionaryBytes + sizeBytes);
    for (let isLast = false; !isLast;) {
      const header = await need(3), block = header.readUIntLE(0, 3);
      const isOneByteRepeated = (block & 6) === 2;
      isLast = (block & 1) === 1;
      const checksumBytes = isLast ? flags & 4 : 0;
      yield await joined(header, (isOneByteRepeated ? 1 : block >> 3) + checksumBytes);
    }
  }
  const joined = async (header: Uint8Array, size: number) =>
    Buffer.concat([header, await need(size)]);

  for (let head; (head = await queue.peek(4)).length > 0;) {
    const kind = frameAt(head);
    if (kind === undefined) throw new Error("what follows a frame is no frame");
    if (kind === "skippable") await need((await need(8)).readUInt32LE(4));
    else yield* through(frame(), createZstdDecompress({ chunkSize, params: LONG_WINDOWS }));
  }
}
