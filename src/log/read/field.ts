/** A layout's source of one field, as one file has it. @module */
import { type IdTable, isMissing, nameKey, type TableRow } from "../../text/mod.ts";
import type { Source } from "./layouts.ts";

/** How many items of a list in JSON have columns of their own. */
const ITEMS = [0, 1, 2];

/** One way to a value. Columns go by their places in the header. */
interface Cell {
  readonly name: string;
  readonly places: readonly number[];
  /** Absent if the value is the text of the one column. */
  readonly made?: (row: TableRow) => string;
}

/** Reads a field from the first of its cells that a row fills in. */
export class Field {
  readonly #cells: readonly Cell[];
  readonly #pattern?: RegExp;
  /** The place of its column, if it is one column as it stands; else −1. */
  readonly only: number;

  /** @param taken places that it must not use */
  constructor(
    header: readonly string[],
    source: Source = [],
    pattern?: string,
    taken: readonly number[] = [],
  ) {
    this.#cells = [source].flat().flatMap((one) => cellOf(header, one, taken) ?? []);
    this.#pattern = pattern === undefined ? undefined : new RegExp(pattern);
    const [first, second] = this.#cells;
    this.only = first && !second && !first.made && !pattern ? first.places[0] : -1;
  }

  /** Whether the file has it at all. */
  get exists(): boolean {
    return this.#cells.length > 0;
  }

  get names(): string[] {
    return this.#cells.map(({ name }) => name);
  }

  get places(): number[] {
    return this.#cells.flatMap(({ places }) => places);
  }

  /** Empty if the row has none. A mark such as `NA` is passed over, unless it is the last. */
  text(row: TableRow): string {
    let text = "";
    for (const { made, places } of this.#cells) {
      text = made ? made(row) : row.text(places[0]);
      if (text !== "" && !isMissing(text)) break;
    }
    return this.#pattern?.exec(text)?.[1] ?? text;
  }

  /** The value's place in `ids`, which gain it if it is new; −1 if there is none. */
  place(row: TableRow, ids: IdTable): number {
    if (this.only >= 0) return row.place(this.only, ids);
    const text = this.text(row);
    return text === "" ? -1 : ids.placeOf(text);
  }
}

/** Each header's places by {@linkcode nameKey}. JSON may have thousands, and layouts ask often. */
const keyed = new WeakMap<readonly string[], Map<string, number>>();

function placeOf(header: readonly string[], name: string): number {
  if (!keyed.has(header)) {
    keyed.set(header, new Map(header.map((name, at) => [nameKey(name), at] as const).reverse()));
  }
  const place = keyed.get(header)!.get(nameKey(name)) ?? -1;
  return place >= 0 && header.includes(name) ? header.indexOf(name) : place;
}

function cellOf(
  header: readonly string[],
  source: string | number,
  taken: readonly number[],
): Cell | undefined {
  const column = (place: number) =>
    place >= 0 && place < header.length && !taken.includes(place)
      ? { name: header[place], places: [place] }
      : undefined;
  if (typeof source === "number") return column(source - 1);
  if (header.includes(source)) return column(header.indexOf(source));
  if (/\{.+\}/.test(source)) return joined(header, source);
  for (const name of source.split("|")) {
    const cell = /\[.+=.+\]\./.test(name) ? item(header, name) : column(placeOf(header, name));
    if (cell) return cell;
  }
}

/** `{a}/{b}`, which is empty if either cell is. */
function joined(header: readonly string[], template: string): Cell | undefined {
  const parts = template.split(/\{(.+?)\}/);
  const fields = parts.map((part, at) => at % 2 ? new Field(header, part) : undefined);
  if (fields.some((field) => field && !field.exists)) return undefined;
  return {
    name: parts.map((part, at) => fields[at] ? `{${fields[at].names}}` : part).join(""),
    places: fields.flatMap((field) => field?.places ?? []),
    made(row) {
      const texts = parts.map((part, at) => fields[at]?.text(row) ?? part);
      return texts.some((text, at) => at % 2 && text === "") ? "" : texts.join("");
    },
  };
}

/** `list[key=value].path`. */
function item(header: readonly string[], name: string): Cell | undefined {
  const [, list, key, value, path] = /^(.*)\[(.+?)=(.+)\]\.(.*)$/.exec(name)!;
  const pairs = ITEMS.map((at) => [key, path].map((end) => header.indexOf(`${list}.${at}.${end}`)))
    .filter((pair) => !pair.includes(-1));
  if (pairs.length === 0) return undefined;
  return {
    name,
    places: pairs.flat(),
    made(row) {
      const pair = pairs.find(([place]) => row.text(place) === value);
      return pair ? row.text(pair[1]) : "";
    },
  };
}
