import type { Reading } from "../../text/mod.ts";
import { Cursor } from "./cursor.ts";

/** A JSON value whose scalars are their text, so that no long id is rounded. Null is "". */
export type Json = string | Json[] | Map<string, Json>;

const SLASH = 47;
/** Python writes NaN and Infinity. */
const SCALAR = /^(-?(\d+(\.\d+)?([eE][+-]?\d+)?|Infinity)|true|false)$/;

/**
 * Walks JSON a value at a time. `JSON.parse` would round ids past 2^53, name no line for a bad
 * link, and need the whole document as one string and then as objects.
 */
export class JsonCursor extends Cursor {
  #depth = 0;

  constructor(utf8: Uint8Array, reading: Reading) {
    super(utf8, reading, '[]{}",:');
  }

  /** Passes over `//` comments too, which people add by hand. */
  override peek(): string {
    let next;
    while ((next = super.peek()) === "/" && this.bytes[this.at + 1] === SLASH) this.skipLine();
    return next;
  }

  /** Calls `read` at each item of the array that is next. It must consume the item. */
  items(read: () => void): void {
    this.#each("[", "]", read);
  }

  /** Calls `read` at each value of the object that is next. It must consume the value. */
  members(read: (key: string) => void): void {
    this.#each("{", "}", () => {
      if (this.peek() !== '"') throw this.expected("a key in double quotes");
      const key = this.#string();
      if (!this.take(":")) throw this.expected("a colon");
      this.peek();
      read(key);
    });
  }

  /** The next value. Its length from `start` is limited. */
  value(start = this.at): Json {
    this.checkSpan(start, this.line);
    const next = this.peek();
    if (next !== "[" && next !== "{") return this.#scalar();
    const [items, members] = [[] as Json[], new Map<string, Json>()];
    if (next === "[") this.items(() => items.push(this.value(start)));
    else this.members((key) => members.set(key, this.value(start)));
    return next === "[" ? items : members;
  }

  /** Checks the next value, and keeps none of it. */
  skip(): void {
    const next = this.peek();
    if (next === "[") this.items(() => this.skip());
    else if (next === "{") this.members(() => this.skip());
    else this.#scalar();
  }

  #each(open: string, close: string, read: () => void): void {
    if (!this.take(open)) throw this.expected(open);
    this.reading.checkDepth(++this.#depth, this.line);
    while (!this.take(close)) {
      read();
      if (!this.take(",") && this.peek() !== close) throw this.expected(`a comma or ${close}`);
    }
    this.#depth--;
  }

  #scalar(): string {
    if (this.peek() === '"') return this.#string();
    const { at } = this, word = this.word();
    if (word === "null" || word === "NaN") return "";
    // As numbers, 2.0 and 2 are one id.
    if (SCALAR.test(word)) return word.replace(/\.0+$/, "");
    this.at = at;
    throw this.expected("a JSON value");
  }

  #string(): string {
    const { line } = this, text = this.quoted("\\");
    if (!text.includes("\\") && this.line === line) return text;
    try {
      return JSON.parse(`"${text}"`);
    } catch {
      throw this.reading.error(line, "this string has a bad escape, or its quote is not closed.");
    }
  }
}
