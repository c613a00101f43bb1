import { IdTable, quoteAll, type TableRow } from "../../text/mod.ts";

/** A value as it is compared: trimmed, in lower case, and with pandas' `1.0` as `1`. */
export function valueKey(value: string): string {
  return value.trim().toLowerCase().replace(/^(-?\d+)\.0$/, "$1");
}

/** Tests one column for some values, in any case. It judges each distinct value once. */
export class Filter {
  readonly #seen = new IdTable();
  readonly #verdicts: boolean[] = [];
  readonly #wanted: Set<string>;

  constructor(readonly column: string, readonly place: number, readonly values: readonly string[]) {
    this.#wanted = new Set(values.map(valueKey));
  }

  passes(row: TableRow): boolean {
    const value = row.place(this.place, this.#seen) + 1;
    return this.#verdicts[value] ??= this.#wanted.has(valueKey(row.text(this.place)));
  }

  /** The values that the column has held. */
  get seen(): string[] {
    return this.#seen.all();
  }

  /** A sentence on the wanted values that no row has, if there are any. */
  unmatched(name: string): string[] {
    const { seen } = this;
    const known = new Set(["", ...seen.map(valueKey)]);
    const absent = this.values.filter((value) => !known.has(valueKey(value)));
    if (absent.length === 0) return [];
    return [
      `${name}: no row has ${quoteAll(absent)} as its ${this.column}. That column holds ` +
      `${quoteAll(seen.sort())}.`,
    ];
  }
}
