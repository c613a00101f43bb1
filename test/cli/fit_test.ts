import assert from "node:assert/strict";
import { join } from "node:path";
import { steadyLog } from "../log/synthetic.ts";
import { folderWith, runConfig } from "../pipeline/support.ts";
import { cli } from "./support.ts";

Deno.test("the files that fit writes are the model that a run on the log has", async () => {
  const folder = folderWith({ "log.csv": steadyLog() });
  const { code, stdout } = await cli(folder, "fit", "log.csv", "--out", "fitted");
  assert.equal(code, 0);
  assert.match(stdout, /of 400 stories.*\n.*predicts them better than the best constant/);
  const read = (name) => Deno.readTextFileSync(join(folder, "fitted", name));
  const files = {
    "log.csv": steadyLog(),
    "edges.csv": read("edges.csv"),
    "sources.csv": read("sources.csv"),
  };
  const shared = {
    accountBudget: 3,
    saa: { trials: 2, scenarios: 200, screening: 200, final: 500 },
  };
  const fromLog = await runConfig({
    ...shared,
    graph: undefined,
    log: { path: "log.csv" },
    backtest: false,
  }, files);
  const fromFiles = await runConfig({
    ...shared,
    level: "user",
    disbelief: { column: "disbelief" },
    sources: { chances: "sources.csv" },
  }, files);
  assert.deepEqual(fromFiles.cell.reached, fromLog.cell.reached);
});

Deno.test("fit takes a network, a filter and columns, and spares its inputs", async () => {
  const folder = folderWith({
    "log.csv": "what,time,user,label\ns,1,a,false\ns,2,b,false\nt,1,b,true\n",
    "edges.csv": "from,to\nb,a\n",
  });
  const fit = (flags) => cli(folder, ...`fit log.csv --story what ${flags}`.split(" "));
  const { stdout } = await fit("--where label=false --graph edges.csv --reverse --json");
  assert.partialDeepStrictEqual(JSON.parse(stdout), { stories: 1, shares: 2, starts: 1, arcs: 1 });
  for (
    const [flags, message] of [
      ["--json", /Add a parent column/],
      ["--where false", /--where must be like/],
      ["--graph edges.csv --reverse --out .", /would be written over edges.csv/],
    ]
  ) {
    const { code, stderr } = await fit(flags);
    assert.equal(code, 2);
    assert.match(stderr, message);
  }
});

Deno.test("fit warns of labels that it does not use, with a flag that uses them", async () => {
  const folder = folderWith({
    "log.csv": "story,time,user,parent,label\ns,1,a,,false\ns,2,b,a,false\nt,1,b,,true\n",
  });
  const { stderr } = await cli(folder, "fit", "log.csv");
  assert.match(stderr, /every story is taken to be harmful.*Add --where "label=false"\./);
  const filtered = await cli(folder, "fit", "log.csv", "--where", "label=false");
  assert.equal(filtered.code, 0);
  assert.doesNotMatch(filtered.stderr, /taken to be harmful/);
});
