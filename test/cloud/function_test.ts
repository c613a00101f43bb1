/** The packaged function alone, in surroundings that Lambda has and a laptop does not. */
import { gzipSync, zipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { buildPackage } from "../../infra/package.ts";
import { KEYS, parseConfig, saveRequest, type Step } from "../../src/pipeline/mod.ts";
import { openStore } from "../../src/store/mod.ts";
import { RUNS_PACKAGE } from "./support/cloud.ts";
import { tempFolder, unzip } from "./support/commands.ts";
import { loopbackEnvironment } from "./support/environment.ts";
import { congestedRelay, NSS_WRAPPER } from "./support/network.ts";
import { EDGES } from "./support/pipeline.ts";
import { startS3 } from "./support/s3.ts";
import { Sandbox } from "./support/sandbox.ts";

/** Four arcs under the header `source,target`. */
const BZIP2 =
  "QlpoOTFBWSZTWYiaaWUAAA1RgAAQAAQ+gJ4AIAAim9SaephCAaAL5EdBxJIGbVES95Sn2fF3JFOFCQiJppZQ";

Deno.test("the packaged function", { ignore: !RUNS_PACKAGE }, async (t) => {
  await using folder = await tempFolder();
  await using s3 = await startS3();
  const root = `${folder.path}/task`;
  await unzip(await buildPackage("x64", folder.path), root);
  await s3.write("bucket");
  await s3.write("bucket/edges.csv", EDGES);
  const store = await openStore("s3://bucket");

  /** A coordinator that reaches S3 at an endpoint. `start(key)` starts a run on that graph. */
  function coordinator(endpoint: string, variables: Record<string, string> = {}) {
    const sandbox = new Sandbox(root, {
      ...loopbackEnvironment(endpoint),
      FIREBREAK_STORE: store.location,
      FIREBREAK_S3_HOSTS: new URL(endpoint).host,
      AWS_LAMBDA_FUNCTION_MEMORY_SIZE: "2048",
      TMPDIR: folder.path,
      ...variables,
    });
    return {
      sandbox,
      async start(key = "edges.csv") {
        const run = crypto.randomUUID();
        const text = `graph: { path: s3://bucket/${key} }\nedgeBudget: 2`;
        await saveRequest(store, KEYS.request(run), parseConfig({ name: "p.yaml", text }, "/"));
        const event = { stage: "start", run, request: KEYS.request(run), execution: run };
        assert.equal((await sandbox.invoke(event, 900) as Step).stage, "solve", key);
      },
      async [Symbol.asyncDispose]() {
        sandbox.kill();
        await sandbox.output;
      },
    };
  }

  /** Variables that give a process, and no other, these system files. */
  async function systemFiles(files: Record<string, string>) {
    const variables: Record<string, string> = { LD_PRELOAD: NSS_WRAPPER! };
    for (const [name, text] of Object.entries(files)) {
      await Deno.writeTextFile(`${folder.path}/${name}`, text);
      variables[`NSS_WRAPPER_${name.toUpperCase()}`] = `${folder.path}/${name}`;
    }
    return variables;
  }

  await t.step("loads each reader that the bundle keeps apart, and reads a prefix", async () => {
    const text = new TextEncoder().encode(EDGES);
    const columnData = [{ name: "source", data: ["a", "b"] }, { name: "target", data: ["b", "c"] }];
    const files = {
      "edges.zip": zipSync({ "edges.csv": text }),
      "edges.csv.bz2": Uint8Array.fromBase64(BZIP2),
      "edges.parquet": new Uint8Array(parquetWriteBuffer({ columnData })),
      "parts/part-0.csv.gz": gzipSync(text),
    };
    await using one = coordinator(s3.endpoint);
    for (const [key, bytes] of Object.entries(files)) {
      await store.put(key, bytes);
      await one.start(key.split("/")[0]);
    }
  });

  await t.step({
    name: "survives a name with two addresses, when the first is slow to answer",
    ignore: !NSS_WRAPPER,
    async fn() {
      using first = await congestedRelay(s3.endpoint, "127.0.0.1");
      using second = await congestedRelay(s3.endpoint, "127.0.0.2", first.port);
      const variables = await systemFiles({ hosts: "127.0.0.1 two-homes\n127.0.0.2 two-homes\n" });
      await using one = coordinator(`http://two-homes:${first.port}`, variables);
      await assert.rejects(one.sandbox.invoke({}, 900), { name: "InputError" }, "it is warm");
      sleep(800).then(() => [first.open(), second.open()]);
      await one.start();
    },
  });

  await t.step({
    name: "reaches S3 with no HOME and no passwd entry",
    ignore: !NSS_WRAPPER,
    async fn() {
      const files = { passwd: "other:x:54321:54321::/:/bin/sh\n", group: "other:x:54321:\n" };
      // Lambda does not say where the SDK's files are either, so it looks for a home.
      const unsaid = { AWS_CONFIG_FILE: "", AWS_SHARED_CREDENTIALS_FILE: "" };
      await using one = coordinator(s3.endpoint, { ...await systemFiles(files), ...unsaid });
      await one.start();
    },
  });
});
