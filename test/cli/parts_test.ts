/** Folders, compressed files and tables with a log of their own, through the command. */
import { deepEqual, doesNotMatch, equal, match } from "node:assert/strict";
import { zstdCompressSync } from "node:zlib";
import { folderWith } from "../pipeline/support.ts";
import { FILES } from "../text/support.ts";
import { cli } from "./support.ts";

const HEADER = "story,time,user,parent\n";
const MARCH = `${HEADER}s1,2024-03-14T09:00:00Z,ann,\ns1,2024-03-14T09:05:00Z,bob,ann\n`;
const APRIL = `${HEADER}s2,2024-04-02T10:00:00Z,bob,\ns2,2024-04-02T10:05:00Z,cy,bob\n`;

const inspect = (name, content) => cli(folderWith({ [name]: content }), "inspect", name);

Deno.test("every export of a folder is read as the log, whatever its name", async () => {
  const folder = folderWith({
    "in/blog-hoax.csv": MARCH,
    "in/flood.csv": APRIL,
    "in/users.csv": "user,name\nann,Ann\n",
    "in/README": "Two stories.",
  });
  const { stdout, stderr } = await cli(folder, "inspect", "in");
  match(stdout, /2 stories, 4 shares, 3 users/);
  match(stderr, /^in: left out "in\/users.csv"\. .*no column gives/);
  const fitted = await cli(folder, "fit", "in", "--json");
  match(fitted.stdout, /"stories": 2,/);
});

Deno.test("a log in Zstandard is read", async () => {
  const lines = [{ user: "ann" }, { user: "bob", parent: "ann" }]
    .map((row, at) => JSON.stringify({ story: "s", time: 1710406800 + at, ...row }));
  const { stdout } = await inspect("shares.jsonl.zst", zstdCompressSync(lines.join("\n")));
  match(stdout, /1 story, 2 shares, 2 users/);
});

Deno.test("a last row that is cut short gets a warning, and a whole one none", async () => {
  const cut = await inspect("cut.csv", `${MARCH}s1,2024-03-14T09:12:00Z,do`);
  match(cut.stderr, /cut.csv:4: warning: the last row looks cut short/);
  const whole = await inspect("whole.csv", MARCH.trimEnd());
  equal(whole.code, 0);
  doesNotMatch(whole.stderr, /cut short/);
});

Deno.test("Parquet's columns of nulls and of bytes are read", async () => {
  const daily = await cli(FILES, "inspect", "pyarrow/daily");
  match(daily.stdout, /2 stories, 4 shares, 4 users/);
  match(daily.stderr, /day-3.parquet: warning: this part is empty/);
  match((await cli(FILES, "inspect", "pyarrow/nulls.parquet")).stdout, /3 users, 3 arcs/);
  const { stdout } = await cli(FILES, "inspect", "pyarrow/binary.parquet", "--json");
  deepEqual(JSON.parse(stdout).firstArcs[0], ["0000000000000002", "6162636465666768"]);
});

Deno.test("a Delta table gives the rows that it holds", async () => {
  const { stdout } = await cli(FILES, "inspect", "delta", "--json");
  deepEqual(JSON.parse(stdout).firstArcs, [["a", "b"], ["b", "c"]]);
});

Deno.test("a quote that runs across rows is named", async () => {
  const { code, stderr } = await inspect(
    "q.tsv",
    'from\tto\n"kim\tlee\nlee\tmo\nmo\tned"\nned\tkim\n',
  );
  equal(code, 2);
  match(stderr, /q.tsv:2: a quote \("\) opens here and closes on line 4/);
});

Deno.test("ids that a tool has rewritten are named", async () => {
  const short = await inspect("e.csv", "from,to\n69999,7e4\n70000,70001\n");
  match(short.stderr, /warning: "7e4" and "70000" were read as two users/);
  const rows = "s,1710406800,1290000004101012426,\ns,1710406900,1290000004102012429,";
  const long = await inspect("z.csv", `${HEADER}${rows}1290000004101010000\n`);
  match(long.stderr, /"1290000004101010000" .*rounded from "1290000004101012426"/);
});
