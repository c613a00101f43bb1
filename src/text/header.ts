/**
 * The one reader of what stands above a table's data, for edge lists, logs, tables and lists of ids.
 *
 * From the top down, a file may have comments, titles, and then either a header with a rule under
 * it or a line of counts. The order is the same for every kind of table. What tells a header from
 * data is not, so each kind brings its own {@linkcode HeaderRules}.
 *
 * @module
 */
import { isNumeric } from "./numbers.ts";
import { type Row, type Sample, type SampledRow, TITLE_ROWS } from "./sample.ts";
import { type Dialect, RowScanner } from "./scanner.ts";
import { counted, quote } from "./wording.ts";

/** How one kind of table knows its header. With no rule, only a sure header counts. */
interface HeaderRules {
  /** The place of a row that is surely the header, or −1. @default the sample's */
  readonly headerAt?: number;
  /** How many rows are titles, if none is surely the header. @default countTitles(rows) */
  readonly titles?: number;
  /** Whether the first of these rows is the header all the same; "faint" if it could be data. */
  guess?(rows: readonly SampledRow[]): boolean | "faint";
  /** Whether a line may be ruled under the header, as Markdown and SQL shells do. */
  readonly mayBeRuled?: boolean;
  /** Whether a first row that is no header only counts what is below it. */
  isCount?(cells: readonly string[], below: readonly Row[]): boolean;
  /** The names that the comments give to this many columns, if no row does. */
  inComments?(width: number): string[] | undefined;
}

/** The columns' names. `line` is the header's last. */
export interface Header extends Row {
  /** Whether it could as well be data. */
  readonly isFaint?: boolean;
  /** Whether the rows start with R's row names, for which `cells` has gained an empty name. */
  readonly isShifted?: boolean;
}

/** The top of one file of a table, understood. */
export interface Top extends Dialect {
  readonly comments: readonly string[];
  /** Tells of the titles that were passed over. */
  readonly notes: readonly string[];
  /** The first row below the titles, as written, be it a header, a count or data. */
  readonly first?: Row;
  readonly header?: Header;
  /** Whether the names come from a comment, and so may not cover every column. */
  readonly commented?: boolean;
  /** Whether the first row is a count. */
  readonly hasCount?: boolean;
  /** The first rows of data. */
  readonly rows: readonly SampledRow[];
}

/** Tells a sample's titles, header and data apart. */
export function readTop(sample: Sample, rules: HeaderRules): Top {
  const { headerAt = sample.headerAt, titles = countTitles(sample.rows) } = rules;
  const start = headerAt >= 0 ? headerAt : titles;
  const rows = sample.rows.slice(start), [first, ...below] = rows;
  const top = { ...sample, notes: titleNotes(sample.rows.slice(0, start), sample.name), first };
  if (!first) return { ...top, rows };

  const sign = headerAt >= 0 || rules.guess?.(rows);
  if (sign) {
    const isRuled = rules.mayBeRuled && /^[-+:=]{3,}$/.test(below[0]?.cells.join("") ?? "");
    const { line } = isRuled ? below.shift()! : first;
    const isShifted = hasRowNames(first, below);
    const cells = isShifted ? ["", ...first.cells] : first.cells;
    return { ...top, header: { cells, line, isShifted, isFaint: sign === "faint" }, rows: below };
  }
  const hasCount = rules.isCount?.(first.cells, below);
  const data = hasCount ? below : rows;
  const cells = rules.inComments?.(data[0].cells.length);
  const header = cells && { cells, line: first.line };
  return { ...top, header, commented: !!header, hasCount, rows: data };
}

/** The line from which on a file's rows are data. */
export function firstLineOf({ header, commented, rows }: Top): number {
  return header && !commented ? header.line + 1 : rows[0]?.line ?? Infinity;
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

/** Each row that may be a header is set against hundreds of names, so their keys are kept. */
const keys = new Map<string, string>(), MOST_KEYS = 10_000;

/** A column's name without case, spaces or punctuation: `From User_ID` is `fromuserid`. */
export function nameKey(name: string): string {
  let key = keys.get(name);
  if (key !== undefined) return key;
  if (keys.size === MOST_KEYS) keys.clear();
  keys.set(name, key = name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, ""));
  return key;
}

/** The place of a name: as it is spelled, or else whatever its case and punctuation. Or −1. */
export function findName(names: readonly string[], name: string): number {
  if (names.includes(name)) return names.indexOf(name);
  const key = nameKey(name);
  return key === "" ? -1 : names.findIndex((other) => nameKey(other) === key);
}

/** One line of text, cut into cells. */
export function splitLine(text: string, delimiter: string): string[] {
  const scanner = new RowScanner(new TextEncoder().encode(text.replaceAll('"', "")), "", {
    delimiter,
    hashtags: true,
  });
  return scanner.next() ? scanner.texts() : [];
}

/** Whether the rows start with R's row names, for which `write.table` puts nothing in the header. */
function hasRowNames(header: SampledRow, below: readonly SampledRow[]): boolean {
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
function titleNotes(titles: readonly Row[], name: string): string[] {
  if (titles.length === 0) return [];
  const [{ line, cells }] = titles;
  const text = quote(cells.join(" ").trim());
  return [
    `${name}:${line}: skipped ${counted(titles.length, "title row")} above the table: ${text}.`,
  ];
}
