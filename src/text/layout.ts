/** Working out how a table is laid out, from its first rows. @module */
import { InputError } from "../common/mod.ts";
import { isNumeric } from "./numbers.ts";
import { type Dialect, RowScanner } from "./scanner.ts";
import { counted, quote } from "./wording.ts";

/** One row of a table, and the line on which it starts. */
export interface Row {
  readonly cells: string[];
  readonly line: number;
}

/** The top of a table. */
export interface Sample {
  readonly delimiter: string;
  /** The first rows, with no comments or blank rows. */
  readonly rows: readonly (Row & { readonly quoted: readonly boolean[] })[];
  /** The comments above the first row, without their marks. */
  readonly comments: readonly string[];
  /** Why the sample ends early, if it does. */
  readonly fault?: InputError;
}

/** What a caller knows of a table. */
export interface Expectation {
  readonly name: string;
  /** The delimiter, if the user gave it; `tab` and `space` are understood. */
  readonly delimiter?: string;
  /** The delimiters to try, likeliest first. @default tab ; | , space */
  readonly candidates?: string;
  readonly hashtags?: boolean;
  /** Whether a row is surely the header. */
  isHeader(cells: readonly string[]): boolean;
}

/** The rows from which a layout is worked out. */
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
export function sampleTable(bytes: Uint8Array, expected: Expectation): Sample {
  const stated = /^"?sep=([^\w"\s]|\t)/i.exec(String.fromCharCode(...bytes.subarray(0, 6)))?.[1];
  const given = expected.delimiter === undefined ? stated : delimiterOf(expected);
  const samples = [...given ?? expected.candidates ?? "\t;|, "].map((delimiter) => {
    const sample = takeSample(bytes, expected.name, { delimiter, hashtags: expected.hashtags });
    const rows = stated ? sample.rows.filter(({ line }) => line > 1) : sample.rows;
    return { ...sample, rows, fit: fitOf({ ...sample, rows }, expected) };
  });
  const best = samples.reduce((best, sample) => sample.fit > best.fit + 1e-9 ? sample : best);
  if (best.fault) throw best.fault;
  return best;
}

/** The place of the header among the first rows, or −1. A row that opens with a number is data. */
export function findHeader(rows: readonly Row[], isHeader: Expectation["isHeader"]): number {
  for (const [place, { cells }] of rows.slice(0, TITLE_ROWS + 1).entries()) {
    if (isHeader(cells)) return place;
    if (
      cells.length > 1 && /^\d+$/.test(cells[0]) && !/\s/.test(cells[1]) &&
      cells.slice(0, 2).every(isNumeric)
    ) break;
  }
  return -1;
}

/** How many rows at the top are a single cell, above a table that is wider. */
export function countTitles(rows: readonly Row[]): number {
  const first = rows.findIndex(({ cells }) => cells.filter((cell) => cell !== "").length > 1);
  return first > TITLE_ROWS ? 0 : Math.max(0, first);
}

/** Whether a row is all words, and one of them stands over a column of numbers. */
export function namesNumbers(cells: readonly string[], below: readonly Row[]): boolean {
  if (
    below.length === 0 ||
    cells.some((cell) => isNumeric(cell) || /^(na|nan|null|none)$/i.test(cell))
  ) return false;
  return cells.some((cell, place) =>
    cell !== "" && below.every((row) => isNumeric(row.cells[place] ?? ""))
  );
}

/** Whether the rows start with R's row names, for which `write.table` puts nothing in the header. */
export function hasRowNames(header: Sample["rows"][number], below: Sample["rows"]): boolean {
  const names = below.map(({ cells }) => cells[0]);
  if (
    below.length === 0 || below.some(({ cells }) => cells.length !== header.cells.length + 1) ||
    new Set(names).size < names.length
  ) return false;
  const isWhole = (cell: string) => /^\d+$/.test(cell);
  if (header.quoted[0] && below.every(({ quoted }) => quoted[0])) return true;
  // Unquoted, they could be users, in rows that end in a weight or hold a decimal comma.
  if (!names.every(isWhole)) return false;
  if (below.every(({ cells }) => !isNumeric(cells[1]))) return true;
  const column = (at: number) => below.map(({ cells }) => cells.at(at) ?? "");
  const isCounted = names.every((name, row) => name === String(row + 1));
  const isPath = column(1).every((cell, row) => Math.abs(Number(cell) - row - 1) <= 1);
  const hasCommonUsers = new Set(column(1)).intersection(new Set(column(2))).size > 0;
  return isCounted && !isPath && column(2).every(isWhole) &&
    column(-2).some((cell) => cell !== "0") &&
    (below.length >= 10 || (hasCommonUsers && !column(1).some((cell) => names.includes(cell))));
}

/** The note for rows that were passed over at the top of a file. */
export function titleNotes(titles: readonly Row[], name: string): string[] {
  if (titles.length === 0) return [];
  const [{ line, cells }] = titles;
  const text = quote(cells.join(" ").trim());
  return [
    `${name}:${line}: skipped ${counted(titles.length, "title row")} above the table: ${text}.`,
  ];
}

/** A column's name without case, spaces or punctuation: `From User_ID` is `fromuserid`. */
export function nameKey(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

/** One line of text, cut into cells. */
export function splitLine(text: string, delimiter: string): string[] {
  const scanner = new RowScanner(new TextEncoder().encode(text.replaceAll('"', "")), "", {
    delimiter,
    hashtags: true,
  });
  return scanner.next() ? scanner.texts() : [];
}

function delimiterOf({ delimiter = "", name }: Expectation): string {
  const character = NAMED_DELIMITERS.get(delimiter.toLowerCase()) ?? delimiter;
  if (/^[\t -~]$/.test(character) && !/[a-z\d"]/i.test(character)) return character;
  throw new InputError(
    `${name}: the delimiter must be one punctuation mark, "tab" or "space", but is ${
      quote(delimiter)
    }.`,
  );
}

function takeSample(bytes: Uint8Array, name: string, dialect: Dialect): Sample {
  const scanner = new RowScanner(bytes, name, dialect);
  const rows: Sample["rows"][number][] = [];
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
    return { delimiter: dialect.delimiter, rows, comments, fault };
  }
  return { delimiter: dialect.delimiter, rows, comments };
}

/** Above 1 with a known header; else the fraction of rows that split cleanly, less for odd widths. */
function fitOf({ delimiter, rows, fault }: Sample, { isHeader }: Expectation): number {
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
  const isEven = widths.size === 1 && rows.length > 1 && delimiter !== " " && !fault &&
    !holdsRival(rows[0].cells[0], delimiter) && !rows[0].cells[0].includes('" "');
  const header = rows[findHeader(rows, isHeader)] ?? (isEven ? rows[0] : undefined);
  const named = header && header.cells.length > 1 &&
    !header.cells.some((cell) => /[\t;|,]/.test(cell));
  return total / Math.max(1, rows.length + (fault ? 1 : 0)) + (named && total > 1 ? 0.5 : 0);
}

/** Whether a cell seems to hold several, as it would if the delimiter were another. */
function holdsRival(cell: string, delimiter: string): boolean {
  if (delimiter === " ") return /[;|,]/.test(cell);
  if (/[\t;|]|,\S|,$| \{/.test(cell.replace(/ \| |\p{L}; /gu, ""))) return true;
  // `1 2 0,5` has a decimal comma, and `1 2\t3` mixes its blanks.
  return /^\d+ +\d+( |$)/.test(cell) || (delimiter === "," && /^\S+ +\S+ +[01]$/.test(cell));
}
