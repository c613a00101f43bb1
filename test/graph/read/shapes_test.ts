/** Files with several users in a cell or a row, and files that only look as if they had. */
import { deepEqual, doesNotMatch } from "node:assert/strict";
import * as fc from "fast-check";
import { arcsOf, read, reads, readsWithNote, refuses } from "./support.ts";

const WEIGHT = { columns: ["weight"] };

const A_TO_B_AND_C = {
  "Python's lists": `source,target\na,"['b', 'c']"\nb,['c']\nc,[]`,
  "NumPy's lists": "source\ttarget\na\t['b' 'c']\nb\t['c']",
  "Spark's lists": 'src,dst\na,"[b, c]"\nb,[c]',
  "PostgreSQL's arrays": 'src,dst\na,"{b,c}"\nb,{c}',
  "R's vectors": 'from,to\na,"c(""b"", ""c"")"\nb,c',
  "objects": `user\tmentions\na\t[{'name': 'B', 'screen_name': 'b'}, {'screen_name': 'c'}]\nb\tc`,
  "lists of sources": `source,target\n"['a', 'b']",c\na,b`,
  "semicolons": "user,mentions\na,b;c\nb,c\nc,",
  "spaces": "source,target\na,b c\nb,c",
  "JSON's lists": '{"source":"a","target":["b","c"]}\n{"source":"b","target":"c"}',
  "NetworkX's adjacency": "#x.py\n# GMT Mon Jan  5 10:00:00 2026\n#\na b c\nb c\nc",
  "its multi-line form": "a 2\nb {}\nc {'weight': 2}\nb 1\nc {}\nc 0",
  "colons": "a: b, c\nb: c\nc:",
  "ragged rows": "a,b,c\nb,c\nc",
  "a labelled matrix": ",a,b,c\na,0,1,1\nb,0,0,1\nc,0,0,0",
  "a matrix in another order, with blanks": "who;c;a;b\na;1;;1\nb;1\nc",
  "R's matrix": '"a" "b" "c"\n"a" 0 1 1\n"b" 0 0 1\n"c" 0 0 0',
  "a matrix labelled above": "a,b,c\n0,1,1\n0,0,1\n0,0,0",
  "a matrix labelled at the left": "a,0,1,1\nb,0,0,1\nc,0,0,0",
};

for (const [about, file] of Object.entries(A_TO_B_AND_C)) {
  Deno.test(`several users are read from ${about}, with a note`, () =>
    readsWithNote(file, "a>b|a>c|b>c", / as (lists|an adjacency)/));
}

Deno.test("lists are split whatever their users are called", async () => {
  await reads("user,mentions_screen_name\na,CNN FoxNews", "a>CNN|a>FoxNews");
  await reads(`from\tto\na\t['b (x)', 'c, d']`, "a>b (x)|a>c, d");
  await reads('from,to\na,"{did:plc:b,did:plc:c}"', "a>did:plc:b|a>did:plc:c");
  const rows = Array.from({ length: 20 }, (_, row) => `u${row},v${row} w${row}`).join("\n");
  const { graph } = await read(`user,mentions\nAnn Lee,bob\n${rows}`);
  deepEqual([graph.heads.length, graph.users.includes("Ann Lee")], [41, true]);
});

Deno.test("weights are read from lists and matrices", async () => {
  const files = [
    "1 2:0.5 3:0.25\n2 3:1",
    "1\t2,0.5\t3,0.25\n2\t3,1.0",
    "user,friends\n1,2:0.5;3:0.25\n2,3:1",
    `source,target\n1,"{2: 0.5, 3: 0.25}"\n2,"[(3, 1)]"`,
    "0 0.5 0.25\n0 0 1\n0 0 0",
  ];
  for (const file of files) await reads(file, "1>2:0.5|1>3:0.25|2>3:1", WEIGHT);
  await reads(`from,to,p\na,"['b', 'c']",0.5`, "a>b:0.5|a>c:0.5", { columns: ["p"] });
});

Deno.test("any matrix of zeros and ones gives the arcs that it holds", async () => {
  const matrices = fc.integer({ min: 3, max: 9 }).chain((size) => {
    const exactly = { minLength: size, maxLength: size };
    return fc.array(fc.array(fc.nat(1), exactly), exactly);
  });
  const property = fc.asyncProperty(matrices, async (rows) => {
    const arcs = rows.flatMap((row, i) =>
      row.flatMap((one, j) => one && i !== j ? `${i + 1}>${j + 1}` : [])
    );
    deepEqual(arcsOf((await read(rows.join("\n"))).graph), arcs.sort());
  });
  await fc.assert(property, { seed: 1 });
});

Deno.test("names, tuples and weights are not taken for several users", async () => {
  const files = {
    "source,target\nFox,Fox News\nCNN,Sky News": "Fox>Fox News|CNN>Sky News",
    'from,to\nAnn,"Lee, Ann"': "Ann>Lee, Ann",
    "(0, 0)\t(0, 1)\n(0, 1)\t(1, 1)": "(0, 0)>(0, 1)|(0, 1)>(1, 1)",
    "user:1 user:2\nuser:2 user:3": "user:1>user:2|user:2>user:3",
    "0 1 5\n1 2 3\n2 0 4": "0>1|1>2|2>0",
    "Ann; Co,Bob; Co\nBob; Co,Cy; Co": "Ann; Co>Bob; Co|Bob; Co>Cy; Co",
  };
  for (const [file, arcs] of Object.entries(files)) {
    doesNotMatch((await reads(file, arcs)).report.notes.join(), /warning/);
  }
});

Deno.test("what could be either gets a warning, and an option settles it", async () => {
  const rows = "1 2 3\n2 3 1\n3 4 1\n4 1 2";
  await readsWithNote(rows, "1>2|2>3|3>4|4>1", /warning: .* adjacency-list/);
  deepEqual((await read(rows, { format: "adjacency-list" })).graph.heads.length, 8);
  const cells = "from,to\na,x;y";
  await readsWithNote(cells, "a>x;y", /warning: "x;y" was read as one user/);
  await reads(cells, "a>x|a>y", { separator: ";" });
  await reads("from,to\na,1;2", "a>1;2", { separator: "none" });
});

Deno.test("a matrix that is not square, or joins two kinds of user, is refused", async () => {
  await refuses("0 1 0\n1 0 1\n0 1 0\n1 1 0\n0 0 1", /a matrix/);
  await refuses(",x,y,z\na,0,1,0\nb,1,0,0\nc,0,1,0", /name different users/);
});

Deno.test("an ignored id takes its rows with it, in any format", async () => {
  const ignore = ["x", "y"];
  await readsWithNote("from,to,p\na,x,1\na,b,0.5", "a>b:0.5", /no "y" to ignore/, {
    ignore,
    columns: ["p"],
  });
  const nodes = [..."xab"].map((label, id) => `node [ id ${id} label "${label}" ]`).join(" ");
  const edges = "edge [ source 0 target 1 ] edge [ source 1 target 2 ]";
  await reads(`graph [ directed 1 ${nodes} ${edges} ]`, "a>b", { ignore });
});

Deno.test("counts are summed over repeats, and pointed out if unused", async () => {
  const file = "from,to,n\na,b,2\na,b,2\nb,c,7";
  await reads(file, "a>b:4|b>c:7", { counts: ["n"] });
  await readsWithNote(file, "a>b|b>c", /disbelief: \{ count: n \}/);
  await refuses("from,to,n\na,b,-1", /^f:2: "n" must be a count/, { counts: ["n"] });
});
