// deno-lint-ignore-file no-control-regex -- these patterns match raw bytes
import { Buffer, isUtf8 } from "node:buffer";
import { InputError } from "../common/mod.ts";
import { errorAt, quote } from "./wording.ts";

/** Which file is being decoded, and how. */
export interface DecodeOptions {
  /** The file's name, for messages. */
  readonly name: string;
  /** A WHATWG label, such as `shift_jis`. A byte-order mark overrides it. */
  readonly encoding?: string;
}

const MARKS = [
  ["utf-32le", "\xff\xfe\0\0"],
  ["utf-32be", "\0\0\xfe\xff"],
  ["utf-16le", "\xff\xfe"],
  ["utf-16be", "\xfe\xff"],
  ["utf-8", "\xef\xbb\xbf"],
] as const;

const EXPORT = "which cannot be read. Export it as CSV or Parquet";
const NOT_TEXT: readonly (readonly [RegExp, string])[] = [
  [/^PK\x03\x04/, "a zip archive or an Excel workbook, where text is needed"],
  [/^\xd0\xcf\x11\xe0/, "an old or locked Excel workbook. Save the sheet as .xlsx or CSV"],
  [/^\xfd7zXZ/, "compressed by xz. Unpack it, or use gzip, Zstandard, bzip2 or zip"],
  [/^(\x04\x22\x4d\x18|\xff\x06\0\0sNaPpY)/, "compressed by LZ4 or Snappy. Unpack it first"],
  [/^(7z\xbc\xaf|Rar!\x1a)/, "a 7-Zip or RAR archive. Unpack it first"],
  [/^PAR1\x15/, "a Parquet file among files of text. Keep one kind in a folder"],
  [/^\x80[\x02-\x05]/, `a Python pickle, ${EXPORT}`],
  [/^(ARROW1\0|FEA1\0|\xff{4}[^]{2}\0\0\x10\0)/, `a Feather (Arrow) file, ${EXPORT}`],
  [/^\x93NUMPY/, `a NumPy array, ${EXPORT}`],
  [/^(RD[XA][23]\n|X\n\0\0\0)/, `R's own format (RDS or RData), ${EXPORT}`],
  [/^\x89HDF/, `an HDF5 file, ${EXPORT}`],
  [/^MATLAB \d\.\d MAT/, `a MATLAB file, ${EXPORT}`],
  [/^SQLite format 3\0/, `an SQLite database, ${EXPORT}`],
  [/^[^]{8}DUCK[^]\0/, `a DuckDB database, ${EXPORT}`],
  [/^Obj\x01/, `an Avro file, ${EXPORT}`],
  [/^ORC[^]{0,4}[\0-\x08]/, `an ORC file, ${EXPORT}`],
  [/^<stata_dta>/, `a Stata file, ${EXPORT}`],
  [/^\$FL[23]@/, `an SPSS file, ${EXPORT}`],
  [/^%PDF-/, `a PDF document, ${EXPORT}`],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, "a picture, not data. Name the file of data"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer. Fetch the real file with `git lfs pull`"],
];
/** Controls that text has no use for. Escape and Hive's delimiter do turn up in it. */
const BINARY = /[\0\x02-\x08\x0e-\x1a\x1c-\x1f]/g;

/** Bytes that Western text in windows-1252 is unlikely to hold, and other code pages do. */
const NOT_WESTERN =
  /[\x81-\x83\x86-\x89\x8b\x8d-\x90\x98\x9b\x9d\x9f]|[\x80-\xff]{4}|[a-z][\x84\x85\x94\xa1-\xa9\xac\xaf-\xb3\xb6\xb8\xb9\xbb-\xbf][a-z]/i;
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xf4][\x80-\xbf]{2}/;
const CHUNK_BYTES = 2 ** 22;

/** A file's text, decoded by the rules of {@linkcode toUtf8}. Every line ends in `\n`. */
export function decodeText(
  bytes: Uint8Array,
  options: DecodeOptions,
): { text: string; notes: string[] } {
  const { utf8, notes } = toUtf8(bytes, options);
  return { text: new TextDecoder().decode(utf8).replace(/\r\r?\n|\r/g, "\n"), notes };
}

/**
 * A file as valid UTF-8 with no byte-order mark; not a copy, if it was that already. The encoding
 * is the first that applies of: a byte-order mark, `encoding`, UTF-16 by its zero bytes, UTF-8, an
 * XML declaration, and, with a note, windows-1252 if the text looks Western.
 */
export function toUtf8(
  bytes: Uint8Array,
  options: DecodeOptions,
): { utf8: Uint8Array; notes: string[] } {
  const { name } = options;
  const head = latin1(bytes, 0, 512);
  const kind = NOT_TEXT.find(([signature]) => signature.test(head));
  if (kind) throw new InputError(`${name}: this is ${kind[1]}.`);

  const notes: string[] = [];
  const [marked, mark = ""] = MARKS.find(([, mark]) => head.startsWith(mark)) ?? [];
  const body = bytes.subarray(mark.length);
  const wide = marked || options.encoding ? undefined : wideEncoding(head);
  const sample = wide ? new TextDecoder(wide).decode(body.subarray(0, 512)) : head;
  const controls = sample.match(BINARY)?.length ?? 0;
  if (!marked && !options.encoding && controls >= Math.max(4, sample.length / 20)) {
    throw new InputError(
      `${name}: this is a binary file of an unknown kind, ${EXPORT}. If it is a graph in text, set graph.encoding to utf-8.`,
    );
  }
  const encoding = marked ?? options.encoding ?? wide ??
    (isUtf8(body) ? "utf-8" : declaredEncoding(head) ?? guessCodePage(body, name, notes));
  const utf8 = transcode(body, encoding, name);
  const zero = asBuffer(utf8).indexOf(0);
  if (zero >= 0) {
    throw errorAt(
      name,
      lineAt(utf8, zero),
      "a zero byte, so this is not text. Save it as UTF-8 text.",
    );
  }
  // DOS tools end a file with Ctrl-Z.
  return { utf8: unfence(utf8.at(-1) === 0x1a ? utf8.subarray(0, -1) : utf8), notes };
}

/** Whether a file is text in which a line break, a quote and a brace are the bytes of ASCII. */
export function isAsciiBased(bytes: Uint8Array, encoding = ""): boolean {
  const head = latin1(bytes, 0, 512);
  return !/utf.?(16|32)|ucs|unicode|2022/i.test(encoding) && !/^(\xff\xfe|\xfe\xff)/.test(head) &&
    !head.includes("\0") && !/^(BZh\d|PAR1)/.test(head) &&
    !NOT_TEXT.some(([signature]) => signature.test(head));
}

/** Text that was pasted with Markdown's code fence around it. Lines keep their numbers. */
function unfence(utf8: Uint8Array): Uint8Array {
  const opening = /^```\w* *(?=[\r\n])/.exec(latin1(utf8, 0, 32));
  const closing = opening && /[\r\n]```\s*$/.exec(latin1(utf8, Math.max(0, utf8.length - 32)));
  return closing ? utf8.subarray(opening[0].length, -closing[0].length) : utf8;
}

/** The line, from 1, on which a byte stands. O(offset). */
function lineAt(bytes: Uint8Array, offset: number): number {
  let line = 1;
  for (let at = 0; at < offset; at++) {
    if (bytes[at] === 10 || (bytes[at] === 13 && bytes[at + 1] !== 10)) line++;
  }
  return line;
}

/** The same bytes, not a copy, with the searches and decoders of Node's buffers. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

function latin1(bytes: Uint8Array, start: number, end = bytes.length): string {
  return asBuffer(bytes).toString("latin1", start, end);
}

/** UTF-16 with no mark: delimiters, digits and line ends put zeros in every other byte. */
function wideEncoding(head: string): string | undefined {
  const zeros = [0, 0];
  for (let at = 0; at < head.length; at++) if (head[at] === "\0") zeros[at % 2]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) < Math.max(2, head.length / 20, 4 * Math.min(even, odd))) {
    return undefined;
  }
  return odd > even ? "utf-16le" : "utf-16be";
}

function declaredEncoding(head: string): string | undefined {
  const label = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)/.exec(head)?.[1];
  return label && !/^utf/i.test(label) ? label : undefined;
}

function guessCodePage(bytes: Uint8Array, name: string, notes: string[]): string {
  const start = firstFault(bytes, "utf-8");
  const sample = latin1(bytes, Math.max(0, start - 2 ** 16), start + 2 ** 20);
  const line = lineAt(bytes, start);
  const from = Math.max(0, start - 20);
  const word = new TextDecoder("windows-1252").decode(bytes.subarray(from, start + 20))
    .match(/[\w]*[^\0-\x7f][^\s,;"<>]*/)?.[0] ?? "";
  const fix = "save the file as UTF-8 (or, for a graph, set graph.encoding).";
  if (NOT_WESTERN.test(sample) || UTF8_SEQUENCE.test(sample)) {
    throw errorAt(
      name,
      line,
      `${quote(word)} is not UTF-8, and the file's encoding cannot be told from its bytes. ` +
        `Please ${fix}`,
    );
  }
  notes.push(
    `${name}:${line}: not UTF-8, so read as windows-1252. If ${quote(word)} is wrong, ${fix}`,
  );
  return "windows-1252";
}

function transcode(bytes: Uint8Array, label: string, name: string): Uint8Array {
  if (label.startsWith("utf-32")) return fromUtf32(bytes, label !== "utf-32be", name);
  const decoder = strictDecoder(label, name);
  if (decoder.encoding === "utf-8" && isUtf8(bytes)) return bytes;
  const chunks: Uint8Array[] = [];
  try {
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      const stream = at + CHUNK_BYTES < bytes.length;
      chunks.push(Buffer.from(decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream })));
    }
  } catch {
    const end = firstFault(bytes, label);
    const line = decoder.encoding.startsWith("utf-16")
      ? lineAt(bytes.subarray(0, end).filter((byte) => byte !== 0), end)
      : lineAt(bytes, end);
    throw errorAt(name, line, `this is not valid ${decoder.encoding}. Save the file as UTF-8.`);
  }
  const { buffer, byteOffset, length } = Buffer.concat(chunks);
  return new Uint8Array(buffer, byteOffset, length);
}

function strictDecoder(label: string, name: string): TextDecoder {
  // Python's spellings, which people know, beside the web's.
  const spelled = label.replace(/^latin-1$/i, "latin1").replace(/^utf[-_]8[-_]sig$/i, "utf-8")
    .replace(/^cp932$/i, "shift_jis").replace(/^mac[-_]?roman$/i, "macintosh");
  try {
    return new TextDecoder(spelled, { fatal: true });
  } catch {
    throw new InputError(
      `${name}: the encoding ${quote(label)} is unknown. Use a name such as utf-8, utf-16le, ` +
        "windows-1252, windows-1251, macintosh, shift_jis or gbk.",
    );
  }
}

/** Where decoding first fails, to within a character: by blocks, then byte by byte. */
function firstFault(bytes: Uint8Array, label: string): number {
  let good = 0;
  for (const step of [2 ** 14, 1]) {
    const decoder = strictDecoder(label, "");
    for (let at = 0; at < good; at += CHUNK_BYTES) {
      decoder.decode(bytes.subarray(at, Math.min(good, at + CHUNK_BYTES)), { stream: true });
    }
    try {
      for (; good < bytes.length; good += step) {
        decoder.decode(bytes.subarray(good, good + step), { stream: true });
      }
    } catch { /* `good` is where the step that failed began. */ }
  }
  return Math.min(good, bytes.length);
}

function fromUtf32(bytes: Uint8Array, littleEndian: boolean, name: string): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const utf8 = new Uint8Array(bytes.length);
  const encoder = new TextEncoder();
  let size = 0;
  for (let at = 0; at < bytes.length; at += 4) {
    const code = at + 4 <= bytes.length ? view.getUint32(at, littleEndian) : Infinity;
    if (code > 0x10ffff) {
      throw errorAt(name, lineAt(utf8, size), "this is not valid utf-32. Save the file as UTF-8.");
    }
    if (code < 128) utf8[size++] = code;
    else size += encoder.encodeInto(String.fromCodePoint(code), utf8.subarray(size)).written;
  }
  return utf8.subarray(0, size);
}
