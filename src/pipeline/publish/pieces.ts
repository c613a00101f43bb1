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
