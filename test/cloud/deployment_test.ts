import assert from "node:assert/strict";
import { deploy } from "../../infra/deploy.ts";
import { readDeployment } from "../../infra/deployment.ts";
import { findStack } from "../../src/engine/cloud/mod.ts";
import { readRequest } from "../../src/pipeline/mod.ts";
import { startS3 } from "./support/s3.ts";

function read(operands: string[], flags: Record<string, string> = {}) {
  return readDeployment({ operands, text: (flag) => flags[flag], has: (flag) => flag in flags });
}

Deno.test("with no config named, the project's own pipeline is scheduled", async () => {
  const { settings, requests } = await read([]);
  assert.deepEqual(
    settings.schedules.map(({ request }) => request),
    [...requests.keys()],
  );
  assert.equal(requests.size, 1);
  assert.deepEqual((await read([], { "no-schedules": "" })).settings.schedules, []);
});

Deno.test("a deployment that AWS would refuse is refused first", async () => {
  const cases: [Record<string, string>, RegExp][] = [
    [{ stack: "my stack" }, /--stack must be a letter/],
    [{ arch: "sparc" }, /arm64 or x64/],
    [{ memory: "64" }, /from 128 to 10240/],
    [{ concurrency: "10001" }, /from 1 to 10000/],
    [{ "alarm-email": "me" }, /an email address/],
  ];
  for (const [flags, message] of cases) {
    await assert.rejects(read([], flags), { name: "InputError", message });
  }
  const pipeline = `${import.meta.dirname}/../../pipeline.yaml`;
  await assert.rejects(read([pipeline, pipeline]), {
    name: "InputError",
    message: /both be scheduled/,
  });
});

/** An account on loopback with a quota and a deployed stack, and only `AWS_DEFAULT_REGION` set. */
async function startAccount(quota: number) {
  const s3 = await startS3();
  await s3.write("bucket");
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, () =>
    Response.json({
      AccountLimit: { ConcurrentExecutions: quota + 50, UnreservedConcurrentExecutions: quota },
      stateMachines: [{ name: "Firebreak", stateMachineArn: "arn" }],
      tags: [{ key: "firebreak:store", value: "s3://bucket" }, {
        key: "firebreak:memoryMb",
        value: "2048",
      }],
    }));
  for (const service of ["LAMBDA", "SFN"]) {
    Deno.env.set(`AWS_ENDPOINT_URL_${service}`, `http://localhost:${server.addr.port}`);
  }
  Deno.env.delete("AWS_REGION");
  Deno.env.set("AWS_DEFAULT_REGION", "eu-west-3");
  const stop = async () => void await Promise.all([server.shutdown(), s3[Symbol.asyncDispose]()]);
  return { [Symbol.asyncDispose]: stop };
}

/** Deploys the project's pipeline with a CDK that only notes what it was given. */
async function deployed(flags: Record<string, string> = {}) {
  const [deployment, told] = [await read([], flags), [] as string[]];
  let given;
  const provision = ({ concurrency }: { concurrency: number }, region: string) => {
    given = { concurrency, region };
    return Promise.resolve(true);
  };
  await deploy(deployment, provision, (line) => told.push(line));
  return { given, told: told.join("\n"), key: deployment.settings.schedules[0].request };
}

Deno.test("AWS_DEFAULT_REGION is enough for the CDK and for storing the schedules' requests", async () => {
  await using _ = await startAccount(1000);
  const { store } = await findStack("Firebreak");
  const { given, key } = await deployed();
  assert.deepEqual(given, { concurrency: 100, region: "eu-west-3" });
  assert.ok((await readRequest(store, key)).config.schedule);

  Deno.env.delete("AWS_DEFAULT_REGION");
  const never = () => assert.fail("nothing may be deployed");
  await assert.rejects(deploy(await read([]), never), {
    name: "InputError",
    message: /AWS_REGION/,
  });
});

Deno.test("the concurrency is fitted to the account's quota", async () => {
  for (const [quota, asked, concurrency] of [[1000, 10_000, 900], [10, 100, 9], [1, 5, 1]]) {
    await using _ = await startAccount(quota);
    const { given, told } = await deployed({ concurrency: String(asked) });
    assert.deepEqual(given, { concurrency, region: "eu-west-3" });
    assert.match(
      told,
      new RegExp(`${quota} executions.* gets ${concurrency} shards.*Service Quotas`),
    );
  }
});
