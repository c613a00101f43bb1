import assert from "node:assert/strict";
import { listRuns } from "../../src/pipeline/mod.ts";
import { CorruptObjectError, openStore, readLocation } from "../../src/store/mod.ts";
import { packFolder } from "../../src/text/mod.ts";
import { bytesOf, checkContract } from "../store/contract.ts";
import { checkParts } from "../store/parts.ts";
import { runDeno, tempFolder } from "./support/commands.ts";
import { loopbackEnvironment, useEnvironment } from "./support/environment.ts";
import { Relay } from "./support/network.ts";
import { EDGES, localOutputs, pipelineIn, pipelineText } from "./support/pipeline.ts";
import { type Refusal, REFUSALS, startS3 } from "./support/s3.ts";

Deno.test("the S3 store keeps the contract on fauxqs", async (t) => {
  await using s3 = await startS3();
  await s3.write("bucket");
  await checkContract(t, () => openStore(`s3://bucket/${crypto.randomUUID()}/deep/`));
});

Deno.test("the parts of a log on S3", async (t) => {
  await using s3 = await startS3();
  await s3.write("bucket");
  const write = (path: string, text: string) => s3.write(`bucket/${path}`, text);
  await checkParts(t, "s3://bucket", write, await openStore("s3://bucket/store"));
});

Deno.test("the S3 store under faults", async (t) => {
  await using s3 = await startS3();
  await s3.write("bucket");
  const store = await openStore("s3://bucket");
  /** Answers the next requests as scripted, and counts all of them. */
  const script = (...answers: Refusal[]) => {
    const seen = { calls: 0 };
    s3.intercept = () => answers[seen.calls++];
    return seen;
  };
  const { answerLost, conflict, denied, internal, slowDown } = REFUSALS;

  await t.step("500, 503 and 409 are retried", async () => {
    const seen = script(internal, slowDown, conflict);
    assert.equal(await store.create("a/1", bytesOf("x")), true);
    assert.equal(seen.calls, 4);
    script(slowDown);
    assert.deepEqual(await store.get("a/1"), bytesOf("x"));
    script(internal);
    assert.deepEqual(await store.list("a/"), ["a/1"]);
  });

  await t.step("a writer whose answer was lost learns whether it won", async () => {
    script(answerLost);
    assert.equal(await store.create("a/2", bytesOf("x")), true);
    script(answerLost);
    assert.equal(await store.create("a/2", bytesOf("x")), false);
  });

  await t.step("a refusal is not retried, and says what to check", async () => {
    const seen = script(denied);
    await assert.rejects(store.get("a/1"), { name: "InputError", message: /s3:ListBucket/ });
    assert.equal(seen.calls, 1);
  });

  await t.step("S3's own words reach the user, and a key's refusal gets its own fix", async () => {
    script({
      ...denied,
      message: "role/reader is not authorized to perform: kms:Decrypt on key/1",
    });
    await assert.rejects(store.get("a/1"), { message: /role\/reader .* key\/1.* key's policy/ });
  });

  await t.step("a clock that cannot be corrected is not blamed on the credentials", async () => {
    script({ status: 403, code: "RequestTimeTooSkewed" });
    await assert.rejects(store.get("a/1"), { name: "InputError", message: /Set the clock/ });
  });

  await t.step("an object that is not what was written is corrupt", async () => {
    await s3.write("bucket/a/3", "changed", { "x-amz-meta-sha256": "0".repeat(64) });
    await assert.rejects(store.get("a/3"), CorruptObjectError);
  });

  await t.step("a user's own file needs no checksum, but must exist", async () => {
    await s3.write("bucket/my%20edges.csv", "a,b");
    assert.deepEqual(await readLocation("s3://bucket/my edges.csv"), bytesOf("a,b"));
    const cases = {
      "s3://bucket/none.csv": /does not exist/,
      "s3://bucket/": /is a bucket/,
      "s3://other/edges.csv": /no such bucket/,
    };
    for (const [location, message] of Object.entries(cases)) {
      await assert.rejects(readLocation(location), { name: "InputError", message });
    }
  });

  await t.step("a prefix is read as its data files, in one archive", async () => {
    for (const name of ["b.csv", "day/a.csv", "_SUCCESS"]) await s3.write(`bucket/p/${name}`, name);
    await s3.write("bucket/pq.csv", "another file");
    const files = ["b.csv", "day/a.csv"].map((name) => ({ name, bytes: bytesOf(name) }));
    assert.deepEqual(await readLocation("s3://bucket/p/"), await packFolder(files));
  });

  await t.step("missing credentials or region are named", async () => {
    for (
      const [name, message] of [
        ["AWS_ACCESS_KEY_ID", /credentials/],
        ["AWS_REGION", /region/],
      ]
    ) {
      useEnvironment(loopbackEnvironment(s3.endpoint));
      Deno.env.delete(name as string);
      await assert.rejects(readLocation("s3://bucket/a/1"), { name: "InputError", message });
    }
  });
});

Deno.test("a download that breaks off is made again", async () => {
  const listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  useEnvironment(loopbackEnvironment(`http://127.0.0.1:${listener.addr.port}`));
  const served = (async () => {
    for (const body of ["a,", "a,b\n"]) {
      using connection = await listener.accept();
      await connection.read(new Uint8Array(2 ** 16));
      await connection.write(bytesOf(`HTTP/1.1 200 OK\r\nContent-Length: 4\r\n\r\n${body}`));
    }
    listener.close();
  })();
  assert.deepEqual(await readLocation("s3://bucket/edges.csv"), bytesOf("a,b\n"));
  await served;
});

Deno.test("sockets that died while the process was frozen", async (t) => {
  await using s3 = await startS3();
  await s3.write("bucket");
  await s3.write("bucket/k", "x");
  using relay = new Relay(s3.endpoint);
  relay.open();
  useEnvironment(loopbackEnvironment(`http://localhost:${relay.port}`));
  const store = await openStore("s3://bucket");
  const fillAndLose = async (how: "reset" | "silent") => {
    await Promise.all(Array.from({ length: 32 }, () => store.get("k")));
    assert.ok(relay.lose(how) > 10, "there are more sockets than attempts");
  };

  await t.step("cost one attempt between them", async () => {
    await fillAndLose("reset");
    assert.deepEqual(await store.get("k"), bytesOf("x"));
    assert.ok(relay.wasted <= 2, "Deno itself tries one more socket");
  });

  await t.step("are not used at all after a long pause", async () => {
    await fillAndLose("silent");
    using clock = new DisposableStack();
    const now = clock.adopt(Date.now, (now) => Date.now = now);
    Date.now = () => now() + 60_000;
    assert.deepEqual(await store.get("k"), bytesOf("x"));
    assert.equal(relay.wasted, 0);
  });
});

Deno.test("a clock that is an hour wrong is corrected from S3's refusal", async () => {
  const signed: string[] = [];
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const now = new Date(Date.now() + 3_600_000);
    const stamp = request.headers.get("x-amz-date")!;
    signed.push(stamp);
    const sent = Date.parse(stamp.replace(/(....)(..)(..T..)(..)/, "$1-$2-$3:$4:"));
    const headers = { date: now.toUTCString() };
    if (Math.abs(sent - now.getTime()) < 900_000) return new Response("a,b", { headers });
    const refusal = "<Error><Code>RequestTimeTooSkewed</Code></Error>";
    return new Response(refusal, { status: 403, headers });
  });
  useEnvironment(loopbackEnvironment(`http://localhost:${server.addr.port}`));
  assert.deepEqual(await readLocation("s3://bucket/edges.csv"), bytesOf("a,b"));
  assert.equal(signed.length, 2);
});

Deno.test("a local run can keep its graph and its store in S3", async () => {
  await using s3 = await startS3();
  await using folder = await tempFolder();
  await s3.write("bucket");
  await s3.write("bucket/edges.csv", EDGES);
  const path = "s3://bucket/edges.csv";
  await Deno.writeTextFile(`${folder.path}/pipeline.yaml`, pipelineText("", path));
  const args = ["run", "--store", "s3://bucket/work", "--workers", "2", "--out", "out"];
  const { code, stderr } = await runDeno(folder.path, "src/cli/main.ts", ...args);
  assert.equal(code, 0, stderr);
  const expected = await localOutputs(pipelineIn(folder.path, "", path));
  assert.deepEqual(
    await Deno.readFile(`${folder.path}/out/results.json`),
    expected.get("results.json"),
  );
  assert.equal((await listRuns(await openStore("s3://bucket/work"))).length, 1);
});
