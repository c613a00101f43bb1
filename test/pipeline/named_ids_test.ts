import assert from "node:assert/strict";
import { parse } from "yaml";
import { KEYS, needRecord } from "../../src/pipeline/records/mod.ts";
import { MemoryStore } from "../../src/store/mod.ts";
import { evaluateText, runConfig } from "./support.ts";

const SURE = { level: "user", disbelief: 0, method: "degree", sources: { ids: ["a"] } };
const MARKED = "source,target\na,b;x\nb,c;x\nc,a;x";

/** Runs a config, and also gives the notes on its files. */
async function runWithNotes(config, files) {
  const store = new MemoryStore();
  const run = await runConfig({ ...SURE, ...config }, files, { store });
  return { ...run, notes: (await needRecord(store, KEYS.manifest(run.step.run))).notes.join("\n") };
}

Deno.test("an id that the config names is no list, wherever it is named", async () => {
  const files = {
    "edges.csv": MARKED,
    "ids.txt": '"b;x"\n',
    "table.csv": "user,chance,cost\nb;x,0.5,2",
    "groups.csv": "user,community\na,1\nb,1\nc,1\na;x,2\nb;x,2\nc;x,2",
  };
  const store = new MemoryStore();
  const usersOf = async (config) =>
    (await runConfig({ ...SURE, ...config }, files, { store })).results.graph.users;
  const namings = [
    { targets: { ids: ["b;x"] } },
    { targets: { path: "ids.txt" } },
    { protected: { ids: ["b;x"] } },
    { grid: { sources: [{ ids: ["a"] }, { ids: ["b;x"] }] } },
    { sources: { chances: "table.csv" } },
    { accounts: { path: "table.csv" } },
    { communities: { path: "groups.csv" } },
  ];
  for (const naming of namings) assert.equal(await usersOf(naming), 6, JSON.stringify(naming));
  assert.equal(await usersOf({ targets: { ids: ["x"] } }), 4);
  await assert.rejects(usersOf({ targets: { ids: ["q;x"] } }), /"q;x" is not a user/);
  await assert.rejects(evaluateText(SURE, files, "block,a,b;x"), /graph.separator to none/);
});

Deno.test("a named id settles a bracket, an NA, a header and a format", async () => {
  const cases = [
    ['source,target\na,"[1, 2]"', "[1, 2]", /separator: none/],
    ["followee,fan,n\na,NA,1\nb,c,1", "NA", /separator: none/],
    ["a,influencer\nb,c", "influencer", /header: false/],
    ["a,b:0.5\nb,c:0.5", "b:0.5", /format: edge-list/],
  ];
  for (const [file, id, note] of cases) {
    const { cell, notes } = await runWithNotes({ targets: { ids: [id] } }, {
      "edges.csv": file,
    });
    assert.equal(cell.baseline.mean, 1);
    assert.match(notes, note);
  }
});

Deno.test("a user called total and a community called NA stay in a partition", async () => {
  const files = {
    "edges.csv": "from,to\na,b\nb,total",
    "g.csv": "user,community\na,EU\nb,NA\ntotal,NA",
  };
  const { results, notes } = await runWithNotes({ communities: { path: "g.csv" } }, files);
  assert.equal(results.graph.communities, 2);
  assert.match(notes, /g.csv:3: warning: "b" has the community "NA"/);
});

Deno.test("the advice on news that reaches nobody turns the arcs round", async () => {
  const cases = [
    ["follower,followee\na,b", { reverse: true }],
    ["follower,followee\na,b", {}],
    ["source,target\na,b", { reverse: true }],
    ["source,target\nb,a", {}],
    ["follower,followee\na,b", { reverse: true, columns: { from: 1, to: 2 } }],
  ];
  for (const [file, given] of cases) {
    const run = (graph) =>
      runConfig({ ...SURE, graph: { path: "edges.csv", ...graph } }, { "edges.csv": file });
    const advice = (await run(given)).cell.notes.find((note) => /reached no target/.test(note));
    const columns = /graph.columns: (\{.*\})/.exec(advice)?.[1];
    const { cell } = await run({
      ...given,
      ...(columns && { columns: parse(columns) }),
      ...(/remove graph.reverse/.test(advice) && { reverse: false }),
      ...(/set graph.reverse to true/.test(advice) && { reverse: true }),
    });
    assert.equal(cell.baseline.mean, 1, advice);
  }
});
