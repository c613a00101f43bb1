/** A table's first rows, and the delimiter that they show. @module */
import { InputError } from "../common/mod.ts";
import type { DataFile } from "./files.ts";
import { isNumeric } from "./numbers.ts";
import { type Dialect, RowScanner } from "./scanner.ts";
import { quote } from "./wording.ts";

/** One row of a table, and the line on which it starts. */
export interface Row {
  readonly cells: string[];
  readonly line: number;
}

/** A row of a sample, which also tells which of its cells stood in quotes. */
export type SampledRow = Row & { readonly quoted: readonly boolean[] };

/** The start of a file, cut into cells. */
export interface Sample extends Dialect {
  readonly name: string;
  /** The first rows, with no comments or blank rows. */
  readonly rows: readonly SampledRow[];
  /** The comments above the first row, without their marks. */
  readonly comments: readonly string[];
  /** The place among `rows` of one that is surely the header, or −1. */
  readonly headerAt: number;
}

/** What a caller knows of a table. */
interface Expectation extends Pick<Dialect, "hashtags"> {
  /** The delimiters to try, likeliest first. @default tab ; | , space */
  readonly candidates?: string;
  /** Whether a row is surely the header. */
  isHeader(cells: readonly string[]): boolean;
}

/** The most rows in a sample. */
export const SAMPLE_ROWS = 200;
/** The most rows that may stand above a table. */
export const TITLE_ROWS = 20;
const NAMED_DELIMITERS = new Map([
  ["tab", "\t"],
  ["\\t", "\t"],
  ["space", " "],
  ["whitespace", " "],
  ["comma", ","],
  ["semicolon", ";"],
]);

/** The first rows, cut by the delimiter that fits them best. Excel's `sep=;` line is obeyed. */
export function sampleTable(file: DataFile, expected: Expectation): Sample {
  const { name, bytes } = file, { candidates = "\t;|, ", hashtags, isHeader } = expected;
  const stated = /^"?sep=([^\w"\s]|\t)/i.exec(String.fromCharCode(...bytes.subarray(0, 6)))?.[1];
  const given = file.delimiter === undefined ? stated : delimiterOf(file);
  const tries = [...given ?? candidates].map((delimiter) => {
    const { rows: all, comments, fault } = firstRows(file, { delimiter, hashtags });
    const rows = stated ? all.filter(({ line }) => line > 1) : all;
    const headerAt = findHeader(rows, isHeader);
    const sample = { name, delimiter, hashtags, rows, comments, headerAt };
    return { sample, fault, fit: fitOf(sample, !!fault) };
  });
  const best = tries.reduce((best, next) => next.fit > best.fit + 1e-9 ? next : best);
  if (best.fault) throw best.fault;
  return best.sample;
}

/** The place of the header among the first rows, or −1. A row that opens with a number is data. */
function findHeader(rows: readonly Row[], isHeader: Expectation["isHeader"]): number {
  for (const [place, { cells }] of rows.slice(0, TITLE_ROWS + 1).entries()) {
    if (isHeader(cells)) return place;
    if (
      cells.length > 1 && /^\d+$/.test(cells[0]) && !/\s/.test(cells[1]) &&
      cells.slice(0, 2).every(isNumeric)
    ) break;
  }
  return -1;
}

function delimiterOf({ delimiter = "", name }: DataFile): string {
  const character = NAMED_DELIMITERS.get(delimiter.toLowerCase()) ?? delimiter;
  if (/^[\t -~]$/.test(character) && !/[a-z\d"]/i.test(character)) return character;
  throw new InputError(
    `${name}: the delimiter must be one punctuation mark, "tab" or "space", but is ` +
      `${quote(delimiter)}.`,
  );
}

/** They end early at a `fault`, which may only show that the delimiter is another. */
function firstRows({ name, bytes }: DataFile, dialect: Dialect) {
  const scanner = new RowScanner(bytes, name, dialect);
  const rows: SampledRow[] = [];
  const comments: string[] = [];
  try {
    for (let cellCount = 0; rows.length < SAMPLE_ROWS && cellCount < 100_000 && scanner.next();) {
      if (!scanner.isComment) {
        const cells = scanner.texts();
        rows.push({
          cells,
          line: scanner.line,
          quoted: cells.map((_, cell) => scanner.isQuoted(cell)),
        });
        cellCount += cells.length;
      } else if (rows.length === 0 && comments.length < SAMPLE_ROWS) {
        comments.push(scanner.text(0).replace(/^[#%]+/, "").trim());
      }
    }
  } catch (fault) {
    if (!(fault instanceof InputError)) throw fault;
    return { rows, comments, fault };
  }
  return { rows, comments };
}

/** Above 1 with a known header; else the fraction of rows that split cleanly, less for odd widths. */
function fitOf({ delimiter, rows, headerAt }: Sample, hasFault: boolean): number {
  const widths = Map.groupBy(rows, ({ cells }) => cells.length);
  const usual = Math.max(0, ...[...widths.values()].map((group) => group.length));
  let total = 0;
  for (const { cells, quoted } of rows) {
    if (cells.length < 2) {
      if (/[,;]$/.test(cells[0])) total -= 0.01;
      continue;
    }
    // Names hold bars and semicolons, so those are doubted if a comma joins words in any cell.
    const doubtful = cells.some((cell, at) =>
      !quoted[at] &&
      (at < 2 ? holdsRival(cell, delimiter) : /[;|]/.test(delimiter) && /\p{L},\p{L}/u.test(cell))
    );
    // Tabs are never part of an id, so they may be trusted where rows differ in width.
    const regular = delimiter === "\t" || widths.get(cells.length)!.length === usual;
    total += (doubtful ? (delimiter === " " ? 0 : 0.4) : 1) * (regular ? 1 : 0.9);
  }
  // A first row that only this delimiter cuts, and to the width of all the rest, is as good a sign.
  const isEven = widths.size === 1 && rows.length > 1 && delimiter !== " " && !hasFault &&
    !holdsRival(rows[0].cells[0], delimiter) && !rows[0].cells[0].includes('" "');
  const header = rows[headerAt] ?? (isEven ? rows[0] : undefined);
  const named = header && header.cells.length > 1 &&
    !header.cells.some((cell) => /[\t;|,]/.test(cell));
  return total / Math.max(1, rows.length + Number(hasFault)) + (named && total > 1 ? 0.5 : 0);
}

/** Whether a cell seems to hold several, as it would if the delimiter were another. */
function holdsRival(cell: string, delimiter: string): boolean {
  if (delimiter === " ") return /[;|,]/.test(cell);
  if (/[\t;|]|,\S|,$| \{/.test(cell.replace(/ \| |\p{L}; /gu, ""))) return true;
  // `1 2 0,5` has a decimal comma, and `1 2\t3` mixes its blanks.
  return /^\d+ +\d+( |$)/.test(cell) || (delimiter === "," && /^\S+ +\S+ +[01]$/.test(cell));
}
