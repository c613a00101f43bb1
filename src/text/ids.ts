import { Buffer } from "node:buffer";

const ZERO = 48;
const BILLION = 1e9;
/** Digits in a number that is its own key: nine in each of three words. */
const PACKED_DIGITS = 27;
/** How many ids are looked up together. */
const BATCH = 128;
/** A number below this indexes an array, which is an eighth of the size of the slots. */
const SMALL = 2 ** 23;
const encoder = new TextEncoder();

/**
 * Numbers distinct ids from 0, in the order they are met, straight from a file's bytes.
 *
 * Open addressing with linear probing, laid out to miss the cache seldom. A slot is four words: the
 * id's place plus 1, then a key. A whole number is its own key, in base 10⁹, so finding it touches
 * the slot alone. Any other id has its FNV-1a hash, the offset of its bytes, and its length negated.
 */
export class IdTable {
  size = 0;
  /** Whether every id is a whole number. */
  allWhole = true;
  #slots = new Int32Array(4096);
  /** The place, plus 1, of each small number. */
  #small = new Int32Array(1024);
  #slotsUsed = 0;
  /** Id i is `#bytes[#offsets[i]]` up to `#bytes[#offsets[i + 1]]`. */
  #bytes = new Uint8Array(4096);
  #offsets = new Int32Array(1024);
  #scratch = new Uint8Array(256);
  /** Keys that wait to be looked up, each with room for its first slot. */
  readonly #keys = new Int32Array(4 * BATCH + 1);

  /** The place of the id in `bytes[start]` up to `bytes[end]`, which is added if it is new. */
  place(bytes: Uint8Array, start: number, end: number): number {
    keyOfText(bytes, start, end, this.#keys, 0);
    return this.#find(0, bytes, start, end);
  }

  /** The same, for a signed 64-bit number, given in halves. */
  placeWhole(low: number, high: number): number {
    if (high < 0) return this.placeOf(String(BigInt(high) << 32n | BigInt(low >>> 0)));
    keyOfWhole(low, high, this.#keys, 0);
    return this.#find(0, undefined, 0, 0);
  }

  /**
   * The places of many ids, each a pair of words: where it starts and ends in `bytes`, or with no
   * `bytes` the halves of a number. One lookup spends most of its time waiting for memory. So a
   * batch's slots are first touched in a loop that depends on none of them, and the waits overlap.
   */
  placeAll(pairs: Int32Array, bytes?: Uint8Array): Int32Array {
    const places = new Int32Array(pairs.length / 2);
    for (let first = 0; first < places.length; first += BATCH) {
      this.#placeBatch(pairs.subarray(2 * first, 2 * (first + BATCH)), bytes, places, first);
    }
    return places;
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

  /** Every id, with no string made: id i is `bytes[offsets[i]]` up to `bytes[offsets[i + 1]]`. */
  packed(): { bytes: Uint8Array; offsets: Int32Array } {
    const offsets = this.#offsets.slice(0, this.size + 1);
    return { bytes: this.#bytes.slice(0, offsets[this.size]), offsets };
  }

  #placeBatch(pairs: Int32Array, bytes: Uint8Array | undefined, places: Int32Array, first: number) {
    const keys = this.#keys, slots = this.#slots, small = this.#small, own = this.#bytes;
    const mask = slots.length - 1, count = pairs.length / 2;
    let end = 0;
    for (let id = 0; !bytes && id < count; id++) {
      const low = pairs[2 * id] >>> 0;
      places[first + id] = pairs[2 * id + 1] === 0 && low < small.length ? small[low] - 1 : -1;
    }
    for (let id = 0; id < count; id++) {
      if (bytes) keyOfText(bytes, pairs[2 * id], pairs[2 * id + 1], keys, end);
      else if (places[first + id] >= 0) continue;
      else keyOfWhole(pairs[2 * id], pairs[2 * id + 1], keys, end);
      keys[end + 3] = spread(keys[end], keys[end + 1], keys[end + 2]) & mask;
      end += 4;
    }
    let touched = 0;
    for (let key = 0; key < end; key += 4) {
      touched ^= slots[keys[key + 3]];
    }
    if (bytes) {
      for (let key = 0; key < end; key += 4) {
        let slot = keys[key + 3];
        while (slots[slot] !== 0 && slots[slot + 1] !== keys[key]) slot = (slot + 4) & mask;
        keys[key + 3] = slots[slot + 3] < 0 ? slots[slot + 2] : 0;
      }
      for (let key = 0; key < end; key += 4) {
        touched ^= own[keys[key + 3]] ^ own[keys[key + 3] + 15 & own.length - 1];
      }
    }
    keys[4 * BATCH] = touched; // Stored, so that the compiler keeps those loops.
    for (let id = 0, key = 0; key < end; id++) {
      if (!bytes && places[first + id] >= 0) continue;
      const a = pairs[2 * id], b = pairs[2 * id + 1];
      places[first + id] = bytes || b >= 0 ? this.#find(key, bytes, a, b) : this.placeWhole(a, b);
      key += 4;
    }
  }

  /** Looks up the key at `#keys[key]`. */
  #find(key: number, bytes: Uint8Array | undefined, start: number, end: number): number {
    const slots = this.#slots, mask = slots.length - 1;
    const a = this.#keys[key], b = this.#keys[key + 1], c = this.#keys[key + 2];
    if ((b | c) === 0 && a < SMALL) {
      while (a >= this.#small.length) this.#small = doubled(this.#small);
      return (this.#small[a] ||= this.#add(key, bytes, start, end)) - 1;
    }
    let slot = spread(a, b, c) & mask;
    for (; slots[slot] !== 0; slot = (slot + 4) & mask) {
      if (slots[slot + 1] !== a || slots[slot + 3] !== c) continue;
      const held = slots[slot + 2];
      if (c >= 0 ? held === b : this.#holds(held, bytes!, start, end)) return slots[slot] - 1;
    }
    slots[slot + 1] = a;
    slots[slot + 2] = c >= 0 ? b : this.#offsets[this.size];
    slots[slot + 3] = c;
    if (c < 0) this.allWhole = false;
    slots[slot] = this.#add(key, bytes, start, end);
    if (++this.#slotsUsed > 0.7 * slots.length / 4) this.#rehash();
    return this.size - 1;
  }

  #holds(at: number, bytes: Uint8Array, start: number, end: number): boolean {
    const own = this.#bytes;
    while (start < end) if (own[at++] !== bytes[start++]) return false;
    return true;
  }

  /** Keeps a new id's text, and returns its place plus 1. A number with no bytes is spelled. */
  #add(key: number, bytes: Uint8Array | undefined, start: number, end: number): number {
    if (!bytes) {
      const keys = this.#keys, digits = this.#scratch;
      return this.#add(
        key,
        digits,
        spell(keys[key], keys[key + 1], keys[key + 2], digits),
        PACKED_DIGITS,
      );
    }
    let at = this.#offsets[this.size];
    while (at + end - start > this.#bytes.length) this.#bytes = doubled(this.#bytes);
    if (this.size + 1 === this.#offsets.length) this.#offsets = doubled(this.#offsets);
    while (start < end) this.#bytes[at++] = bytes[start++];
    this.#offsets[++this.size] = at;
    return this.size;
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

/** An array's content in a longer one. The old one is freed at once, not by the GC. */
export function doubled<Items extends Uint8Array | Int32Array | Float32Array | Float64Array>(
  items: Items,
  length = 2 * items.length,
): Items {
  const Kind = items.constructor as new (buffer: ArrayBuffer) => Items;
  return new Kind(
    (items.buffer as ArrayBuffer).transferToFixedLength(length * items.BYTES_PER_ELEMENT),
  );
}

/** Writes an id's key. `007` is text, since as a number it would be `7`. */
function keyOfText(bytes: Uint8Array, start: number, end: number, keys: Int32Array, key: number) {
  let a = 0, b = 0, c = 0, at = start;
  if (end - start <= PACKED_DIGITS && (bytes[start] !== ZERO || end - start === 1)) {
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 > 9) break;
      if (end - at <= 9) a = 10 * a + digit | 0;
      else if (end - at <= 18) b = 10 * b + digit | 0;
      else c = 10 * c + digit | 0;
    }
  }
  if (at < end) {
    a = 0x811c9dc5 | 0;
    for (at = start; at < end; at++) a = Math.imul(a ^ bytes[at], 0x01000193);
    c = start - end;
  }
  keys[key] = a;
  keys[key + 1] = b;
  keys[key + 2] = c;
}

/** Writes a number's key. The quotient in doubles may be off by 1, which the remainder shows. */
function keyOfWhole(low: number, high: number, keys: Int32Array, key: number): void {
  const estimate = Math.floor((high * 2 ** 32 + (low >>> 0)) * 1e-9);
  const remainder = low - Math.imul(estimate, BILLION) | 0;
  const error = remainder < 0 ? -1 : remainder >= BILLION ? 1 : 0;
  const quotient = estimate + error, top = Math.floor((quotient + 0.5) * 1e-9);
  keys[key] = remainder - error * BILLION;
  keys[key + 1] = quotient - top * BILLION;
  keys[key + 2] = top;
}

/** Writes a key's digits so that they end at `PACKED_DIGITS`, and returns where they start. */
function spell(a: number, b: number, c: number, into: Uint8Array): number {
  let at = PACKED_DIGITS;
  do {
    into[--at] = ZERO + a % 10;
    a = a / 10 | 0;
    if (at % 9 === 0) {
      a = b;
      b = c;
      c = 0;
    }
  } while ((a | b | c) !== 0);
  return at;
}

/** A multiple of four that depends on all of a key, but for the offset in a key of text. */
function spread(a: number, b: number, c: number): number {
  let mixed = c < 0 ? a : a ^ Math.imul(b ^ Math.imul(c, 0xc2b2ae35), 0x27d4eb2f);
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x9e3779b1);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
  return (mixed ^ (mixed >>> 16)) << 2;
}
