import assert from "node:assert/strict";
import { runLocally } from "../../../src/engine/local/mod.ts";
import { checkFitMemory } from "../../../src/pipeline/manifest/mod.ts";
import { estimateRun, readStatus } from "../../../src/pipeline/mod.ts";
import { FileStore, MemoryStore } from "../../../src/store/mod.ts";
import { csvOfRows } from "../../log/forecast/support.ts";
import { ROWS, runRows } from "../horizon/support.ts";
import { folderWith, requestFor } from "../support.ts";
import { bytesOf, dailyParts, IN_PARTS, runParts } from "./support.ts";

const SHARDED = { shardSeconds: 1e-9 };
const expected = await bytesOf(await runRows(ROWS));

async function notesOn(files) {
  const notes = [], onNote = (note) => notes.push(note);
  await runLocally(requestFor(IN_PARTS, files), new MemoryStore(), { workers: 0, onNote });
  return notes.join("\n");
}

Deno.test("overlapping parts give one file's outputs, read in place or by shards", async () => {
  const inPlace = await runParts();
  assert.deepEqual(await bytesOf(inPlace), expected);
  assert.equal(inPlace.usage.stages.read, undefined);

  const store = new FileStore(folderWith());
  const sharded = await runParts(SHARDED, dailyParts(), { store, workers: 2 });
  assert.deepEqual(await bytesOf(sharded), expected);
  const [{ stage, tasks, shardsDone }] = (await readStatus(store, sharded.step.run)).rounds;
  assert.deepEqual([stage, tasks, shardsDone], ["read", 14, 14]);
});

Deno.test("a further part is the only one that is read, wherever the folder now is", async () => {
  for (const config of [{}, SHARDED]) {
    const store = new MemoryStore();
    await runParts(config, dailyParts(ROWS, 13), { store });
    const estimate = await estimateRun(requestFor({ ...IN_PARTS, ...config }, dailyParts()), store);
    assert.equal(estimate.stages.read.tasks, 1);
    const grown = await runParts(config, dailyParts(), { store });
    assert.deepEqual(grown.usage.tasks.read, { computed: 1, cached: 13 });
    assert.equal(await grown.text("results.json"), expected[0]);
  }
});

Deno.test("a piece that is lost or damaged is read again, time after time", async () => {
  for (const config of [{}, SHARDED]) {
    const store = new MemoryStore();
    await runParts(config, dailyParts(), { store });
    const [key] = (await store.list("graphs/")).filter((key) => key.includes("/piece-"));
    for (const spoil of [() => store.delete(key), () => store.put(key, Uint8Array.of(1))]) {
      await spoil();
      const again = await runParts({ ...config, asOf: "2024-01-15" }, dailyParts(), { store });
      assert.equal(again.usage.tasks.read.computed, 1);
    }
  }
});

Deno.test("a part's fault ends the run with its own message, and the other parts are kept", async () => {
  const broken = {
    ...dailyParts(),
    "shares/late.csv": `${csvOfRows(ROWS.slice(0, 2))}a,b,c,d,e,f\n`,
  };
  const store = new MemoryStore();
  await assert.rejects(runParts(SHARDED, broken, { store }), {
    name: "InputError",
    message: /^shares\/late\.csv:4: this row has more cells than the header/,
  });
  const mended = await runParts(SHARDED, dailyParts(), { store });
  assert.deepEqual(mended.usage.tasks.read, { computed: 0, cached: 14 });
});

Deno.test("a table that is no log is left out with a note, unless it is all there is", async () => {
  const users = { "shares/users.csv": "user,followers\nu001,5\n" };
  assert.match(
    await notesOn({ ...dailyParts(), ...users }),
    /shares: left out "shares\/users\.csv"/,
  );
  await assert.rejects(runParts({}, users), { name: "InputError", message: /story/ });
});

Deno.test("a part of no rows gets a warning", async () => {
  const files = { ...dailyParts(), "shares/2024-01-15.csv": "story,label,time,user,parent\n" };
  assert.match(await notesOn(files), /2024-01-15\.csv: warning: this part is empty/);
});

Deno.test("a part with no header is read under that of its series", async () => {
  const lines = csvOfRows(ROWS).split(/(?<=\n)/);
  const files = {
    "shares/xaa": lines.slice(0, 99).join(""),
    "shares/xab": lines.slice(99).join(""),
  };
  assert.deepEqual(await bytesOf(await runParts({}, files)), expected);
  const renamed = { ...dailyParts(), "shares/2024-01-15.csv": "a,b\n1,2\n" };
  assert.match(await notesOn(renamed), /left out 2 rows.*2024-01-15\.csv:1/);
});

/** A log of about a million rows in each part, over 12 days. The parts are links to one file. */
function linked(config, parts) {
  const rows = Array.from({ length: 2 ** 20 }, (_, row) => {
    const turn = row * 4099 % 2 ** 20;
    return `${turn >> 8},${1e9 + turn},${row % 997},\n`;
  });
  const request = requestFor({
    graph: undefined,
    log: { path: "shares" },
    accountBudget: 1,
    ...config,
  }, {
    "shares/0.csv": `story,time,user,parent\n${rows.join("")}`,
  });
  const folder = request.files.shares;
  for (let part = 1; part < parts; part++) {
    Deno.linkSync(`${folder}/0.csv`, `${folder}/${part}.csv`);
  }
  return request;
}

Deno.test("an estimate prices a large log's reading, slices and windows from a sample", async () => {
  const estimate = (parts) => estimateRun(linked({ horizon: "24h" }, parts), new MemoryStore());
  const [some, more] = [await estimate(6), await estimate(12)];
  assert.deepEqual([some, more].map(({ stages }) => stages.read.tasks), [6 + 4, 12 + 8]);
  for (const stage of ["read", "solve", "replay"]) {
    const ratio = more.stages[stage].seconds / some.stages[stage].seconds;
    assert.ok(ratio > 1.8 && ratio < 2.2, `${stage} grows ${ratio} times`);
  }
  assert.ok(some.stages.fit.tasks > 1, "the backtest's windows learn too");
});

Deno.test("a log that is far past a limit is refused before any part is read", async () => {
  for (
    const [request, message] of [
      [linked({ horizon: "24h" }, 400), /about 4\d0,000,000 rows, and the limit is 200,000,000/],
      [linked({}, 20), /about 2\d,000,000 rows, .* 10,000,000 for a standing plan.* Add horizon/],
      [linked({ horizon: "24h", targets: { ids: ["1"] } }, 20), /Remove targets/],
    ]
  ) {
    const store = new MemoryStore();
    await assert.rejects(runLocally(request, store, { workers: 0 }), {
      name: "InputError",
      message,
    });
    assert.deepEqual(await store.list("tasks/"), []);
  }
});

Deno.test("a standing plan says what memory its log needs, and a function without it refuses", () => {
  const { config } = requestFor({ ...IN_PARTS, horizon: undefined }),
    large = { name: "log", rows: 9e6 };
  assert.deepEqual(checkFitMemory(config, { ...large, rows: 1e6 }), []);
  const [note] = checkFitMemory(config, large), [, need] = /set memoryMb: (\d+)/.exec(note);
  assert.deepEqual(checkFitMemory({ ...config, memoryMb: +need }, large, +need), []);
  assert.throws(() => checkFitMemory(config, large, 2048), new RegExp(`--memory ${need}`));
});
