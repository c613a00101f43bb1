import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gzipSync, zstdCompressSync } from "node:zlib";
import * as fc from "fast-check";
import { InputError } from "../../src/common/mod.ts";
import { MissingColumnsError, openTable, runsOfLines } from "../../src/text/mod.ts";
import { bytesOf, fixture, zipOf } from "./support.ts";

const COLUMNS = ["time", "user", "text"];
const name = "f";

function* inChunks(bytes, size = 7) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

const runsOf = (bytes, runBytes, size) =>
  Array.fromAsync(runsOfLines(inChunks(bytes, size), { name, runBytes }));

async function rowsOf(runs) {
  const rows = [];
  for (const { bytes, firstLine } of runs) {
    const table = await openTable(bytes, { name, columns: COLUMNS });
    await table.forEach((row) =>
      rows.push([row.line + firstLine, ...COLUMNS.map((_, at) => row.text(at))])
    );
  }
  return rows;
}

const inFrames = (bytes) =>
  Buffer.concat([...inChunks(bytes, 50)].map((piece) => zstdCompressSync(piece)));
const packings = fc.constantFrom((bytes) => bytes, gzipSync, inFrames);
const texts = fc.array(
  fc.string({ unit: fc.constantFrom("a", "é", '"', ",", "\n", " ", "}\n{"), maxLength: 6 }),
  { minLength: 12, maxLength: 30 },
);

Deno.test("the runs of a file have its rows, on the same lines", async () => {
  const tops = fc.constantFrom("", "\ufeff", "# made today\n", "Shares\nby,day\n\n");
  const ends = fc.constantFrom("\n", "\r\n", "\r");
  const csv = fc.tuple(texts, tops, ends).map(([texts, top, end]) =>
    `${top}${COLUMNS}${end}` +
    texts.map((text, at) => `${at},u${at},"${text.replaceAll('"', '""')}"`).join(end)
  );
  const json = fc.tuple(texts, fc.constantFrom(0, 1)).map(([texts, indent]) =>
    texts.map((text, time) => JSON.stringify({ time, user: "u", text }, null, indent)).join("\n")
  );
  const sizes = fc.integer({ min: 1, max: 40 });
  await fc.assert(
    fc.asyncProperty(fc.oneof(csv, json), packings, sizes, async (text, pack, runBytes) => {
      const bytes = bytesOf(text), runs = await runsOf(pack(bytes), runBytes);
      ok(runs.length > 1);
      deepEqual(await rowsOf(runs), await rowsOf([{ bytes, firstLine: 0 }]));
    }),
    { seed: 1, numRuns: 150 },
  );
});

Deno.test("a file that is longer than what is kept in view is cut evenly", async () => {
  const row = `1,ann,"${"x".repeat(1000)}\n,"\n`, count = 20_000;
  const runs = await runsOf(gzipSync(`${COLUMNS}\n${row.repeat(count)}`), 2 ** 21, 2 ** 16);
  ok(runs.every(({ bytes }) => bytes.length < 2 ** 21 + 3000));
  const rows = await rowsOf(runs);
  deepEqual([rows.length, rows.at(-1)[0]], [count, 2 * count]);
});

Deno.test("what cannot be cut at a line is one run", async () => {
  const text = `${COLUMNS}\n${"1,ann,a\n".repeat(50)}`;
  const files = [
    zipOf({ "a.csv": text }, { level: 0 }),
    Buffer.from(`\ufeff${text}`, "utf16le"),
    bytesOf(JSON.stringify(Array(20).fill({ time: 1 }), null, 1)),
    bytesOf(JSON.stringify({ rows: Array(20).fill({ time: 1 }) }).replaceAll("},", "},\n")),
    await fixture("pyarrow/log.parquet"),
    new Uint8Array(),
  ];
  for (const bytes of files) {
    deepEqual(await runsOf(bytes, 10), [{ bytes: Buffer.from(bytes), firstLine: 0 }]);
  }
});

Deno.test("a stream that is cut short is damaged, and one that fails keeps its fault", async () => {
  const text = `${COLUMNS}\n${"1,ann,a\n".repeat(50)}`;
  for (const bytes of [gzipSync(text), zstdCompressSync(text)]) {
    await rejects(runsOf(bytes.subarray(0, -2), 10), /f: the \w+ data is damaged or cut short/);
    const failing = function* () {
      yield bytes.subarray(0, 12);
      throw new RangeError("no network");
    };
    await rejects(Array.fromAsync(runsOfLines(failing(), { name })), RangeError);
  }
});

Deno.test("a header that lacks the columns is a fault of its own kind", async () => {
  const columns = () => {
    throw new InputError("no time");
  };
  const fault = (text) => openTable(bytesOf(text), { name, columns }).catch((error) => error);
  ok(await fault("user,name\n1,ann\n") instanceof MissingColumnsError);
  equal(await fault("") instanceof MissingColumnsError, false);
});
