/** Large outputs, made a cell at a time. Their whole text would take several times their bytes. @module */
import { Buffer } from "node:buffer";
import { formatJson } from "../../text/mod.ts";

/** Some text in UTF-8. Its pieces are made twice, first to measure them, so that none is kept. */
export function bytesOf(pieces: () => Iterable<string>): Uint8Array {
  let [length, end] = [0, 0];
  for (const piece of pieces()) length += Buffer.byteLength(piece);
  const [bytes, encoder] = [new Uint8Array(length), new TextEncoder()];
  for (const piece of pieces()) end += encoder.encodeInto(piece, bytes.subarray(end)).written;
  return bytes;
}

/** The text of {@linkcode formatJson} and a line end, with a piece for each of `cells`. */
export function* jsonPieces(data: { readonly cells?: readonly object[] }): Generator<string> {
  if (!data.cells?.length) return yield `${formatJson(data)}\n`;
  const [head, tail] = formatJson({ ...data, cells: [] }).split('\n  "cells": []');
  yield `${head}\n  "cells": [`;
  for (const [index, cell] of data.cells.entries()) {
    yield `${index > 0 ? "," : ""}\n${formatJson(cell)}`.replaceAll("\n", "\n    ");
  }
  yield `\n  ]${tail}\n`;
}

/**
 * Parses JSON, and keeps only some fields of each of `cells`. What {@linkcode jsonPieces} laid out
 * is read a cell at a time; in any other layout the cells stay whole.
 */
export function parseCells({ buffer, byteOffset, length }: Uint8Array, fields: readonly string[]) {
  const bytes = Buffer.from(buffer, byteOffset, length);
  const [opening, closing] = ['\n  "cells": [\n    {', "\n    }"];
  const first = bytes.indexOf(opening);
  if (first < 0) return JSON.parse(new TextDecoder().decode(bytes));
  const cells: object[] = [];
  let end = first + opening.indexOf("[");
  do {
    const start = end + 1;
    end = bytes.indexOf(closing, start) + closing.length;
    const cell = JSON.parse(bytes.toString("utf8", start, end));
    cells.push(Object.fromEntries(fields.map((field) => [field, cell[field]])));
  } while (bytes[end] === ",".charCodeAt(0));
  const rest = `${bytes.toString("utf8", 0, first)}"cells": [${bytes.toString("utf8", end)}`;
  return { ...JSON.parse(rest), cells };
}
