/** Tables whose format names their columns, so that nothing about them is guessed. @module */
import type { IdTable } from "../ids.ts";

/** One column of a block. Lists and objects are JSON, times are ISO, and null is empty. */
export interface Values {
  text(row: number): string;
  /** The cell's value, if it is at hand as a number. */
  decimal(row: number): number | undefined;
  /** The cell's place in `ids`, which gain it if it is new; −1 if it is empty. */
  place(row: number, ids: IdTable): number;
  /** The same for every row, which can be several times as fast. */
  placeAll(ids: IdTable): Int32Array;
}

/** Rows that follow one another in one file. */
export interface Block {
  readonly name: string;
  readonly length: number;
  /** A row's line, or in Parquet its number from 1. */
  lineOf(row: number): number;
  /** The columns that were asked for, in that order. */
  readonly columns: readonly Values[];
}

/** A Parquet or JSON Lines table. A nested field is named by its path: `user.id`. */
export interface Records {
  readonly format: "Parquet" | "JSON Lines";
  readonly names: readonly string[];
  readonly rows: number;
  /** The first rows, whole. */
  sample(): Promise<string[][]>;
  /** Some columns of every row. A name that the file lacks gives empty cells. */
  blocks(names: readonly (string | undefined)[]): AsyncIterable<Block> | Iterable<Block>;
}

/** A column of values as JavaScript holds them. */
export function valuesOf(length: number, valueIn: (row: number) => unknown): Values {
  const text = (row: number) => textOf(valueIn(row));
  function place(row: number, ids: IdTable): number {
    const id = text(row);
    return id === "" ? -1 : ids.placeOf(id);
  }
  return {
    text,
    decimal(row) {
      const value = valueIn(row);
      return typeof value === "number" && value >= 0 && value < 1e15 ? value : undefined;
    },
    place,
    placeAll: (ids) => new Int32Array(length).map((_, row) => place(row, ids)),
  };
}

/** A value as a cell of text. */
export function textOf(value: unknown): string {
  if (typeof value === "string") return value;
  if (value === null || value === undefined || Number.isNaN(value)) return "";
  // A float this large has lost digits, and its exponent is how a rounded id is noticed.
  if (typeof value === "number" && Math.abs(value) > 2 ** 53) return value.toExponential();
  if (typeof value !== "object") return String(value);
  if (value instanceof Date) return value.toJSON() ?? "";
  if (value instanceof Uint8Array) {
    return Array.from(value, (byte) => byte.toString(16).padStart(2, "0")).join("");
  }
  return JSON.stringify(value, (_, inner) => typeof inner === "bigint" ? String(inner) : inner);
}

/** What stands at a path. Through a list, that is the list of what its items have there. */
export function valueAt(value: unknown, path: readonly string[], depth = 0): unknown {
  if (depth === path.length) return value;
  if (typeof value !== "object" || value === null) return undefined;
  if (Array.isArray(value) && !/^\d+$/.test(path[depth])) {
    return value.flatMap((item) => valueAt(item, path, depth) ?? []);
  }
  if (!Object.hasOwn(value, path[depth])) return undefined;
  return valueAt((value as Record<string, unknown>)[path[depth]], path, depth + 1);
}
