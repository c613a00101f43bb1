/** Excel's workbooks, whose sheets become CSV with the same row numbers. @module */
import { Buffer } from "node:buffer";
import { InputError } from "../../common/mod.ts";
import { toUtf8 } from "../decode.ts";
import type { DataFile, Packed } from "../files.ts";
import { Reading } from "../reading.ts";
import { formatCsv, unguard } from "../spreadsheet.ts";
import { errorAt } from "../wording.ts";
import { type Visitor, walkXml } from "../xml.ts";
import { expand } from "./expand.ts";

/** What the cells of every sheet refer to. */
interface Lookups {
  /** As cells of CSV. */
  readonly strings: string[];
  /** Whether each style shows a date. */
  readonly dated: boolean[];
  /** The serial number of 1 January 1970. */
  epoch: number;
}

const BOOK = "xl/workbook.xml";
const NEEDED =
  /^xl\/(_rels\/workbook\.xml\.rels|(workbook|sharedStrings|styles|worksheets\/[^/]+)\.xml)$/i;
const [MOST_ROWS, MOST_COLUMNS] = [2 ** 20, 2 ** 14];
/** The number formats that are built in and show a date. */
const DATE_FORMATS = /^(1[4-7]|22|2[7-9]|3[0146]|5[0-8])$/;

/** Whether a zip archive's files are those of a workbook. */
export function isWorkbook(files: readonly { name: string }[]): boolean {
  return files.some(({ name }) => name === BOOK);
}

/** The sheets that hold anything, by name. */
export async function readSheets(
  files: readonly (Packed | DataFile)[],
  name: string,
  limit: number,
): Promise<DataFile[]> {
  const expanded = await expand(files.filter((file) => NEEDED.test(file.name)), name, limit);
  function walk(path: string, root: string, visitor: Partial<Visitor>): boolean {
    const file = expanded.find((file) => file.name.toLowerCase() === path.toLowerCase());
    if (file) walkXml(toUtf8(file.bytes, { name }).utf8, root, new Reading(name), visitor);
    return file !== undefined;
  }

  const lookups: Lookups = { strings: [], dated: [], epoch: 25_569 };
  const [paths, formats] = [new Map<unknown, string>(), new Map<unknown, string>()];
  const sheets: { title: string; path: string }[] = [];
  walk("xl/_rels/workbook.xml.rels", "Relationships", {
    open: ({ attributes: { Id, Target = "" } }) =>
      paths.set(Id, Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`),
  });
  walk(BOOK, "workbook", {
    open({ name, attributes }) {
      if (/^(1|true)$/.test(attributes.date1904 ?? "")) lookups.epoch = 24_107;
      if (name !== "sheet") return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      sheets.push({ title: attributes.name ?? "", path: paths.get(id) ?? "" });
    },
  });
  walk("xl/styles.xml", "styleSheet", {
    open({ name, parent, attributes: { numFmtId = "", formatCode = "" } }) {
      if (name === "numFmt") formats.set(numFmtId, formatCode.replace(/"[^"]*"|\[.*?\]|\\./g, ""));
      if (name !== "xf" || parent?.name !== "cellXfs") return;
      lookups.dated.push(DATE_FORMATS.test(numFmtId) || /[dy]/i.test(formats.get(numFmtId) ?? ""));
    },
  });
  let text = "";
  walk("xl/sharedStrings.xml", "sst", {
    close({ name, parent }, piece) {
      if (name === "t" && parent?.name !== "rPh") text += piece;
      else if (name === "si") {
        lookups.strings.push(csvCell(text));
        text = "";
      }
    },
  });

  // One shared string can fill any number of cells, so the text is measured as it is written.
  const packed = sheets.map(({ title, path }): Packed => ({
    name: title,
    format: "workbook",
    pour(write) {
      const visitor = sheetVisitor(lookups, name, (line) => write(Buffer.from(line)));
      if (walk(path, "worksheet", visitor) || !path.includes("worksheets/")) return;
      throw new InputError(`${name}: a sheet of this workbook is missing. Save it again.`);
    },
  }));
  return (await expand(packed, name, limit)).filter(({ bytes }) => bytes.length > 0)
    .map((sheet) => ({ ...sheet, delimiter: "," }));
}

function sheetVisitor(lookups: Lookups, name: string, write: (line: string) => void): Visitor {
  let cells: string[] = [];
  let [row, written, column, value] = [0, 0, 0, ""];
  return {
    open({ name: tag, attributes: { r } }) {
      if (tag === "row") [row, column, cells] = [r ? Number(r) : row + 1, 0, []];
      else if (tag === "c") [column, value] = [r ? columnOf(r) : column + 1, ""];
      if (row <= MOST_ROWS && column <= MOST_COLUMNS) return;
      throw errorAt(name, row, "this cell lies outside any sheet. Save the workbook again.");
    },
    close({ name: tag, attributes, parent }, text) {
      if (tag === "v" || (tag === "t" && parent?.name !== "rPh")) value += text;
      else if (tag === "c" && value !== "") {
        const { t: type = "n", s: style = 0 } = attributes;
        cells[column - 1] = type === "s"
          ? lookups.strings[Number(value)] ?? ""
          : type === "n"
          ? numberText(value, lookups.dated[Number(style)] ? lookups.epoch : undefined)
          : type === "b"
          ? String(value === "1")
          : csvCell(value);
      } else if (tag === "row" && cells.some(Boolean)) {
        write("\n".repeat(Math.max(0, row - written - 1)) + `${cells}\n`);
        written = row;
      }
    },
  };
}

/** `AB12` is in column 28. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference[at] >= "A"; at++) column = 26 * column + reference.charCodeAt(at) % 32;
  return column;
}

/** Text on one line, quoted as it must be. Excel spells a control character as `_x001B_`. */
function csvCell(text: string): string {
  const plain = text.replace(
    /_x([\dA-F]{4})_/g,
    (_, code) => String.fromCharCode(parseInt(code, 16)),
  );
  return formatCsv([[unguard(plain.replace(/[\r\n]+/g, " ").trim())]]).slice(0, -1);
}

/** A number; or, with an `epoch`, the time that it stands for. */
function numberText(value: string, epoch?: number): string {
  const number = Number(value);
  const date = epoch && new Date(Math.round((number - epoch) * 86_400_000)).toJSON();
  if (date) return date;
  // Excel keeps 15 digits. Longer numbers get an exponent, which is how a rounded id is noticed.
  return Math.abs(number) < 1e15
    ? String(number)
    : /^\d{15,}[1-9]\d?$/.test(value)
    ? value
    : number.toExponential();
}
