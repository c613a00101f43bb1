import { IdTable, quoteAll, type TableRow } from "../../text/mod.ts";

/** Tests one column for some values, in any case. It judges each distinct value once. */
export class Filter {
  readonly #seen = new IdTable();
  readonly #verdicts: boolean[] = [];
  readonly #wanted: Set<string>;

  constructor(readonly column: string, readonly place: number, readonly values: readonly string[]) {
    this.#wanted = new Set(values.map((value) => value.toLowerCase()));
  }

  passes(row: TableRow): boolean {
    const value = row.place(this.place, this.#seen) + 1;
    return this.#verdicts[value] ??= this.#wanted.has(row.text(this.place).toLowerCase());
  }

  /** The values that the column has held. */
  get seen(): string[] {
    return this.#seen.all();
  }

  /** A sentence on the wanted values that no row has, if there are any. */
  unmatched(name: string): string[] {
    const { seen } = this;
    const known = new Set(["", ...seen.map((value) => value.toLowerCase())]);
    const absent = this.values.filter((value) => !known.has(value.toLowerCase()));
    if (absent.length === 0) return [];
    return [
      `${name}: no row has ${quoteAll(absent)} as its ${this.column}. That column holds ` +
      `${quoteAll(seen.sort())}.`,
    ];
  }
}
