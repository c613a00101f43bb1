/** Quotes that do not mean what RFC 4180 says. @module */
import { InputError } from "../common/mod.ts";
import { FILE_LIMITS } from "./limits.ts";
import { counted, errorAt } from "./wording.ts";

/**
 * Whether text escapes quotes by a backslash, as Spark does, judged from the `\"` at `start` on.
 * By RFC 4180 that quote would have to be doubled, or to end its cell.
 */
export function escapesQuotes(bytes: Uint8Array, start: number, delimiter: string): boolean {
  const text = new TextDecoder().decode(bytes.subarray(start, start + FILE_LIMITS.lineBytes));
  const next = [...text.matchAll(/\\"("?)(.?)/g)];
  const ends = (character: string) => character === "" || character === delimiter;
  if (next.some(([, doubled, after]) => !doubled && !ends(after))) return true;
  // `"6 inch\""` ends its cell. If `""` were a quote in it, more text would follow somewhere.
  return next.every(([, doubled, after]) => doubled && ends(after)) &&
    !/[^\\,;|\t\r\n]""|""[^,;|\t\r\n]/.test(text);
}

/** Whether a row of several lines is more likely to be several rows: most are cut as the first is. */
function swallowsRows(row: string, delimiter: string): boolean {
  const [first, ...rest] = row.split(/[\r\n]+/).map((line) => line.trim().split(delimiter));
  // In prose a space follows a comma. That counts only if the file puts one after its delimiter.
  const isPadded = first[1]?.startsWith(" ");
  const widthOf = (cells: string[]) =>
    cells.filter((cell, at) => at === 0 || (isPadded ? true : !cell.startsWith(" "))).length;
  const alike = rest.filter((cells) => widthOf(cells) === widthOf(first)).length;
  // A cell of prose in the first column also has lines with no delimiter, but its last has some.
  const isProse = widthOf(first) === 1 && widthOf(rest.at(-1) ?? []) > 1;
  return !isProse && 2 * alike >= rest.length;
}

/** The rows of a file whose quotes seem to have swallowed others. */
export class StrayQuotes {
  #count = 0;
  #first?: Lines;
  #latest?: Lines;

  constructor(readonly name: string, readonly delimiter: string) {}

  /** Looks at a row that runs over several lines. */
  check(row: Uint8Array, from: number, to: number): void {
    if (!swallowsRows(new TextDecoder().decode(row), this.delimiter)) return;
    this.#count++;
    this.#latest = { from, to };
    this.#first ??= this.#latest;
  }

  /** A warning, if there are any. */
  notes(): string[] {
    if (!this.#first) return [];
    const more = this.#count > 1
      ? ` The same holds in ${counted(this.#count - 1, "more place")}.`
      : "";
    return [`${this.name}:${this.#first.from}: warning: ${inWords(this.#first)}${more}`];
  }

  /** The quote's fault in place of the one that was found, if the row at this line is such a row. */
  blame(fault: unknown, line: number): unknown {
    const isStray = fault instanceof InputError && this.#latest?.from === line;
    return isStray ? errorAt(this.name, line, inWords(this.#latest!)) : fault;
  }
}

interface Lines {
  readonly from: number;
  readonly to: number;
}

function inWords({ to }: Lines): string {
  return `a quote (") opens here and closes on line ${to}, so the lines up to there were read as ` +
    "one cell, though they look like rows. If they are, remove the quote.";
}
