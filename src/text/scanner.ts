import { doubled, type IdTable } from "./ids.ts";
import { FILE_LIMITS, sizeInWords } from "./limits.ts";
import { escapesQuotes, StrayQuotes } from "./quotes.ts";
import { unguard } from "./spreadsheet.ts";
import { errorAt } from "./wording.ts";

const [LF, CR, SPACE, QUOTE, HASH, PERCENT, APOSTROPHE, BRACE, POINT, ZERO, BACKSLASH] =
  new TextEncoder()
    .encode(
      "\n\r \"#%'{.0\\",
    );
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** How a file's rows are cut into cells. */
export interface Dialect {
  /** One ASCII character. A space stands for any run of spaces and tabs. */
  readonly delimiter: string;
  /** Whether `#word` and `%word` are ids. If so, a comment needs a space after its mark. */
  readonly hashtags?: boolean;
}

/**
 * A cursor over the rows of delimited UTF-8. It makes no strings unless asked: a cell is a range
 * of `bytes`. Quoting is RFC 4180's or Spark's; a cell that only starts with a quote is taken as it stands.
 * Cells are trimmed outside their quotes, blank rows are passed over, and any line end will do.
 */
export class RowScanner {
  /** The line on which the current row starts. */
  line = 0;
  /** The row's cells, up to the last that is not empty. A comment is one cell: its whole line. */
  width = 0;
  /** The same, with the empty ones at its end. */
  fields = 0;
  isComment = false;
  /** Whether the line starts with `#` or `%`, be it a comment or not. */
  isMarked = false;
  /** Cell i is `bytes[starts[i]]` up to `bytes[ends[i]]`, without its quotes. */
  starts = new Int32Array(16);
  ends = new Int32Array(16);

  readonly delimiter: string;

  #at = 0;
  #rowStart = 0;
  #nextLine = 1;
  /** Whether any cell of this row holds an escaped quote. */
  #escaped = false;
  /** Whether a backslash escapes a quote. It is decided at the first that could. */
  #backslash?: boolean;
  readonly #strays: StrayQuotes;
  readonly #spaced: boolean;
  readonly #hashtags: boolean;
  /** 1 for the bytes that end a cell. */
  readonly #stops = new Uint8Array(256);
  /** 1 for the bytes that are trimmed from a cell. */
  readonly #blanks = new Uint8Array(256);

  constructor(readonly bytes: Uint8Array, readonly name: string, dialect: Dialect) {
    this.delimiter = dialect.delimiter;
    this.#strays = new StrayQuotes(name, dialect.delimiter);
    this.#spaced = dialect.delimiter === " ";
    this.#hashtags = dialect.hashtags ?? false;
    for (const stop of `\r\n${this.#spaced ? " \t" : dialect.delimiter}`) {
      this.#stops[stop.charCodeAt(0)] = 1;
    }
    for (const blank of " \t\f\v") this.#blanks[blank.charCodeAt(0)] = 1;
    if (dialect.delimiter === "\t") this.#blanks[9] = 0;
  }

  /** Moves to the next row or comment. False at the end of the file. */
  next(): boolean {
    const { bytes } = this;
    while (this.#at < bytes.length) {
      for (; bytes[this.#at] === LF; this.#at++) this.#nextLine++;
      this.line = this.#nextLine++;
      this.#rowStart = this.#at;
      this.#escaped = false;
      const start = this.#skipBlanks(this.#at);
      this.isMarked = bytes[start] === HASH || bytes[start] === PERCENT;
      this.isComment = this.isMarked &&
        !(this.#hashtags && bytes[start + 1] > SPACE && bytes[start + 1] !== bytes[start]);
      this.width = 0;
      const end = this.isComment ? this.#restOfLine(0, start) : this.#cells(start);
      this.#checkLength(end);
      if (this.#nextLine > this.line + 1) {
        this.#strays.check(bytes.subarray(this.#rowStart, end), this.line, this.#nextLine - 1);
      }
      this.#at = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
      if (this.width > 0) return true;
    }
    return false;
  }

  /** Moves to the next row, past any comments. False at the end of the file. */
  nextRow(): boolean {
    while (this.next()) if (!this.isComment) return true;
    return false;
  }

  /** Where the current row starts. */
  get start(): number {
    return this.#rowStart;
  }

  /** Where the line after the current row starts. */
  get offset(): number {
    return this.#at;
  }

  /** Whether a cell is there, and its bytes are its text as they stand. */
  isPlain(cell: number): boolean {
    return cell >= 0 && cell < this.width && this.starts[cell] < this.ends[cell] &&
      !this.#escaped &&
      this.bytes[this.starts[cell]] !== APOSTROPHE;
  }

  /** Whether a cell stood in quotes. */
  isQuoted(cell: number): boolean {
    return cell < this.width && this.bytes[this.starts[cell] - 1] === QUOTE;
  }

  /** A cell's text; empty past the end of the row. */
  text(cell: number): string {
    if (cell < 0 || cell >= this.width) return "";
    const text = decoder.decode(this.bytes.subarray(this.starts[cell], this.ends[cell]));
    if (!this.#escaped || !this.isQuoted(cell)) return unguard(text);
    return unguard(text.replace(this.#backslash ? /\\(["\\])|"(")/g : /"(")()/g, "$1$2"));
  }

  /** A cell's place in `ids`, which gain it if it is new; −1 if it is empty. */
  place(cell: number, ids: IdTable): number {
    if (this.isPlain(cell)) return ids.place(this.bytes, this.starts[cell], this.ends[cell]);
    const text = this.text(cell);
    return text === "" ? -1 : ids.placeOf(text);
  }

  /** Whether this is the last row, and is labelled as one of totals. */
  isTotals(): boolean {
    return this.bytes.length - this.#at < 1024 &&
      /^((grand )?totals?|sum):?$/i.test(this.text(0)) &&
      !/[^\s,;|"]/.test(decoder.decode(this.bytes.subarray(this.#at)));
  }

  /** A warning, if a stray quote seems to have swallowed any of the rows so far. */
  notes(): string[] {
    return this.#strays.notes();
  }

  /** The fault to report for one that was found in the current row: a stray quote, if it has one. */
  blame(fault: unknown): unknown {
    return this.#strays.blame(fault, this.line);
  }

  /** Whether a cell is exactly these bytes. */
  holds(cell: number, text: Uint8Array): boolean {
    const start = this.starts[cell];
    if (cell >= this.width || this.ends[cell] - start !== text.length) return false;
    for (let at = 0; at < text.length; at++) if (this.bytes[start + at] !== text[at]) return false;
    return true;
  }

  /**
   * A cell's value, if it is up to 15 digits with at most one point among them. The digits and the
   * power of ten are then both exact, so one division rounds as `Number` does.
   */
  decimal(cell: number): number | undefined {
    if (cell < 0 || cell >= this.width) return undefined;
    let value = 0, digits = 0, scale = 0;
    for (let at = this.starts[cell]; at < this.ends[cell]; at++) {
      const byte = this.bytes[at];
      if (byte === POINT && scale === 0) scale = 1;
      else if (byte < ZERO || byte > ZERO + 9 || ++digits > 15) return undefined;
      else {
        value = 10 * value + (byte - ZERO);
        scale *= 10;
      }
    }
    return digits === 0 ? undefined : value / (scale || 1);
  }

  /** The text of every cell. */
  texts(): string[] {
    return Array.from({ length: this.width }, (_, cell) => this.text(cell));
  }

  /** Reads a row's cells, and returns where its line ends. */
  #cells(at: number): number {
    const { bytes } = this;
    for (let cell = 0;; cell++) {
      this.fields = cell + 1;
      if (cell === this.starts.length) this.#grow(at);
      const first = bytes[at];
      if (cell >= 2) {
        // NetworkX writes its attribute dicts unquoted, as the rest of the line.
        if (first === BRACE && bytes[at + 1] === APOSTROPHE) return this.#restOfLine(cell, at);
        if (first === HASH && this.#spaced) return this.#lineEnd(at);
        if (first === BRACE && this.#spaced) return this.#restOfLine(cell, at);
      }
      const afterQuotes = first === QUOTE ? this.#quoted(cell, at) : -1;
      at = afterQuotes >= 0 ? afterQuotes : this.#bare(cell, at);
      if (this.ends[cell] > this.starts[cell]) this.width = cell + 1;
      if (at >= bytes.length || bytes[at] === LF || bytes[at] === CR) return at;
      at = this.#skipBlanks(at + 1);
    }
  }

  #bare(cell: number, start: number): number {
    const { bytes } = this, stops = this.#stops;
    let at = start;
    while (at < bytes.length && stops[bytes[at]] === 0) at++;
    let end = at;
    while (end > start && (bytes[end - 1] <= SPACE || bytes[end - 1] >= 0x80)) {
      if (this.#blanks[bytes[end - 1]]) end--;
      else if (wideBlank(bytes, end - 2) === 2) end -= 2;
      else if (wideBlank(bytes, end - 3) === 3) end -= 3;
      else break;
    }
    this.starts[cell] = start;
    this.ends[cell] = end;
    return at;
  }

  /** Returns where the cell stops, or −1 if more text follows its closing quote. */
  #quoted(cell: number, open: number): number {
    const { bytes } = this;
    const last = Math.min(bytes.length, open + FILE_LIMITS.lineBytes);
    let lines = 0;
    for (let at = open + 1; at < last; at++) {
      const byte = bytes[at];
      if (byte === BACKSLASH && this.#escapes(at)) at++;
      if (byte > QUOTE) continue;
      if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) lines++;
      if (byte !== QUOTE) continue;
      if (bytes[at + 1] === QUOTE) {
        this.#escaped = true;
        at++;
        continue;
      }
      const stop = this.#stops[bytes[at + 1]] ? at + 1 : this.#skipBlanks(at + 1);
      if (stop < bytes.length && !this.#stops[bytes[stop]]) {
        if (lines === 0) return -1;
        break;
      }
      this.starts[cell] = open + 1;
      this.ends[cell] = at;
      this.#nextLine += lines;
      return stop;
    }
    if (lines === 0) this.#checkLength(last + 1);
    throw errorAt(
      this.name,
      this.line,
      'a quote (") opens here and is not closed. Close or remove it.',
    );
  }

  /** Whether the backslash here escapes the byte after it. */
  #escapes(at: number): boolean {
    const next = this.bytes[at + 1];
    if (next === QUOTE) this.#backslash ??= escapesQuotes(this.bytes, at, this.delimiter);
    if (!this.#backslash || (next !== QUOTE && next !== BACKSLASH)) return false;
    return this.#escaped = true;
  }

  #restOfLine(cell: number, start: number): number {
    this.width = cell + 1;
    this.starts[cell] = start;
    return this.ends[cell] = this.#lineEnd(start);
  }

  #lineEnd(at: number): number {
    const { bytes } = this;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    return at;
  }

  #skipBlanks(at: number): number {
    const { bytes } = this;
    while (at < bytes.length) {
      const size = bytes[at] < 0xc2 ? this.#blanks[bytes[at]] : wideBlank(bytes, at);
      if (size === 0) break;
      at += size;
    }
    return at;
  }

  #grow(at: number): void {
    this.#checkLength(at);
    [this.starts, this.ends] = [doubled(this.starts), doubled(this.ends)];
  }

  #checkLength(at: number): void {
    if (at - this.#rowStart <= FILE_LIMITS.lineBytes) return;
    throw errorAt(
      this.name,
      this.line,
      `this line is longer than ${
        sizeInWords(FILE_LIMITS.lineBytes)
      }, the limit. Put each row on a line of its own.`,
    );
  }
}

/** The bytes in a no-break, ideographic or zero-width space or a stray byte-order mark; else 0. */
function wideBlank(bytes: Uint8Array, at: number): number {
  if (bytes[at] === 0xc2) return bytes[at + 1] === 0xa0 ? 2 : 0;
  const code = bytes[at] << 16 | bytes[at + 1] << 8 | bytes[at + 2];
  return code === 0xefbbbf || code === 0xe38080 || code === 0xe2808b || code === 0xe280af ? 3 : 0;
}
