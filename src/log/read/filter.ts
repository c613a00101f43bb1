import { IdTable, quoteAll, type TableRow } from "../../text/mod.ts";

const MOST_SEEN = 100;

/** A value as it is compared: trimmed, in lower case, and with pandas' `1.0` as `1`. */
export function valueKey(value: string): string {
  return value.trim().toLowerCase().replace(/^(-?\d+)\.0$/, "$1");
}

/** Tests one column for some values, in any case. It judges each distinct value once. */
export class Filter {
  readonly #seen = new IdTable();
  readonly #verdicts: boolean[] = [];
  readonly #wanted: Set<string>;

  constructor(readonly column: string, readonly place: number, values: readonly string[]) {
    this.#wanted = new Set(values.map(valueKey));
  }

  passes(row: TableRow): boolean {
    const value = row.place(this.place, this.#seen) + 1;
    return this.#verdicts[value] ??= this.#wanted.has(valueKey(row.text(this.place)));
  }

  /** The values that the column has held: those that are wanted, and the first few others. */
  get seen(): string[] {
    return this.#seen.all().sort()
      .filter((value, at) => at < MOST_SEEN || this.#wanted.has(valueKey(value)));
  }
}

/** A sentence on the wanted values that are not among those seen in a column, if there are any. */
export function unmatched(
  column: string,
  wanted: readonly string[],
  seen: readonly string[],
  name: string,
): string[] {
  const known = new Set(["", ...seen.map(valueKey)]);
  const absent = wanted.filter((value) => !known.has(valueKey(value)));
  if (absent.length === 0) return [];
  return [
    `${name}: no row has ${quoteAll(absent)} as its ${column}. That column holds ` +
    `${quoteAll([...new Set(seen)].sort())}.`,
  ];
}
