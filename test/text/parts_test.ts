import { deepEqual, doesNotMatch, match, rejects } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { gzipSync, zstdCompressSync } from "node:zlib";
import { InputError } from "../../src/common/mod.ts";
import { listParts, readLocation } from "../../src/store/mod.ts";
import { openTable, packFolder, unzip } from "../../src/text/mod.ts";
import { read, reads, readsWithNote } from "../graph/read/support.ts";
import { folderWith } from "../pipeline/support.ts";
import { bytesOf, FILES, fixture, zipOf } from "./support.ts";

const tarOf = (files) =>
  packFolder(Object.entries(files).map(([name, content]) => ({ name, bytes: bytesOf(content) })));

/** Each row's `user<parent`, of a table that needs a story. */
async function sharesIn(bytes) {
  function columns(header) {
    if (!header.includes("story")) throw new InputError("no story");
    return ["user", "parent"].filter((name) => header.includes(name)).map((name) => ({
      name,
      chosen: name,
    }));
  }
  const table = await openTable(bytes, { name: "f", columns }), rows = [];
  await table.forEach((row) => rows.push(table.found.map((_, at) => row.text(at)).join("<")));
  return { rows: rows.sort(), notes: table.notes.join("\n") };
}

const day = (user) => `story,user,parent\ns,${user},ann\n`;

Deno.test("every file with the header is a part, in any format", async () => {
  const files = {
    "blog.csv": day("a"),
    "meta.csv.gz": gzipSync(day("b")),
    "old/may.tsv.zst": zstdCompressSync("parent\tstory\tuser\nann\ts\tc\n"),
    "june.jsonl": '{"story":"s","user":"d","parent":"ann"}\n',
    "inner.zip": zipOf({ "x.csv": day("e") }),
    "xaa": day("f"),
    "xab": "s,g,ann\n",
    "users.csv": "user,name\nz,Z\n",
    "notes.md": day("z"),
  };
  for (const pack of [tarOf, zipOf]) {
    const { rows, notes } = await sharesIn(await pack(files));
    deepEqual(rows, [..."abcdefg"].map((user) => `${user}<ann`));
    match(notes, /^f: read 7 files as parts of one, from "blog.csv" on, and not "users.csv"\.$/);
  }
  const mixed = { "a.csv": day("a"), "b.parquet": await fixture("pyarrow/daily/day-2.parquet") };
  deepEqual((await sharesIn(await tarOf(mixed))).rows, ["a<ann", "cy<ann", "dee<bob"]);
});

Deno.test("a file beside the parts that cannot be read gets a warning", async () => {
  const others = [await fixture("edges.pkl"), zipOf({ "ppt/presentation.xml": "" }), '{"story":'];
  for (const other of others) {
    const { rows, notes } = await sharesIn(await tarOf({ "a.csv": day("a"), other }));
    deepEqual(rows, ["a<ann"]);
    match(notes, /warning: left out f\/other:/);
  }
});

Deno.test("parts that differ in their columns are not joined in silence", async () => {
  const narrow = "story,user\ns,b\n";
  const { notes } = await sharesIn(await tarOf({ "a.csv": narrow, "b.csv": day("a") }));
  match(notes, /f\/b.csv: warning: did not read "parent"/);
  await rejects(sharesIn(await tarOf({ "a.csv": day("a"), "b.csv": narrow })), /"parent"/);
});

Deno.test("a part with no rows gets a warning", async () => {
  for (const empty of ["", "\n", "story,user,parent\n", gzipSync("")]) {
    const { notes } = await sharesIn(await tarOf({ "1.csv": day("a"), "2.csv": empty }));
    match(notes, /f\/2.csv: warning: this part is empty/);
  }
  for (const empty of ["", "from,to\n"]) {
    const folder = await tarOf({ "1.csv": "from,to\na,b\n", "2.csv": empty });
    await readsWithNote(folder, "a>b", /f\/2.csv: warning: this part is empty/);
  }
});

Deno.test("a last row is doubted only if it looks cut", async () => {
  const log = "story,user,parent\ns,alice,\ns,bob,alice\n";
  const long = "from,to\n4101,4102\n4102,4103\n4103,";
  for (const end of ["s,cy", "s,cy\n", "s,cy,ali"]) {
    match((await sharesIn(bytesOf(log + end))).notes, /^f:4: warning: the last row looks cut/);
  }
  for (const end of ["s,cy,alice", "s,cy,", "s,cy,dee", "s,cy,ali\n", 's,cy,"ali"']) {
    deepEqual((await sharesIn(bytesOf(log + end))).notes, "");
  }
  deepEqual((await sharesIn(bytesOf("story,user,parent\ns,al\ns,bob,al\nt,cy"))).notes, "");
  for (const text of [`${long}41`, "a b 0.5\nb c 0.5\nc d", "from,to\nalice,bob\nbob,al"]) {
    match((await read(text)).report.notes.join(), /the last row looks cut/);
  }
  for (
    const text of [`${long}4104`, "10 11\n11 12\n12 1", "a b 0.55\nb c 0.5", "u10,u11\nu11,u1"]
  ) {
    doesNotMatch((await read(text)).report.notes.join(), /cut/);
  }
  const array = '[{"story":"s","user":"a"},\n{"story":"s","user":"b"}';
  match((await sharesIn(bytesOf(`${array},\n`))).notes, /looks cut short, as its \[ has no \]/);
  deepEqual((await sharesIn(bytesOf(`${array}]`))).notes, "");
});

Deno.test("no archive that is cut short is read in silence", async () => {
  const files = { "1.csv": day("a"), "2.csv": day("b") };
  for (const bytes of [await tarOf(files), zipOf(files), zstdCompressSync(day("a"))]) {
    const content = bytes.findLastIndex((byte) => byte !== 0);
    for (let end = 4; end < content; end += bytes.length > 1000 ? 64 : 1) {
      await rejects(sharesIn(bytes.subarray(0, end)), InputError, `${end} of ${bytes.length}`);
    }
  }
});

Deno.test("Zstandard may have several frames, skippable ones, and a window of 2 GiB", async () => {
  const skippable = Buffer.from("502a4d180100000007", "hex");
  // One block of "abc" as it is, and one of "d" three times.
  const longWindow = Buffer.from("28b52ffd00a81800006162631b000064", "hex");
  const frames = [skippable, zstdCompressSync("1"), longWindow, skippable, zstdCompressSync("2")];
  deepEqual(await unzip(Buffer.concat(frames), "f", 100), bytesOf("1abcddd2"));
  await rejects(unzip(zstdCompressSync("a\n".repeat(2 ** 20)), "f", 2 ** 20), /more than 1 MiB/);
});

Deno.test("a Delta table is the same in a folder, in an archive and part by part", async () => {
  const folder = join(FILES, "delta"), files = {};
  const walk = (path) =>
    Deno.readDirSync(join(folder, path)).forEach(({ name, isDirectory }) => {
      if (isDirectory) walk(`${path}${name}/`);
      else files[`table/${path}${name}`] = Deno.readFileSync(join(folder, path, name));
    });
  walk("");
  await reads(zipOf(files), "a>b|b>c");
  deepEqual((await listParts(folder)).parts.length, 2);
});

Deno.test("a table whose rows cannot be told from its files is refused by name", async () => {
  const commit = (version, ...actions) => ({
    [`_delta_log/${String(version).padStart(20, "0")}.json`]: actions
      .map((action) => JSON.stringify(action)).join("\n"),
  });
  const add = { path: "a.csv" }, configuration = { "delta.columnMapping.mode": "name" };
  const cases = [
    [{ "metadata/v1.metadata.json": "{}" }, /Apache Iceberg/],
    [{ ".hoodie/hoodie.properties": "a=b" }, /Apache Hudi/],
    [commit(1, { add }), /Delta Lake table has a log with a gap/],
    [commit(0, { add: { path: "b.csv" } }), /Delta Lake table lacks its file "b.csv"/],
    [commit(0, { add }, { metaData: { configuration } }), /other names for its columns/],
    [
      {
        ...commit(0, { add }),
        ...commit(1, { add: { ...add, deletionVector: {} } }, { remove: add }),
      },
      /deletion vectors/,
    ],
    [{ [Object.keys(commit(0))[0]]: '{"add":' }, /Delta Lake data is damaged/],
  ];
  for (const [log, message] of cases) {
    const files = { "a.csv": "a,b\n", ...log };
    await rejects(readLocation(folderWith(files)), message);
    await rejects(read(zipOf(files)), message);
  }
});

Deno.test("bare bytes in Parquet are text if they can be", async () => {
  await reads(await fixture("pyarrow/bare-text.parquet"), "zoë>bob|bob>cy");
});
