import { deepEqual, match, rejects } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { packFolder, readIdList, readTable, unzip } from "../../../src/text/mod.ts";
import { read, reads, readsWithNote, refuses } from "../../graph/read/support.ts";
import { bytesOf, cellsOf, fixture, zipOf } from "../support.ts";

const PARTITION = ["user", "community"];
const MEBIBYTE = { maxBytes: 2 ** 20 };
const tarOf = (files) =>
  packFolder(Object.entries(files).map(([name, content]) => ({ name, bytes: bytesOf(content) })));

Deno.test("a graph, a table and a list come out of every container", async () => {
  const containers = [
    (text) => zipOf({ "../a.csv": text, "README.md": "Hello", "__MACOSX/._a.csv": "\0" }),
    (text) => zipOf({ "a.csv.gz": gzipSync(text) }),
    async (text) => gzipSync(await tarOf({ "data/a.csv": text, "data/_SUCCESS": "" })),
  ];
  for (const wrap of containers) {
    await reads(await wrap("a,b"), "a>b");
    deepEqual(await cellsOf(await wrap("a,1"), PARTITION), [["a", "1"]]);
    deepEqual((await readIdList(await wrap("a"), "f")).ids, [{ id: "a", line: 1 }]);
  }
});

Deno.test("of several files, the one with the header or the name is read", async () => {
  const both = zipOf({ "x.csv": "user,community\na,1", "y.csv": "source,target\na,b" });
  await readsWithNote(both, "a>b", /read the file "y.csv", and not "x.csv"/);
  deepEqual(await cellsOf(both, PARTITION), [["a", "1"]]);
  await reads(zipOf({ "nodes.txt": "1 2", "edges.txt": "3 4" }), "3>4");
  await reads(zipOf({ "meta.x-links": "a b", "ent.x-links": "c d", "out.x-links": "3 4" }), "3>4");
  const two = zipOf({ "d/a.csv": "1,2", "d/b.csv": "3,4" });
  await refuses(two, /unclear which file to read: "d\/a.csv", "d\/b.csv".* graph.member/);
  await reads(two, "3>4", { member: "b.csv" });
  await refuses(two, /no file is named "c.txt"/, { member: "c.txt" });
});

Deno.test("parts may repeat, reorder or lack the header, and faults name their own line", async () => {
  const parts = (...texts) =>
    tarOf(Object.fromEntries(texts.map((text, at) => [`part-${at}`, text])));
  await reads(await parts("to,from\nb,a", "c,b", "", "to,from", "from,to\nc,d"), "a>b|b>c|c>d");
  await reads(await parts("1 2", "2 3"), "1>2|2>3");
  await refuses(await parts("to,from\nb,a", "to,from\nc,"), /^f\/part-1:2: /);
  await refuses(await parts("to,from\nb,a", "src,dst\nc,d"), /other columns than the first/);
  const table = await parts("community,user\n1,a", "2,b", "user,community\nc,3");
  const rows = [["a", "1"], ["b", "2"], ["c", "3"]];
  deepEqual(await cellsOf(table, PARTITION), rows);
  deepEqual(
    await cellsOf(
      table,
      (header) => PARTITION.map((name) => ({ name, chosen: header.indexOf(name) + 1 })),
    ),
    rows,
  );
});

Deno.test("a workbook's sheet of arcs is found, and its cells keep their meaning", async () => {
  for (const writer of ["openpyxl", "xlsxwriter"]) {
    const book = await fixture(`pandas/${writer}.xlsx`);
    await reads(book, "ann>bob:0.5|ann>cy:0.25|bob>cy:0.1", { columns: ["p"] });
    await refuses(book, /^f\/Nodes:1: .*a table of users/, { member: "Nodes" });
  }
  const [first, , third] = await cellsOf(await fixture("pandas/log.xlsx"), ["story", "time"]);
  deepEqual([first, third[0]], [["s", "2020-01-01T10:00:00.000Z"], "#t"]);
  match((await read(await fixture("pandas/long-ids.xlsx"))).report.notes.join(), /rounded/);
});

Deno.test("the limit holds for all parts together, whatever they claim", async () => {
  const half = "a,1\n".repeat(2 ** 17 + 1);
  const lines = await fixture("lines.bz2");
  const files = [
    zipOf({ "part-0": half, "part-1": half }),
    zipOf({ "part-0": gzipSync(half), "part-1": gzipSync(half) }),
    gzipSync(gzipSync(half + half)),
    Buffer.concat(Array(100).fill(lines)),
  ];
  for (const file of files) await rejects(cellsOf(file, PARTITION, MEBIBYTE), /more than 1 MiB/);
  deepEqual((await unzip(Buffer.concat(Array(10).fill(lines)), "f", 2 ** 20)).length, 960_000);

  const lying = Buffer.from(zipOf({ a: half + half }));
  lying.writeUInt32LE(10, lying.indexOf("PK\x01\x02") + 24);
  await rejects(cellsOf(lying, PARTITION, MEBIBYTE), /damaged/);
});

Deno.test("a shared string that fills a sheet counts each time", async () => {
  const book = zipOf({
    "xl/workbook.xml": '<workbook><sheet name="S" r:id="1"/></workbook>',
    "xl/_rels/workbook.xml.rels":
      '<Relationships><Relationship Id="1" Target="worksheets/s.xml"/></Relationships>',
    "xl/sharedStrings.xml": `<sst><si><t>${"x".repeat(2 ** 12)}</t></si></sst>`,
    "xl/worksheets/s.xml": `<worksheet>${
      '<row><c t="s"><v>0</v></c></row>'.repeat(300)
    }</worksheet>`,
  });
  await rejects(readTable(book, { name: "f", columns: ["user"], ...MEBIBYTE }), /more than 1 MiB/);
});

Deno.test("damage is found, not read", async () => {
  const flipped = Buffer.from(zipOf({ a: "ann,bob" }, { level: 0 }));
  flipped[flipped.indexOf("bob")]++;
  await refuses(flipped, /zip data is damaged/);
  for (const name of ["edges.csv.zip", "konect.tar.bz2", "edges.xlsx", "edges.parquet"]) {
    await refuses((await fixture(name)).subarray(0, -30), /damaged or cut short/);
  }
  await refuses((await tarOf({ a: "1,2\n".repeat(500) })).subarray(0, 1024), /tar data is damaged/);
  await refuses(zipOf({ "META-INF/manifest.xml": "<a/>" }), /OpenDocument/);
  await refuses(Uint8Array.from({ length: 600 }, (_, at) => at * 37), /binary file/);
});
