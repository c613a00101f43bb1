import { Buffer } from "node:buffer";
import { asBuffer } from "../decode.ts";

/** Bytes that come piece by piece. */
export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** A stream of bytes whose next ones can be looked at before they are taken. */
export class ByteQueue implements AsyncDisposable {
  readonly #source: AsyncGenerator<Uint8Array>;
  #held: Buffer = Buffer.alloc(0);

  constructor(chunks: Chunks) {
    this.#source = (async function* () {
      yield* chunks;
    })();
  }

  /** The bytes at hand, which are at least `size` unless the stream ends before. */
  async peek(size: number): Promise<Buffer> {
    const chunks: Uint8Array[] = this.#held.length > 0 ? [this.#held] : [];
    for (let length = this.#held.length; length < size;) {
      const { done, value } = await this.#source.next();
      if (done) break;
      chunks.push(value);
      length += value.length;
    }
    return this.#held = chunks.length === 1 ? asBuffer(chunks[0]) : Buffer.concat(chunks);
  }

  /** Takes the next `size` bytes, or as many as there are. */
  async take(size: number): Promise<Buffer> {
    const held = await this.peek(size);
    this.#held = held.subarray(size);
    return held.subarray(0, size);
  }

  /** Takes all that is left. */
  async *rest(): AsyncGenerator<Uint8Array> {
    yield await this.take(this.#held.length);
    yield* this.#source;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#source.return(undefined);
  }
}
