/** Excel's workbooks, whose sheets become CSV with the same row numbers. @module */
import { Buffer } from "node:buffer";
import { InputError } from "../../common/mod.ts";
import { toUtf8 } from "../decode.ts";
import { checkSize } from "../limits.ts";
import { formatCsv, unguard } from "../spreadsheet.ts";
import { errorAt } from "../wording.ts";
import { type Visitor, walkXml } from "../xml.ts";
import { expand, type Packed } from "./expand.ts";
import type { Part } from "./parts.ts";

/** What the cells of every sheet refer to. */
interface Shared {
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
  files: readonly (Packed | Part)[],
  name: string,
  limit: number,
): Promise<Part[]> {
  const parts = await expand(files.filter((file) => NEEDED.test(file.name)), name, limit);
  function walk(path: string, root: string, visitor: Partial<Visitor>): boolean {
    const part = parts.find((part) => part.name.toLowerCase() === path.toLowerCase());
    if (part) walkXml(toUtf8(part.bytes, { name }).utf8, root, { name, note() {} }, visitor);
    return part !== undefined;
  }

  const shared: Shared = { strings: [], dated: [], epoch: 25_569 };
  const [paths, formats] = [new Map<unknown, string>(), new Map<unknown, string>()];
  const sheets: { title: string; path: string }[] = [];
  walk("xl/_rels/workbook.xml.rels", "Relationships", {
    open: ({ attributes: { Id, Target = "" } }) =>
      paths.set(Id, Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`),
  });
  walk(BOOK, "workbook", {
    open({ name, attributes }) {
      if (/^(1|true)$/.test(attributes.date1904 ?? "")) shared.epoch = 24_107;
      if (name !== "sheet") return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      sheets.push({ title: attributes.name ?? "", path: paths.get(id) ?? "" });
    },
  });
  walk("xl/styles.xml", "styleSheet", {
    open({ name, parent, attributes: { numFmtId = "", formatCode = "" } }) {
      if (name === "numFmt") formats.set(numFmtId, formatCode.replace(/"[^"]*"|\[.*?\]|\\./g, ""));
      if (name !== "xf" || parent?.name !== "cellXfs") return;
      shared.dated.push(DATE_FORMATS.test(numFmtId) || /[dy]/i.test(formats.get(numFmtId) ?? ""));
    },
  });
  let text = "";
  walk("xl/sharedStrings.xml", "sst", {
    close({ name, parent }, piece) {
      if (name === "t" && parent?.name !== "rPh") text += piece;
      else if (name === "si") [shared.strings[shared.strings.length], text] = [text, ""];
    },
  });

  let size = 0;
  return sheets.flatMap(({ title, path }) => {
    const lines: Buffer[] = [];
    const visitor = sheetVisitor(shared, name, (line) => {
      // One long shared string can fill any number of cells.
      checkSize(size += line.length, name, limit);
      lines.push(Buffer.from(line));
    });
    if (!walk(path, "worksheet", visitor) && path.includes("worksheets/")) {
      throw new InputError(`${name}: a sheet of this workbook is missing. Save it again.`);
    }
    return lines.length === 0 ? [] : { name: title, bytes: Buffer.concat(lines), delimiter: "," };
  });
}

function sheetVisitor(shared: Shared, name: string, write: (line: string) => void): Visitor {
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
        const shown = cellText(
          value,
          attributes.t,
          shared.dated[Number(attributes.s ?? 0)],
          shared,
        );
        cells[column - 1] = unguard(shown.replace(/[\r\n]+/g, " ").trim());
      } else if (tag === "row" && cells.some(Boolean)) {
        write("\n".repeat(Math.max(0, row - written - 1)) + formatCsv([cells]));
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

function cellText(value: string, type = "n", dated: boolean, shared: Shared): string {
  if (type === "b") return value === "1" ? "true" : "false";
  if (type !== "n") {
    const text = type === "s" ? shared.strings[Number(value)] ?? "" : value;
    return text.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
  }
  const number = Number(value);
  const date = dated && new Date(Math.round((number - shared.epoch) * 86_400_000)).toJSON();
  if (date) return date;
  // Excel keeps 15 digits. Longer numbers get an exponent, which is how a rounded id is noticed.
  return Math.abs(number) < 1e15
    ? String(number)
    : /^\d{15,}[1-9]\d?$/.test(value)
    ? value
    : number.toExponential();
}
