/** One small file of each kind that people export, and what a user must get from it. */
import { deepEqual, equal, match } from "node:assert/strict";
import { read, reads, refuses } from "../graph/read/support.ts";
import { folderWith } from "../pipeline/support.ts";
import { FILES, fixture } from "../text/support.ts";
import { cli } from "./support.ts";

const ARCS = {
  "swap-author-retweeter.csv": "ann>bob|bob>cy",
  "swap-followee-follower.csv": "ann>bob|bob>cy",
  "follower-followee.csv": "ann>bob|bob>cy",
  "header-rtweet.csv": "bob>ann|bob>cy|cy>dee",
  "matrix-with-loop.txt": "1>2|2>3|3>4|4>1",
};

/** Users, arcs, and a note that must be there. */
const COUNTS = {
  "list-cell-python.csv": [4, 3, /as lists/],
  "list-cell-weighted.txt": [7, 6],
  "adjacency-numeric.adjlist": [4, 8],
  "stray-quote.csv": [4, 2, /:2: warning: a quote \("\) opens here and closes on line 5/],
  "id-deleted.csv": [5, 4, /warning: "\[deleted\]" .* graph.ignore: \["\[deleted\]"\]/],
  "id-r-exponent.csv": [4, 3, /warning: .*"1e\+05" .*"100000"/],
  "header-domain.csv": [3, 2],
  "names-with-bars.csv": [3, 3],
  "gexf-edge-type.gexf": [3, 2],
  "spark-backslash.csv": [4, 3],
  "nodexl-sheet.csv": [3, 2],
  "control-character.graphml": [3, 2, /replaced control characters/],
  "r-row-names.tsv": [4, 3],
  "mentions.gdf": [3, 2],
  "edges.csv.zip": [5, 5],
  "konect.tar.bz2": [4, 3],
  "edges.xlsx": [5, 5],
  "edges.parquet": [5, 5],
  "spark-parts": [4, 3],
  "neo4j-lines.jsonl": [2, 1],
};

const STOPS = {
  "posts-lines.jsonl": /JSON Lines of something other than links/,
  "edges.pkl": /Python pickle.*CSV or Parquet/,
  "edges.feather": /Feather.*CSV or Parquet/,
  "mtx-counts-in-comment.mtx": /the size line is missing/,
};

for (const [name, arcs] of Object.entries(ARCS)) {
  Deno.test(`${name} is ${arcs}`, async () =>
    void await reads(await fixture(name), arcs, { name }));
}

for (const [name, [users, arcs, note]] of Object.entries(COUNTS)) {
  Deno.test(`${name} has ${users} users and ${arcs} arcs`, async () => {
    const { graph, report } = await read(await fixture(name), { name });
    deepEqual([graph.users.length, graph.heads.length], [users, arcs]);
    if (note) match(report.notes.join("\n"), note);
  });
}

for (const [name, message] of Object.entries(STOPS)) {
  Deno.test(`${name} is refused`, async () => refuses(await fixture(name), message, { name }));
}

Deno.test("each arc of a weighted list has its weight", async () => {
  const arcs = "901>11:0.5|901>12:0.25|901>13:0.1|902>11:0.2|902>14:0.3|903>12:0.9";
  await reads(await fixture("list-cell-weighted.txt"), arcs, { columns: ["weight"] });
});

Deno.test("inspect counts the posts that answer nobody, and says the direction", async () => {
  const flags = ["--from", "in_reply_to", "--to", "author"];
  const { stdout, stderr } = await cli(FILES, "inspect", "posts-empty-cell.csv", ...flags);
  match(stdout, /4 users, 2 arcs[^]*ann's posts reach bob\.\n/);
  match(stderr, /passed over 2 rows with no second user/);
});

Deno.test("inspect drops a placeholder on request", async () => {
  const { stdout } = await cli(
    FILES,
    "inspect",
    "id-deleted.csv",
    "--ignore",
    "[deleted]",
    "--json",
  );
  deepEqual(JSON.parse(stdout).firstArcs, [["bob", "ann"]]);
});

Deno.test("a missing community and an empty plan stop a run", async () => {
  const store = ["--store", folderWith({}), "--out", folderWith({})];
  const run = await cli(FILES, "run", "partition-na.yaml", ...store);
  match(run.stderr, /partition-na.csv:2: .*"NA"/);
  const plan = ["--plan", "plan-zero-bytes.csv"];
  const scored = await cli(
    FILES,
    "evaluate",
    "plan-zero-bytes.yaml",
    ...plan,
  );
  match(scored.stderr, /plan-zero-bytes.csv: the file is empty/);
  deepEqual([run.code, scored.code], [2, 2]);
});

Deno.test("inspect shows no control or override raw, and its JSON keeps the ids", async () => {
  const ids = ["\u202eevil", "\x9b2J\x1b[0m"];
  const folder = folderWith({ "g.csv": `from,to,\u202ex\n${ids},1` });
  const [text, json] = [
    await cli(folder, "inspect", "g.csv"),
    await cli(folder, "inspect", "g.csv", "--json"),
  ];
  const printed = [text, json].map(({ stdout, stderr }) => stdout + stderr).join("");
  equal(/[\p{Cc}\u202e]/u.test(printed.replaceAll("\n", "")), false);
  deepEqual(JSON.parse(json.stdout).firstArcs, [ids]);
});

Deno.test("inspect knows a share log", async () => {
  const { stdout } = await cli(FILES, "inspect", "pyarrow/log.parquet", "--json");
  const { stories, shares, from } = JSON.parse(stdout).log;
  deepEqual([stories, shares, from], [2, 3, "2020-01-01T10:00:00Z"]);
});
