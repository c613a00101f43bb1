import assert from "node:assert/strict";
import { join } from "node:path";
import { parse } from "yaml";
import { folderWith } from "../pipeline/support.ts";
import { cli } from "./support.ts";

const EDGES = "a,b\nb,c\n";
const read = (folder: string, name: string) => Deno.readTextFile(join(folder, name));

Deno.test("init writes a config that runs as it is, and points editors at the schema", async () => {
  const folder = folderWith({ "007 #1.csv": "when,x,y\n1,a,b\n2,b,c\n" });
  const flags = ["--from", "x", "--to", "3", "--undirected", "--out", "study/first.yaml"];
  const made = await cli(folder, "init", "007 #1.csv", ...flags);
  assert.equal(made.code, 0, made.stderr);
  const text = await read(folder, "study/first.yaml");
  assert.equal(parse(text).graph.path, "../007 #1.csv");
  const schema = new URL(/^# yaml-language-server: \$schema=(.*)/.exec(text)![1]);
  assert.ok(JSON.parse(await Deno.readTextFile(schema)).properties.graph);

  const ran = await cli(folder, "run", "study/first.yaml", "--out", "o", "--workers", "1");
  assert.equal(ran.code, 0, ran.stderr);
  const { name, graph, cells } = JSON.parse(await read(folder, "o/results.json"));
  assert.deepEqual([name, graph.users, graph.arcs], ["007 #1", 3, 4]);
  assert.ok(cells[0].prevented.low > 0);
});

Deno.test("init replaces a config only when told to, and never the graph", async () => {
  const folder = folderWith({ "edges.csv": EDGES, "pipeline.yaml": "mine" });
  const refused = await cli(folder, "init", "edges.csv");
  assert.equal(refused.code, 2);
  assert.match(refused.stderr, /pipeline\.yaml already exists.*--out.*--force/);
  assert.equal(await read(folder, "pipeline.yaml"), "mine");

  const onGraph = await cli(folder, "init", "edges.csv", "--out", "edges.csv", "--force");
  assert.equal(onGraph.code, 2);
  assert.equal(await read(folder, "edges.csv"), EDGES);

  assert.equal((await cli(folder, "init", "edges.csv", "--force")).code, 0);
  assert.equal(parse(await read(folder, "pipeline.yaml")).graph.path, "edges.csv");
});

Deno.test("init writes nothing for a graph that is missing or has no arc", async () => {
  const folder = folderWith({ "loops.csv": "a,a\nb,b\n" });
  for (const graph of ["absent.csv", "loops.csv"]) {
    const { code, stderr } = await cli(folder, "init", graph);
    assert.equal(code, 2);
    assert.ok(stderr.includes(graph));
  }
  assert.deepEqual([...Deno.readDirSync(folder)].map(({ name }) => name), ["loops.csv"]);
});

Deno.test("init recognises a log, and offers a network if it has no parents", async () => {
  const rows = ["s1,1,a,", "s1,2,b,a", "s2,3,a,", "s2,4,c,a", "s2,5,b,c"];
  const folder = folderWith({
    "shares.csv": ["story,time,user,parent", ...rows].join("\n"),
    "posts.csv": ["story,time,user", ...rows.map((row) => row.replace(/,\w*$/, ""))].join("\n"),
    "edges.csv": EDGES,
  });
  assert.match((await cli(folder, "init", "shares.csv")).stderr, /a log of 5 shares/);
  const ran = await cli(folder, "run", "--out", "o", "--workers", "1");
  assert.equal(ran.code, 0, ran.stderr);
  const { cells: [{ id }] } = JSON.parse(await read(folder, "o/results.json"));
  assert.match(await read(folder, `o/plans/${id}.csv`), /^suspend,a,/m);

  const alone = await cli(folder, "init", "posts.csv", "--force");
  assert.equal(alone.code, 0);
  assert.match(alone.stderr, /only an account's own shares.*--graph FILE/);
  const joined = await cli(folder, "init", "posts.csv", "--graph", "edges.csv", "--force");
  assert.doesNotMatch(joined.stderr, /own shares/);
  const { log, graph } = parse(await read(folder, "pipeline.yaml"));
  assert.deepEqual([log.path, graph.path], ["posts.csv", "edges.csv"]);
});
