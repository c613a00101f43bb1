import assert from "node:assert/strict";
import { join } from "node:path";
import { parse } from "yaml";
import { csvOfRows, DAY, HOUR, iso, START } from "../log/forecast/support.ts";
import { folderWith } from "../pipeline/support.ts";
import { cli } from "./support.ts";

/** A story a day. Two in three are true ones from `newsdesk`, which has twice the readers of `hoaxer`. */
const ROWS = [...Array(24).keys()].flatMap((day) => {
  const [label, author, readers] = day % 3 ? ["true", "newsdesk", 8] : ["false", "hoaxer", 4];
  return Array.from({ length: 1 + readers }, (_, at) => ({
    story: `s${day}`,
    label,
    time: iso(START + day * DAY + (9 + at) * HOUR),
    user: at ? `r${(3 * day + at) % 17}` : author,
    parent: at ? author : "",
  }));
});

Deno.test("unused labels get a warning; init fills them in, and the daily plan spares true news", async () => {
  const bare = "name: shares\nlog: { path: shares.csv }\nhorizon: 24h\ndelay: 6h\naccountBudget: 1";
  const folder = folderWith({ "shares.csv": csvOfRows(ROWS), "bare.yaml": bare });
  const read = (name) => Deno.readTextFile(join(folder, name));
  const succeed = async (...args) => {
    const { code, stdout, stderr } = await cli(folder, ...args);
    assert.equal(code, 0, stderr);
    return stdout + stderr;
  };

  const warned = await succeed("run", "bare.yaml", "--out", "a", "--workers", "1");
  assert.match(warned, /warning: the column "label" holds "false", "true"/);
  assert.match(warned, /labels: \{ column: label, harmful: \[false\], benign: \[true\] \}/);
  assert.match(warned, /1\. newsdesk: prevents/);

  await succeed("init", "shares.csv");
  const { log, horizon, delay } = parse(await read("pipeline.yaml"));
  assert.deepEqual(log.labels, { column: "label", harmful: ["false"], benign: ["true"] });
  assert.deepEqual([horizon, delay], ["24h", "6h"]);

  const ran = await succeed("run", "--out", "b", "--workers", "1");
  assert.doesNotMatch(ran, /warning|With no delay/);
  assert.match(ran, /1\. hoaxer: prevents [\d.]+ shares; \d+ harmful stories \(\d+ started\)/);
  assert.match(ran, /100% of the harmful shares.*\b0% of the (benign|true)/);
  assert.match(ran, /saw the log as it was/);

  const compared = await succeed("compare", "previous", "latest");
  assert.match(compared, /\+ suspend +hoaxer/);
  assert.match(compared, /[-−] suspend +newsdesk/);

  const exported = await cli(folder, "export", "pipeline.yaml");
  assert.deepEqual([exported.code, exported.stdout], [2, ""]);
  assert.match(exported.stderr, /no trials to export\. Remove horizon/);
});
