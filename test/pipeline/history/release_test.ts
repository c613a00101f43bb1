/** What is done with a store's history, on the store that the first release wrote. */
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { drive, send } from "../../../src/engine/local/drive.ts";
import { inProcess } from "../../../src/engine/local/invoker.ts";
import {
  KEYS,
  listRuns,
  prune,
  putRecord,
  readOutput,
  readRecord,
  readResults,
} from "../../../src/pipeline/mod.ts";
import { FileStore } from "../../../src/store/mod.ts";
import { folderWith } from "../support.ts";

Deno.test("a released request still runs, is compared with its released run, and outlasts prune", async () => {
  const folder = folderWith();
  cpSync(join(import.meta.dirname, "../../fixtures/release-1"), folder, { recursive: true });
  const store = new FileStore(join(folder, "store"));
  const [record] = await listRuns(store);
  const released = await readResults(store, record.run);
  // The fixture's date may be ahead of this machine's, and its files were in another folder.
  await putRecord(store, KEYS.run(record.run), { ...record, startedAt: new Date(0).toISOString() });
  const request = await readRecord(store, KEYS.request(record.run));
  const files = Object.fromEntries(
    Object.keys(request.files).map((path) => [path, join(folder, path)]),
  );
  await putRecord(store, "requests/scheduled/old.json", { ...request, files });

  const driver = { store, invoker: inProcess(store, 2048) };
  const start = { stage: "start", run: "again", request: "requests/scheduled/old.json" };
  assert.equal((await drive(driver, await send(driver, start))).stage, "done");
  const changes = JSON.parse(
    new TextDecoder().decode(await readOutput(store, "again", "changes.json")),
  );
  assert.deepEqual(changes.cells.map(({ id }) => id), released.results.cells.map(({ id }) => id));
  assert.ok(
    changes.cells.every(({ kept, dropped, oldPlan }) =>
      kept + dropped > 0 && oldPlan.missing === 0
    ),
  );

  await prune(store, { keepDays: 0 });
  assert.deepEqual(await store.list("tasks/"), []);
  assert.deepEqual(await readResults(store, record.run), released);
});
