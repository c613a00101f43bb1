import { Buffer } from "node:buffer";

const ZERO = 48;
/** Digits in a number that is its own key: eight in each of three words, less the sign bit. */
const PACKED_DIGITS = 23;
const encoder = new TextEncoder();

/**
 * Numbers distinct ids from 0, in the order they are met, straight from a file's bytes.
 *
 * Open addressing with linear probing, laid out to miss the cache seldom. A slot is four words: the
 * id's place plus 1, then a key. An id of digits is its own key, at four bits a digit, so finding
 * it touches the slot alone. Any other has its FNV-1a hash, the offset of its bytes, and its length
 * negated.
 */
export class IdTable {
  size = 0;
  #slots = new Int32Array(4096);
  /** Id i is `#bytes[#offsets[i]]` up to `#bytes[#offsets[i + 1]]`. */
  #bytes = new Uint8Array(4096);
  #offsets = new Int32Array(1024);
  #scratch = new Uint8Array(256);

  /** The place of the id in `bytes[start]` up to `bytes[end]`, which is added if it is new. */
  place(bytes: Uint8Array, start: number, end: number): number {
    let a = 0, b = 0, c = 0, at = start;
    for (const last = Math.min(end, start + PACKED_DIGITS); at < last; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 > 9) break;
      c = c << 4 | b >>> 28;
      b = b << 4 | a >>> 28;
      a = a << 4 | (digit + 1);
    }
    if (at < end) {
      a = 0x811c9dc5 | 0;
      for (at = start; at < end; at++) a = Math.imul(a ^ bytes[at], 0x01000193);
      c = start - end;
    }
    const slots = this.#slots, mask = slots.length - 1;
    let slot = spread(a, b, c) & mask;
    for (; slots[slot] !== 0; slot = (slot + 4) & mask) {
      if (slots[slot + 1] !== a || slots[slot + 3] !== c) continue;
      const held = slots[slot + 2];
      if (c >= 0 ? held === b : this.#holds(held, bytes, start, end)) return slots[slot] - 1;
    }
    slots[slot + 1] = a;
    slots[slot + 2] = c >= 0 ? b : this.#offsets[this.size];
    slots[slot + 3] = c;
    this.#append(bytes, start, end);
    slots[slot] = this.size;
    if (this.size > 0.7 * slots.length / 4) this.#rehash();
    return this.size - 1;
  }

  /** The same, for an id that is already text. */
  placeOf(id: string): number {
    if (this.#scratch.length < 3 * id.length) this.#scratch = new Uint8Array(3 * id.length);
    return this.place(this.#scratch, 0, encoder.encodeInto(id, this.#scratch).written);
  }

  /** Every id, by place. */
  all(): string[] {
    const bytes = Buffer.from(this.#bytes.buffer), offsets = this.#offsets;
    const ids = new Array<string>(this.size);
    for (let place = 0; place < ids.length; place++) {
      ids[place] = bytes.toString("utf8", offsets[place], offsets[place + 1]);
    }
    return ids;
  }

  #holds(at: number, bytes: Uint8Array, start: number, end: number): boolean {
    const own = this.#bytes;
    while (start < end) if (own[at++] !== bytes[start++]) return false;
    return true;
  }

  #append(bytes: Uint8Array, start: number, end: number): void {
    let at = this.#offsets[this.size];
    while (at + end - start > this.#bytes.length) this.#bytes = doubled(this.#bytes);
    if (this.size + 1 === this.#offsets.length) this.#offsets = doubled(this.#offsets);
    while (start < end) this.#bytes[at++] = bytes[start++];
    this.#offsets[++this.size] = at;
  }

  #rehash(): void {
    const old = this.#slots;
    const slots = this.#slots = new Int32Array(2 * old.length), mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 4) {
      if (old[from] === 0) continue;
      let slot = spread(old[from + 1], old[from + 2], old[from + 3]) & mask;
      while (slots[slot] !== 0) slot = (slot + 4) & mask;
      for (let word = 0; word < 4; word++) slots[slot + word] = old[from + word];
    }
    old.buffer.transfer(0);
  }
}

/** An array's content in one of twice the length. The old one is freed at once, not by the GC. */
export function doubled<Items extends Uint8Array | Int32Array | Float64Array>(items: Items): Items {
  const Kind = items.constructor as new (buffer: ArrayBuffer) => Items;
  return new Kind((items.buffer as ArrayBuffer).transferToFixedLength(2 * items.byteLength));
}

/** A multiple of four that depends on all of a key, but for the offset in a key of text. */
function spread(a: number, b: number, c: number): number {
  let mixed = c < 0 ? a : a ^ Math.imul(b ^ Math.imul(c, 0xc2b2ae35), 0x27d4eb2f);
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x9e3779b1);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
  return (mixed ^ (mixed >>> 16)) << 2;
}
