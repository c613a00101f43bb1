/** Adjacency matrices in delimited text, bare or labelled. @module */
import { counted, isNumeric, quote, RowScanner, SAMPLE_ROWS, type Top } from "../../text/mod.ts";
import { findPairs } from "./endpoints.ts";
import type { Listing } from "./listing.ts";
import { entryAt, setWeight } from "./numbered.ts";

/** What R and pandas call columns that have no names. */
const R_NAME = /^[VX]?\d+$/;

/** Where a matrix's numbers are, and what its columns are called. */
interface Frame {
  /** The line of the first row of numbers. */
  readonly line: number;
  readonly size: number;
  /** 1 if each row starts with its label, else 0. */
  readonly skip: number;
  readonly labels?: readonly string[];
  /** Whether the rows alone show that this is a matrix. */
  readonly isClear: boolean;
}

/** Whether the first rows are a square of numbers that would make no sense as arcs. */
export function hasMatrixShape(top: Top): boolean {
  return frameOf(top)?.isClear ?? false;
}

/** Tries it with labels on both sides, above only, at the left only, and with none. */
function frameOf({ header, rows: below, commented }: Top): Frame | undefined {
  const all = header && !commented ? [header, ...below] : below;
  if (all.length < 2) return undefined;
  const frames = [[1, 1], [1, 0], [0, 1], [0, 0]].flatMap(([above, skip]) => {
    const rows = all.slice(above);
    const table = rows.map(({ cells }) => cells.slice(skip));
    const names = all[0].cells;
    const widest = Math.max(...table.map(({ length }) => length));
    // The corner may be empty, may hold a title, or may be left out, as R does.
    const corner = Number(
      skip === 1 &&
        (names[0] === "" ||
          names.length > Math.max(widest, Math.min(rows.length, SAMPLE_ROWS - 2))),
    );
    const labels = above ? names.slice(corner) : undefined;
    const size = labels?.length ?? widest;
    // Of a large matrix, only the first rows are at hand.
    const isSquare = rows.length === size || (size > 50 && rows.length < size);
    const isFilled = (cells: readonly string[]) =>
      cells.length <= size && (above + skip === 2 || cells.length === size) &&
      cells.every((cell) => isNumeric(cell) || (above + skip === 2 && isBlank(cell)));
    if (!isSquare || !table.every(isFilled) || size + skip < 3) return [];

    const counts = (names: readonly string[]) =>
      [0, 1].some((start) => names.every((name, at) => name === String(start + at)));
    const firsts = rows.map(({ cells }) => cells[0]);
    const isNamed = skip === 1 && !!labels && new Set(firsts).size === firsts.length &&
      firsts.every((name) => labels.includes(name)) &&
      // Numbers that match by chance are no labels, so those need a corner that sets them apart.
      (!labels.every(isNumeric) ||
        (corner
          ? !isNumeric(names[0]) || counts(names) && names[0] === "0"
          : table.every(({ length }) => length === size)));
    const isWords = (names: readonly string[]) => counts(names) || !names.some(isNumeric);
    if (!isNamed && ((labels && !isWords(labels)) || (skip === 1 && !isWords(firsts)))) return [];
    const isClear = isNamed && !(corner === 1 && names[0] === "" && counts(labels) && size <= 3) ||
      (size > 2 && (isNamed || widest === size) &&
        !(labels && findPairs(labels).length > 0 && !labels.every((name) => R_NAME.test(name))) &&
        !couldBeArcs(table));
    return [{ line: rows[0].line, size, skip, labels, isClear }];
  });
  return frames.find(({ isClear }) => isClear) ?? frames.at(0);
}

function isBlank(cell: string): boolean {
  return /^(|-|NA|NaN)$/i.test(cell);
}

/** Whether a square of numbers is small enough, and varied enough, to be arcs with attributes. */
function couldBeArcs(table: readonly (readonly string[])[]): boolean {
  const cells = table.flat().map(Number);
  const ends = table.map(([from, to]) => [from, to]);
  const isHollow = table.every((row, at) => Number(row[at] ?? 0) === 0);
  const isOdd = ends.some(([from, to]) => from === to) ||
    new Set(ends.map(String)).size < ends.length;
  const isSymmetric = table.every((row, i) => row.every((cell, j) => cell === table[j]?.[i]));
  return !(isHollow || (isSymmetric && table.length > 3) || table.length > 8 ||
    cells.every((cell) => cell === 0 || cell === 1) ||
    ends.flat().some((end) => /\.\d*[1-9]/.test(end)) ||
    (isOdd && table.some((row) => row.slice(2).map(Number).includes(0)) &&
      4 * cells.filter((cell) => cell === 0).length >= cells.length));
}

/** Reads a matrix. The entry in row i and column j is the arc i → j, and its `weight`, unless 0. */
export function readMatrix(utf8: Uint8Array, listing: Listing, topOf: () => Top): void {
  const top = topOf(), frame = frameOf(top);
  if (!frame) {
    throw listing.error(
      top.rows[0]?.line ?? 1,
      "expected a square of numbers, with or without labels.",
    );
  }
  const { line, size, skip, labels } = frame;
  function* rows(): Generator<RowScanner> {
    const row = new RowScanner(utf8, listing.name, top);
    while (row.nextRow()) if (row.line >= line) yield row;
  }
  const firsts = Array.from(rows(), (row) => row.text(0));
  if (firsts.length !== size) {
    throw listing.error(
      line,
      `this looks like an adjacency matrix, but has ${counted(firsts.length, "row")} and ` +
        `${counted(size, "column")}. If it is an edge list, set graph.format to edge-list.`,
    );
  }
  const rowIds = skip ? firsts : labels ?? firsts.map((_, at) => String(at + 1));
  const tails = rowIds.map((id) => listing.user(id, line));
  if (new Set(rowIds).size < size) {
    const twice = rowIds.find((id, at) => rowIds.indexOf(id) < at)!;
    throw listing.error(line, `two rows of the matrix are called ${quote(twice)}. Rename one.`);
  }
  // Columns go by their labels if those are the rows' own.
  const sameUsers = labels && new Set([...labels, ...rowIds]).size === size;
  if (
    labels && !sameUsers &&
    !labels.every((label, at) => R_NAME.test(label) || label === rowIds[at].replace(/\W/g, "."))
  ) {
    throw listing.error(
      line,
      "this looks like a matrix whose rows and columns name different users. Save it as an edge list.",
    );
  }
  const heads = sameUsers ? labels.map((id) => listing.user(id, line)) : tails;
  listing.guessesDirection = !listing.options.reverse;
  listing.note(
    "read as an adjacency matrix, with arcs from rows to columns" +
      (skip || labels ? "." : ", and users numbered from 1."),
  );

  let count = 0;
  for (const row of rows()) {
    if (row.width > size + skip || (!(skip && labels) && row.width < size + skip)) {
      throw listing.error(row.line, `this row of the matrix needs ${counted(size, "number")}.`);
    }
    for (let cell = skip; cell < row.width; cell++) {
      const weight = row.decimal(cell) ??
        (isBlank(row.text(cell)) ? 0 : entryAt(row, cell, listing));
      if (weight === 0) continue;
      listing.add(tails[count], heads[cell - skip], false, row.line);
      setWeight(weight, row.line, listing);
    }
    count++;
  }
}
