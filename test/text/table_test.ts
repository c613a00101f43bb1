import { deepEqual, equal, match, rejects } from "node:assert/strict";
import * as fc from "fast-check";
import { formatCsv, formatTable, readIdList, readTable, RowScanner } from "../../src/text/mod.ts";
import { cellsOf } from "./support.ts";

const PLAN = ["action", "from", "to"];
const PARTITION = ["user", "community"];
const encode = (text: string) => new TextEncoder().encode(text);

async function idsOf(text: string): Promise<string[]> {
  return (await readIdList(encode(text), "f")).ids.map(({ id }) => id);
}

Deno.test("a partition is read as people save it", async () => {
  const files = [
    "a,1\nb,2",
    "\ufeffUSER;Community\r\na;1\r\n;\r\nb;2\r\n",
    "Communities\n\ncommunity\tuser\n1\ta\n2\tb",
    ",node,cluster\n0,a,1\n1,b,2",
    "Id,Label,timeset,modularity_class\na,Ann,,1\nb,Bob,,2",
    "person,team\na,1\nb,2",
    "# community user\n1 a\n2 b",
  ];
  for (const file of files) deepEqual(await cellsOf(file, PARTITION), [["a", "1"], ["b", "2"]]);
  await rejects(cellsOf("user,x,y\na,1,2", PARTITION), /f:1: no column is named "community"/);
  await rejects(cellsOf("user,community\nLee, Ann,1", PARTITION), /f:2: this row has more cells/);
});

Deno.test("a plan is read with or without its header and its last comma", async () => {
  const rows = [["block", "a", "b"], ["suspend", "Ann Lee", ""]];
  for (const top of ["", "Action,From,To\n"]) {
    const file = `${top}block,a,b\nsuspend,Ann Lee`;
    deepEqual(await cellsOf(file, PLAN), rows);
    deepEqual(await cellsOf(file.replaceAll(",", "\t"), PLAN), rows);
  }
});

Deno.test("a list of ids is read as people save it", async () => {
  const files = [
    "007\nAnn Lee\n",
    "\ufeff# sources\r\n\r\n 007 \r\nAnn Lee # the first\r\n",
    "007, Ann Lee",
    "user,\n007,\nAnn Lee,",
    "My sources\nUser ID\n007\nAnn Lee",
    ",score,user\n0,1,007\n1,2,Ann Lee",
  ];
  for (const file of files) deepEqual(await idsOf(file), ["007", "Ann Lee"]);
  deepEqual(await idsOf("1 2 3"), ["1", "2", "3"]);
  deepEqual(await idsOf("a\nname\nb"), ["a", "name", "b"]);
  deepEqual(await idsOf("sep=;\n"), []);
  await rejects(idsOf("a,1\nb,2"), /f:1: this line has several cells/);
  match((await readIdList(encode("7.25E+17"), "f")).notes[0], /rounded by a spreadsheet/);
});

Deno.test("no cell runs as a formula", () => {
  equal(
    formatCsv([["=1+1", "@a", "-1", -1, "'=1", "'tis", null]]),
    "'=1+1,'@a,'-1,-1,''=1,'tis,\n",
  );
});

Deno.test("ids that a spreadsheet would rewrite stay exact, and get a twin", async () => {
  const write = (...ids: string[]) => formatTable(PLAN, [["block", ...ids]], ["from", "to"]);
  equal(write("17", "a"), "action,from,to\nblock,17,a\n");
  const id = "725300176525598721";
  const file = write(id, "007");
  equal(file, `action,from,to,fromAsText,toAsText\nblock,${id},007,'${id},'007\n`);
  const savedAs = (cells: string) => cellsOf(file.replace(`${id},007`, cells), PLAN);
  for (const saved of ["7.253E+17,7", "7.25E+17,7.0", "725300176525598000,7"]) {
    deepEqual(await savedAs(saved), [["block", id, "007"]]);
  }
  for (const edited of ["725300176525598720,7", "8.1E+17,7", `${id},8`, `${id},bob`]) {
    await rejects(savedAs(edited), /f:2: (from|to) is .*, but \w+AsText is/);
  }
  deepEqual(await cellsOf(`${file}suspend,a`, PLAN), [["block", id, "007"], ["suspend", "a", ""]]);
  deepEqual(await idsOf("user,userAsText\n01-Mar,'mar1"), ["mar1"]);
});

Deno.test("a written plan reads back unchanged, whatever its ids", async () => {
  const unit = fc.constantFrom(
    ..."'\"=@-+#%{}07.e/,;| \t\n\r\u00a0\u200b\ufeffé\x1b\x9b\u202e\\",
    "mar",
    "true",
    "\\u001b",
    "u005c",
  );
  const id = fc.string({ unit, minLength: 1, maxLength: 4 });
  const rows = fc.array(fc.tuple(fc.constant("block"), id, id), { maxLength: 4 });
  const property = fc.asyncProperty(rows, async (plan) => {
    const file = formatTable(PLAN, plan, ["from", "to"]);
    deepEqual(await cellsOf(file, PLAN), plan);
    equal(/[\p{Cc}\u202e]/u.test(file.replace(/[\t\n]/g, "")), false);
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

Deno.test("the quick path for decimals rounds as Number does", async () => {
  const property = fc.property(fc.stringMatching(/^\d{1,3}\.\d{0,12}$/), (text) => {
    const scanner = new RowScanner(encode(text), "f", { delimiter: "," });
    scanner.next();
    equal(scanner.decimal(0), Number(text));
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

Deno.test("columns may be optional, or named by the caller", async () => {
  const columns = ["user", { name: "name", optional: true }, { name: "cost", optional: true }];
  const table = (text, columns) => readTable(encode(text), { name: "f", columns });
  deepEqual((await table("Cost,id\n2,a", columns)).found, ["id", undefined, "Cost"]);
  deepEqual((await table("name,cost\na,2", columns)).found, ["name", undefined, "cost"]);
  deepEqual((await table("a,Ann\nb,Bob", columns)).found, [1, 2, undefined]);
  const own = [{ name: "user", chosen: "who" }, { name: "chance", synonyms: ["p"] }];
  deepEqual(await cellsOf("user,p,who\nx,1,a", own), [["a", "1"]]);
  await rejects(cellsOf("user,p\na,1", own), /no column is named "who"/);
});

Deno.test("an empty file, and one of too many rows, are refused", async () => {
  await rejects(cellsOf(" \n", PLAN), /f: the file is empty/);
  deepEqual(await cellsOf("action,from,to\n", PLAN), []);
  const limited = (text) => readTable(encode(text), { name: "f", columns: PARTITION, maxRows: 2 });
  equal((await limited("user,community\na,1\n\n\nb,1")).rows.length, 2);
  for (const count of [3, 90]) await rejects(limited("a,1\n".repeat(count)), /more than 2 rows/);
});

Deno.test("R's row names, Spark's escapes and rows of units and totals are understood", async () => {
  deepEqual(await cellsOf("user community\n1 a 7\n2 b 8", PARTITION), [["a", "7"], ["b", "8"]]);
  deepEqual(await cellsOf('"a \\"b\\", c",1\n"d\\\\",2', PARTITION), [['a "b", c', "1"], [
    "d\\",
    "2",
  ]]);
  deepEqual(await cellsOf('"C:\\",1\n"a""b",2', PARTITION), [["C:\\", "1"], ['a"b', "2"]]);
  deepEqual(await cellsOf("user,community\n,(no.)\na,1\nTotal,1\n", PARTITION), [["a", "1"]]);
});

Deno.test("a quote that swallows rows gets a warning, and prose over several lines does not", async () => {
  const notes = async (rows) =>
    (await readTable(encode(`user,community,bio\n${rows}`), { name: "f", columns: PARTITION }))
      .notes;
  match((await notes('a,1,"so\nb,1,x\nc,2,6"'))[0], /^f:2: warning: a quote .* line 4/);
  deepEqual(await notes('a,1,"hello\nyou, me, us"'), []);
});

Deno.test("a JSON array is a list of ids, with long numbers exact", async () => {
  const listed = async (text) =>
    (await readIdList(new TextEncoder().encode(text), "f")).ids.map(({ id, line }) => [id, line]);
  deepEqual(await listed('[\n"a, \\"b",\n725300176525598721]'), [['a, "b', 2], [
    "725300176525598721",
    3,
  ]]);
  deepEqual(await listed("[deleted]\nann"), [["[deleted]", 1], ["ann", 2]]);
});

Deno.test("a plan of no actions may have only the first name of its header", async () => {
  const options = { name: "f", columns: ["action", "from", "to"] };
  deepEqual((await readTable(new TextEncoder().encode("action\n"), options)).rows, []);
});
