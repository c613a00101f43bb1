import { deepEqual, doesNotMatch, equal } from "node:assert/strict";
import { read, reads, readsWithNote, refuses } from "./support.ts";

const P = { columns: ["p"] };

const A_TO_B_TO_C = {
  "no header": "a,b\nb,c",
  "a header": "source,target\na,b\nb,c\n",
  "a header in capitals, with spaces": " SOURCE , Target \r\n a , b \r\n b , c \r\n",
  "old Mac line ends and blank rows": "\r\ra\tb\r\r \rb\tc\r",
  "mixed spaces and tabs": "a  b\nb\tc",
  "columns in another order": "target,weight,source\nb,1,a\nc,1,b",
  "tweets": 'id,text,source,from_user_id,to_user_id\n1,"hi,\n""you""",web,a,b\n2,#x,web,b,c',
  "ids before names": "source_name,source_id,target_name,target_id\nA,a,B,b\nB,b,C,c",
  "a first column of hashtags": "text,from,to\n#breaking news,a,b\n100%,b,c",
  "pandas's index": ",source,target\n0,a,b\n1,b,c",
  "pandas's index, saved twice": ",Unnamed: 0,user,friend\n0,0,a,b\n1,1,b,c",
  "pandas's nameless columns": ",0,1,2\n0,a,b,5\n1,b,c,6",
  "the same with no index": "0,1\na,b\nb,c",
  "R's write.csv": '"","V1","V2"\n"1","a","b"\n"2","b","c"',
  "R's write.table": '"from" "to"\n"1" "a" "b"\n"2" "b" "c"',
  "Neo4j": ":START_ID,:END_ID,:TYPE\na,b,KNOWS\nb,c,KNOWS",
  "Excel's sep line": "sep=;\na;b\nb;c",
  "Excel's titles and padding":
    "My network;;\nExported;2024-01-01;\n;;\nfrom;to;p\na;b;0,5\nb;c;1\n;;",
  "rows of units and totals": "from,to,p\n,,%\na,b,1\nb,c,1\nTotal,,2",
  "a title and no header": "Retweets of 2024\na,b\nb,c",
  "a sheet that starts at B1": ",a,b\n,b,c",
  "files joined end to end": "source,target\na,b\n\ufeffsource,target\nb,c",
  "comments": "# made today\nsource,target\n#todo\na,b\n% later\nb,c",
  "a header in a comment": "# target source\nb a\nc b",
  "a comment after a row": "a b # first\nb c",
  "Markdown": "```\n| from | to |\n|---|---|\n| a | b |\n| b | c |\n```\n",
  "NetworkX's dicts": "a b {}\nb c {'weight': 2, 'kind': 'x y'}",
  "igraph's ncol": "a b 0.5\nb c",
};

for (const [about, file] of Object.entries(A_TO_B_TO_C)) {
  Deno.test(`an edge list with ${about}`, async () => {
    deepEqual((await reads(file, "a>b|b>c")).graph.users, ["a", "b", "c"]);
  });
}

Deno.test("a first row whose names are users is an arc", async () => {
  await reads("u,v\nv,w", "u>v|v>w");
  await reads("user1,user2\nuser3,user4", "user1>user2|user3>user4");
  await reads("source,a\na,target\nsource,target", "source>a|a>target|source>target");
  await reads("source,target\na,b", "source>target|a>b", { header: false });
});

Deno.test("a guess about the first row is told", async () => {
  await readsWithNote("foo,bar\n1,2", "1>2", /f:1: read this line as the header/);
  await readsWithNote("foo,bar\na,b\nb,c", "foo>bar|a>b|b>c", /f:1: read "foo bar" as an arc/);
  await reads("foo,bar\na,b\nb,c", "a>b|b>c", { header: true });
});

Deno.test("ids are kept as they are spelled", async () => {
  await reads("725300176525598721,725300176525598720", "725300176525598721>725300176525598720");
  await reads("7 007\n07 0", "7>007|07>0");
  await reads("Lee, Ann\tBob Ray\nBob Ray\tCy\t1", "Lee, Ann>Bob Ray|Bob Ray>Cy");
  await reads("<b>,__proto__\nconstructor,<b>", "<b>>__proto__|constructor><b>");
  await reads("#covid,#vax\n#vax,#mask", "#covid>#vax|#vax>#mask");
  await readsWithNote("from,to\n#covid,a\na,b", "#covid>a|a>b", /f:2: read 1 row starting with #/);
  await readsWithNote("1 2\n#2 3", "1>2", /f:2: skipped 1 comment that could be arcs/);
});

Deno.test("ids that look damaged get a note", async () => {
  await readsWithNote("7.25E+17,1", "7.25E+17>1", /warning: 1 id such as "7.25E\+17"/);
  await readsWithNote("1,2.0\n2,3.0", "1>2.0|2>3.0", /"2.0" and "2" were read as two/);
  await readsWithNote("from,to\na,NA", "a>NA", /"NA" was read as a user/);
  await readsWithNote("x,Ann\nann,x", "x>Ann|ann>x", /differ in case/);
  await readsWithNote("x,@ann\nann,x", "x>@ann|ann>x", /differ in an @/);
  await readsWithNote("x,e\u0301\né,x", "x>e\u0301|é>x", /how Unicode writes them/);
});

Deno.test("self-loops and repeats are dropped and counted", async () => {
  const { report } = await reads("a a\na b\nb a", "a>b|b>a", { directed: false });
  deepEqual([report.rows, report.dropped], [3, { selfLoops: 1, repeats: 1 }]);
  deepEqual((await reads("a a\nb c", "b>c")).graph.users, ["a", "b", "c"]);
});

Deno.test("repeats that disagree take their mean, with a note", async () => {
  const file = "from,to,p\na,b,0.25\na,b,0.75\nb,c,1\nb,c,1";
  await readsWithNote(file, "a>b:0.5|b>c:1", /repeats of 1 arc differ in "p"; their mean/, P);
});

Deno.test("a line of counts is no arc", async () => {
  await readsWithNote("15233 58891\n0 1 0.5\n1 2 0.5", "0>1|1>2", /f:1: read "15233 58891" as a c/);
  await reads("3 3 2\n1 2\n2 3", "1>2|2>3");
  await reads("4 5\n0 1\n1 2\n2 3\n3 0\n0 2", "0>1|1>2|2>3|3>0|0>2");
  await reads("1 2\n2 3 0.5\n3 1 0.5", "1>2|2>3|3>1");
  await readsWithNote("3 2\n1 2\n2 3", "3>2|1>2|2>3", /If it counts the users and arcs/);
});

Deno.test("a list with no reverse arc is noted, unless its direction is known", async () => {
  await readsWithNote("a,b\nb,c", "a>b|b>c", /read as directed/);
  for (const result of [read("a,b\nb,a"), read("a,b", { directed: true })]) {
    doesNotMatch((await result).report.notes.join(), /read as directed/);
  }
});

Deno.test("direction comes from SNAP, KONECT and Gephi, unless it is given", async () => {
  equal((await reads("# Undirected graph: x.txt\n1\t2", "1>2|2>1")).report.directed, false);
  await reads("% sym unweighted\n1 2", "1>2|2>1");
  await reads("% asym positive\n1 2 1 12345\n2 3\n3 1 2", "1>2|2>3|3>1");
  await reads("% bip unweighted\n1 1\n2 1", "L1>R1|R1>L1|L2>R1|R1>L2");
  await reads("Source,Target,Type\na,b,Undirected\nb,c,Directed", "a>b|b>a|b>c");
  await refuses("Source,Target,Type\na,b,Undirected\nb,c,Both", /f:3: the type must be/);
  await readsWithNote("% sym\n1 2", "1>2", /calls 1 edge undirected/, { directed: true });
});

Deno.test("a file with fewer rows than it announces gets a warning", async () => {
  await readsWithNote("# Nodes: 3 Edges: 5\n1 2", "1>2", /announces 5 edges, but has 1 row/);
});

Deno.test("probabilities are read however they are written", async () => {
  await reads(
    "from;to;P\na;b;0,5\nb;c;7%\nc;d;1e-3\nd;e;.1",
    "a>b:0.5|b>c:0.07|c>d:0.001|d>e:0.1",
    P,
  );
  await reads("a b {'x': 'p: 1', 'p': np.float64(0.5)}\nb c {'p': 1}", "a>b:0.5|b>c:1", P);
  await reads("a b 0.5", "a>b:0.5", { columns: ["weight"] });
  await reads("a b 9 0.5", "a>b:0.5", { columns: ["4"] });
  await reads("from,to,p\na,a,\na,b,1", "a>b:1", P);
});

Deno.test("a bad probability names its line", async () => {
  await refuses('from,to,p\n"a\nz",b,1\n\nb,c,50', /^f:5: "p" must be .* but is "50"/, P);
  await refuses("from,to,p\na,b,", /^f:2: this arc has no "p"/, P);
  await refuses("from,to,p\na,b,0,5", /^f:2: this row has 4 cells/, P);
  await refuses("from,to,prob\na,b,1", /Did you mean "prob"/, { columns: ["prb"] });
});

Deno.test("the endpoints can be chosen by name or by position", async () => {
  await reads("x,who,whom\n1,a,b", "b>a", { endpoints: { from: "Whom", to: "who" } });
  await reads("0,a,b\n1,b,c", "a>b|b>c", { endpoints: { from: 2, to: "3" } });
  await reads("a:b", "a>b", { delimiter: ":" });
  await refuses("from,to\na,b", /no column .*"x"/, { endpoints: { from: "x", to: "to" } });
  await refuses("from,to\na,b", /the same column/, { endpoints: { from: 1, to: "from" } });
});

const REFUSED: Record<string, [string, RegExp]> = {
  "unknown columns": ["foo,bar,baz\n1,2,3", /^f:1: it is unclear.*"foo", "bar", "baz"/],
  "unknown columns of names": ["foo,bar,baz\na,b,c\nb,d,e", /"foo", "bar", "baz"/],
  "two pairs of endpoints": ["source,target,from,to\na,b,1,2", /unclear/],
  "a missing endpoint column": ["source,p,when\na,1,2024", /unclear/],
  "endpoints that may be swapped": ["target,user\n1,2", /unclear/],
  "a table of nodes": ["Id,Label\n1,ann", /a table of users/],
  "triples": ["a follows b\nb follows c", /unclear/],
  "arrows": ["1 -> 2\n3 -> 4", /unclear/],
  "tuples": ["(1, 2)\n(2, 3)", /unclear/],
  "an index and no header": ["0,10,20\n1,20,30\n2,30,10", /unclear/],
  "a time first": ["1254386420 7 8\n1254386440 8 9", /unclear/],
  "a date first": ["2024-01-01,a,b\n2024-01-02,c,d", /unclear/],
  "names with spaces": ["Ann Lee Bob\nBob Cy", /^f:1: .*quotes around ids/],
  "a header that was sorted down": ["a,b\nsource,target\nb,c", /^f:2: .*arcs above it/],
  "a row of one cell": ["a,b\nb,c\nc", /^f:3: an arc needs two users/],
  "a late comma in a name": ["1,2\n".repeat(300) + "Lee,Ann,Bob", /^f:301: this row has 3 cells/],
  "an open quote": ['a,b\n"b,c\nc,d', /^f:2: a quote/],
  "nothing": ["\n# none\n", /lists no arcs/],
  "NetworkX's dicts after names with spaces": ["Ann Lee Bob Ray {}", /unclear/],
  "a shuffled index": [
    Array.from({ length: 31 }, (_, n) => `${n * 7 % 31},${n % 15},${(n + 4) % 15}`).join("\n"),
    /unclear/,
  ],
  "LGL": ["# a\nb 0.5\n# b\nc 0.5\n# c\nd 0.5\n# d\na 0.5", /LGL/],
  "DOT": ["digraph G {\na -> b\n}", /DOT format/],
  "DIMACS": ["c test\np edge 2 1\ne 1 2", /DIMACS/],
  "a web page": ["<!DOCTYPE html>\n<html><body>a,b", /web page/],
};

for (const [about, [file, message]] of Object.entries(REFUSED)) {
  Deno.test(`a file of ${about} is refused`, () => refuses(file, message));
}
