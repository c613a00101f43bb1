/** Finds the rows in a record of JSON that holds many: a page of an API, or a whole export. @module */
import { nameKey, valueAt } from "../../text/mod.ts";
import { candidates } from "./binding.ts";
import type { LogOptions } from "./options.ts";

type Item = Record<string, unknown>;

/** A function that gives the rows in a record. One with a time of its own is a row itself. */
export function rowFinder(options: LogOptions): (record: Item) => Item[] {
  const layouts = candidates(options);
  const lists = [...new Set(layouts.flatMap(({ rows }) => rows?.split("|") ?? []))].map(pathOf);
  const details = layouts.flatMap(({ details = {} }) => Object.entries(details));
  const times = new Set(
    [options.columns?.time, ...layouts.map(({ time }) => time)].flat()
      .flatMap((names) => String(names).split("|")).map((name) => nameKey(pathOf(name)[0])),
  );
  const isRow = (record: Item) =>
    typeof options.layout !== "object" &&
    Object.keys(record).some((key) => times.has(nameKey(key)));
  return (record) => {
    for (const path of lists) {
      if (!(path[0] in record)) continue;
      const rows = itemsAt(record, path);
      if (rows.length === 0 || isRow(record)) continue;
      for (const [list, source] of details) addDetails(rows, list, itemsAt(record, pathOf(source)));
      return rows;
    }
    return [record];
  };
}

function addDetails(rows: readonly Item[], list: string, details: readonly Item[]): void {
  const byId = new Map(details.map((item) => [item.id, item]));
  for (const item of rows.flatMap((row) => itemsAt(row, pathOf(list)))) {
    for (const [key, value] of Object.entries(byId.get(item.id) ?? {})) {
      // Items may refer to one another, so their own lists stay behind.
      if (typeof value !== "object") item[key] ??= value;
    }
  }
}

function itemsAt(record: Item, path: readonly string[]): Item[] {
  return [valueAt(record, path)].flat()
    .filter((item): item is Item => typeof item === "object" && item !== null);
}

function pathOf(name: string): string[] {
  return name.split(".");
}
