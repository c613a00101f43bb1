/** bzip2, which decodes too slowly to learn a large file's size by decoding it. @module */
import { Buffer } from "node:buffer";
import { asBuffer } from "../decode.ts";
import type { Write } from "../files.ts";

/** The 48 bits that open a block, and those that end a stream. Neither is aligned to bytes. */
const [BLOCK, END] = [0x314159265359n, 0x177245385090n];
const CHUNK_BYTES = 2 ** 18;
/** After this many blocks, their mean size is taken to hold for the rest. */
const SAMPLE_BLOCKS = 8;

/** Decodes one stream or several. Blocks are filled alike, so their number tells what is to come. */
export async function bunzip(bytes: Uint8Array, write: Write): Promise<void> {
  const { default: bzip } = await import("seek-bzip");
  if (offsetsOf(END, bytes.subarray(-11)).length === 0) throw new Error("it has no end");
  const blocks = offsetsOf(BLOCK, bytes);
  let [read, begun, written, filled] = [0, 0, 0, 0];
  let chunk = new Uint8Array(CHUNK_BYTES);

  function readByte(): number {
    if (read >= bytes.length) throw new Error("it ends inside a block");
    return bytes[read++];
  }
  function flush(): void {
    while (blocks[begun] < read) begun++;
    const each = begun < SAMPLE_BLOCKS ? 0 : (written + filled) / begun;
    write(chunk.subarray(0, filled), each * Math.max(0, blocks.length - begun - 1));
    written += filled;
    [chunk, filled] = [new Uint8Array(CHUNK_BYTES), 0];
  }
  const input = {
    readByte,
    eof: () => read >= bytes.length,
    read(into: Uint8Array, start: number, length: number): number {
      for (let at = 0; at < length; at++) into[start + at] = readByte();
      return length;
    },
  };
  function writeByte(byte: number): void {
    chunk[filled++] = byte;
    if (filled === CHUNK_BYTES) flush();
  }
  bzip.decode(input, { writeByte }, true);
  flush();
}

/** Where a mark stands, at any of the eight shifts, by the five whole bytes that it then fills. */
function offsetsOf(mark: bigint, bytes: Uint8Array): number[] {
  const data = asBuffer(bytes);
  const offsets: number[] = [];
  for (let shift = 0n; shift < 8n; shift++) {
    const whole = Buffer.alloc(5);
    whole.writeUIntBE(Number(BigInt.asUintN(40, mark >> shift)), 0, 5);
    for (let at = -1; (at = data.indexOf(whole, at + 1)) >= 0;) offsets.push(at);
  }
  return offsets.sort((a, b) => a - b);
}
