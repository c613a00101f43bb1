import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { FileStore } from "../../../src/store/mod.ts";
import { has } from "../../support/tools.ts";
import { folderWith, runConfig } from "../support.ts";
import { AFTER, BEFORE, WEEKLY } from "./support.ts";

const duckdb = (cwd, input) =>
  spawnSync("duckdb", ["-bail", "-jsonlines"], { cwd, input, encoding: "utf8" });

Deno.test(
  "the guide's SQL queries many runs",
  { ignore: !has("duckdb") },
  async () => {
    const folder = folderWith();
    const store = new FileStore(join(folder, ".firebreak"));
    const runs = [];
    for (const files of [BEFORE, AFTER]) {
      runs.push(
        (await runConfig(WEEKLY, files, { store })).step.run,
      );
    }
    await runConfig({ ...WEEKLY, name: "other", edgeBudget: 0 }, BEFORE, { store });

    const guide = await Deno.readTextFile(
      join(import.meta.dirname, "../../../docs/guides/runs.md"),
    );
    const { status, stdout, stderr } = duckdb(folder, guide.match(/(?<=```sql\n)[^`]+/g).join(""));
    assert.equal(status, 0, stderr);
    const rows = stdout.trim().split("\n").map((line) => JSON.parse(line));
    assert.deepEqual(rows.slice(0, 3).map(Object.values), [
      ["block", "s", "a", 2, 3],
      ["block", "s", "d", 1, 4],
      ["block", "s", "b", 1, 2],
    ]);
    assert.deepEqual(
      rows.slice(3).map(({ run, baseline }) => [run, baseline]),
      [[runs[0], 6], [runs[1], 8]].sort(),
    );
  },
);
