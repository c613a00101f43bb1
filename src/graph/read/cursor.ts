import type { Buffer } from "node:buffer";
import type { InputError } from "../../common/mod.ts";
import { asBuffer, FILE_LIMITS, quote, type Reading } from "../../text/mod.ts";

const [LF, CR, SPACE] = [10, 13, 32];

/** A place in a file of nested values, which keeps count of lines. GML and JSON share it. */
export class Cursor {
  at = 0;
  line = 1;
  readonly bytes: Buffer;
  /** 1 for the bytes that end a bare word. */
  readonly #stops = new Uint8Array(256).fill(1, 0, SPACE + 1);

  constructor(utf8: Uint8Array, readonly reading: Reading, punctuation: string) {
    this.bytes = asBuffer(utf8);
    for (const mark of punctuation) this.#stops[mark.charCodeAt(0)] = 1;
  }

  /** Passes over white space, and returns the next byte as a character; "" at the end. */
  peek(): string {
    while (this.bytes[this.at] <= SPACE) this.#step();
    return this.at < this.bytes.length ? String.fromCharCode(this.bytes[this.at]) : "";
  }

  /** Passes over a punctuation mark, if it is next. */
  take(mark: string): boolean {
    const found = this.peek() === mark;
    if (found) this.at++;
    return found;
  }

  /** Passes over the rest of the line. */
  skipLine(): void {
    for (const { line } = this; this.line === line && this.at < this.bytes.length;) this.#step();
  }

  /** The text up to the next space or punctuation mark. */
  word(): string {
    const { bytes, at: start } = this;
    while (this.at < bytes.length && !this.#stops[bytes[this.at]]) this.at++;
    this.checkSpan(start, this.line);
    return bytes.toString("utf8", start, this.at);
  }

  /** The text between the quote that is next and its partner. `escape` protects what follows it. */
  quoted(escape = ""): string {
    const { bytes, line } = this, mark = bytes[this.at], start = ++this.at;
    const guard = escape.charCodeAt(0);
    while (bytes[this.at] !== mark) {
      if (this.at >= bytes.length) {
        throw this.reading.error(line, 'a quote (") opens here and is not closed.');
      }
      if (bytes[this.at] === guard) this.at++;
      this.#step();
      this.checkSpan(start, line);
    }
    return bytes.toString("utf8", start, this.at++);
  }

  /** Refuses a value that has run on from `start` for longer than the limit. */
  checkSpan(start: number, line: number): void {
    if (this.at - start > FILE_LIMITS.valueBytes) throw this.reading.tooLong(line);
  }

  /** The fault of finding something else here. */
  expected(what: string): InputError {
    const found = this.peek() === ""
      ? "the file ends. It may be cut short"
      : `found ${quote(this.bytes.toString("utf8", this.at, this.at + 20).split(/[\r\n]/)[0])}`;
    return this.reading.error(this.line, `expected ${what}, but ${found}.`);
  }

  #step(): void {
    const byte = this.bytes[this.at++];
    if (byte === LF || (byte === CR && this.bytes[this.at] !== LF)) this.line++;
  }
}
