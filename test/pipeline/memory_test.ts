import assert from "node:assert/strict";
import { handle } from "../../functions/mod.ts";
import { KEYS, prepare, saveRequest } from "../../src/pipeline/mod.ts";
import { MemoryStore, readLocation } from "../../src/store/mod.ts";
import { requestFor, runConfig } from "./support.ts";

const ring = Array.from({ length: 20 }, (_, user) => `u${user},u${(user + 1) % 20}`);
const FILES = { "edges.csv": ["source,target", ...ring].join("\n") };
const RING = { level: "user", sources: { ids: ["u0"] }, edgeBudget: 2, precision: 0.05 };

const manifestOf = (config, files) => prepare(requestFor(config, files), new MemoryStore());

Deno.test("on one machine, too small a memoryMb is a note, and the plan is no worse", async () => {
  const small = await runConfig({ ...RING, memoryMb: 128 }, FILES);
  const usual = await runConfig(RING, FILES);
  assert.match(await small.text("report.html"), /up to 256 MB, but memoryMb is 128/);
  assert.doesNotMatch(await usual.text("report.html"), /but memoryMb/);
  assert.deepEqual(small.cell.reached, usual.cell.reached);
});

Deno.test("a method that holds no sample is not charged for one", async () => {
  const config = { graph: { generate: { users: 20_000 } }, level: "user", memoryMb: 256 };
  const notesOf = async (method) =>
    (await manifestOf({ ...config, sources: { topDegree: 5 }, method })).notes.join();
  assert.match(await notesOf("saa"), /memoryMb is 256/);
  assert.doesNotMatch(await notesOf("degree"), /memoryMb/);
});

Deno.test("on AWS, only a function that would die is refused", async () => {
  async function start(memoryMb) {
    const store = new MemoryStore();
    const request = KEYS.request("run");
    await saveRequest(store, request, requestFor({ ...RING, memoryMb: 128 }, FILES));
    const context = { store, readInput: readLocation, engine: "aws", memoryMb, log() {} };
    const event = { stage: "start", run: "run", execution: "one", request };
    return await handle(event, { ...context, deadline: Infinity, startupSeconds: 0 });
  }
  assert.equal((await start(128)).stage, "solve");
  await assert.rejects(start(32), /needs at least 6\d MB, but each function has 32.*--memory 256/);
});

Deno.test("where memory binds, a cell's sizes do not depend on the cells beside it", async () => {
  const users = 400;
  const arcs = Array.from({ length: users * 100 }, (_, arc) => {
    const from = arc % users;
    return `u${from},u${(from + 1 + Math.floor(arc / users)) % users},0.5`;
  });
  const files = { "edges.csv": ["source,target,works", ...arcs].join("\n") };
  const config = { ...RING, precision: 0.005, disbelief: 0.988, memoryMb: 280 };
  const sizesOf = async (...success) =>
    (await manifestOf({ ...config, grid: { success } }, files)).cells.map(({ samples }) => samples);
  const [even, column] = await sizesOf(0.5, { column: "works" });
  assert.ok(column.scenarios < even.scenarios, "the column takes memory");
  assert.deepEqual(await sizesOf({ column: "works" }, 0.5), [column, even]);
});
