/** The synthesised machine and the packaged functions, end to end on loopback. */
import assert from "node:assert/strict";
import { storeRequests } from "../../infra/deployment.ts";
import { submitRun, watchRun } from "../../src/engine/cloud/mod.ts";
import {
  type CellChange,
  KEYS,
  listRuns,
  readOutput,
  readResults,
  type Request,
  type ShardReply,
} from "../../src/pipeline/mod.ts";
import { readLocation } from "../../src/store/mod.ts";
import { buildStack, type Cloud, ENGINES, RUNS_PACKAGE, startCloud } from "./support/cloud.ts";
import { hasMoto } from "./support/moto.ts";
import { runDeno, SETTINGS } from "./support/commands.ts";
import { unluckyCalls, unluckyInvocations } from "./support/faults.ts";
import {
  diffusionsPipelineIn,
  EDGES,
  horizonPipelineIn,
  localOutputs,
  logPipelineIn,
  outputsOf,
  pipelineIn,
  pipelineText,
  shardedPipeline,
  UNPACKED,
} from "./support/pipeline.ts";
import { checkLogInParts } from "./support/parts.ts";
import { allows, BUCKET, machineOf } from "./support/template.ts";

const SCHEDULE = {
  name: "club",
  expression: "cron(0 3 * * ? *)",
  timezone: "UTC",
  request: "requests/scheduled/club.json",
};

/** The local engine's outputs, by the pipeline's name, for both engines to share. */
const local = new Map<string, ReturnType<typeof localOutputs>>();

function expectedOf(request: Request) {
  const { name } = request.config;
  if (!local.has(name)) local.set(name, localOutputs(request));
  return local.get(name)!;
}

Deno.test("a stack on loopback", { ignore: !RUNS_PACKAGE }, async (t) => {
  const inputs = [{ bucket: "theirs", key: "edges.csv" }];
  await using built = await buildStack({ ...SETTINGS, inputs, schedules: [SCHEDULE] });
  const chosen = Deno.args.filter((word) => word in ENGINES);
  for (const engine of Object.keys(ENGINES) as (keyof typeof ENGINES)[]) {
    await t.step({
      name: `with ${engine}`,
      ignore: (chosen.length > 0 && !chosen.includes(engine)) ||
        (engine === "moto" && !await hasMoto()),
      async fn(t) {
        await using cloud = await startCloud(built, engine);
        await checkStack(t, cloud);
        assert.equal(cloud.exports.length > 0, engine === "moto", "only moto runs ResultWriter");
      },
    });
  }
});

async function checkStack(t: Deno.TestContext, cloud: Cloud) {
  const { executions, folder, lambda, s3, stack, stack: { store }, template } = cloud;
  await Deno.writeTextFile(`${folder}/edges.csv`, EDGES);
  await Deno.writeTextFile(`${folder}/pipeline.yaml`, pipelineText());
  const expected = await expectedOf(pipelineIn(folder));

  const firebreak = (...args: string[]) => runDeno(folder, "src/cli/main.ts", ...args);
  const forgetTasks = async () =>
    Promise.all((await store.list("tasks/")).map((key) => store.delete(key)));
  const shardsRun = () => lambda.invocations.filter(({ event }) => "index" in event);
  const finish = async (request: Request) =>
    (await Array.fromAsync(watchRun(stack, await submitRun(stack, request)))).at(-1)!;
  const run = (more?: string) => finish(pipelineIn(folder, more));
  const step = (name: string, check: () => Promise<void>) =>
    t.step(name, async () => {
      [lambda.faultOf, cloud.refusalOf, lambda.invocations.length] = [() => {}, () => undefined, 0];
      await check();
      await lambda.settle();
    });

  await step("submit --wait gives the local engine's bytes", async () => {
    const { code, stdout, stderr } = await firebreak("submit", "--wait", "--out", "fetched");
    assert.equal(code, 0, stderr);
    assert.match(stderr, /solve: 1\/1 shards/);
    assert.ok(expected.has("results.json") && expected.size === 8);
    for (const [name, bytes] of expected) {
      assert.deepEqual(await Deno.readFile(`${folder}/fetched/${name}`), bytes, name);
    }
    assert.match(await Deno.readTextFile(`${folder}/fetched/report.html`), /<svg/);
    const { usage } = await readResults(store, stdout.split("\n")[0]);
    assert.equal(usage.engine, "aws");
    assert.equal(usage.invocations, lambda.invocations.length);
    assert.ok(usage.gbSeconds > 0 && usage.dollars > 0);
  });

  /** Runs with failing functions and a failing S3, and requires the local engine's bytes. */
  async function runUnluckily(request: Request, period?: number) {
    const statuses = new Set<number>();
    [lambda.faultOf, cloud.refusalOf] = [unluckyInvocations(period), unluckyCalls(statuses)];
    const { run: id, state, message, rounds } = await finish(request);
    await lambda.settle();
    assert.equal(state, "done", message);
    assert.deepEqual(await outputsOf(store, id), await expectedOf(request));
    const faults = shardsRun().flatMap(({ fault }) => fault ?? []);
    assert.ok(faults.length >= shardsRun().length / 5);
    assert.equal(new Set(faults).size, 4);
    for (const [at, { event, fault }] of shardsRun().entries()) {
      const isSame = (other: { event: object }) =>
        ["round", "index"].every((key) => Object(other.event)[key] === Object(event)[key]);
      if (fault === "timed out") assert.ok(shardsRun().slice(at + 1).some(isSame), "it is retried");
    }
    assert.deepEqual(statuses, new Set([409, 500, 503]));
    return { rounds, cells: (await readResults(store, id)).results.cells };
  }

  await step("so does a run with failing functions and a failing S3", async () => {
    await forgetTasks();
    await runUnluckily(pipelineIn(folder, UNPACKED));
  });

  await step("and one with a log, a backtest, accounts and a robust cell", async () => {
    const { cells } = await runUnluckily(await logPipelineIn(folder));
    assert.ok(cells[0].robust);
    assert.ok(cells.every(({ backtest, accountCost }) => backtest && accountCost > 0));
  });

  await step("and one with a plan that is robust to both diffusions", async () => {
    const { state, message, run: id } = await finish(diffusionsPipelineIn(folder));
    assert.equal(state, "done", message);
    assert.deepEqual(await outputsOf(store, id), await expectedOf(diffusionsPipelineIn(folder)));
  });

  await step("and one that replays a daily schedule on a labelled log", async () => {
    const { cells, rounds } = await runUnluckily(await horizonPipelineIn(folder));
    assert.deepEqual(cells.map(({ backtest }) => backtest!.windows), [5, 5, 1]);
    assert.ok(cells.every(({ backtest }) => backtest!.prevented.mean > 0 && backtest!.collateral));
    // Screening is needed only if the standing cell's trials disagree.
    const stages = rounds.map(({ stage }) => stage).filter((stage) => stage !== "screen");
    assert.deepEqual(new Set(stages), new Set(["fit", "solve", "final", "replay"]));
  });

  await step(
    "a log's parts are read by shards, and fetched once",
    () => checkLogInParts(cloud, finish),
  );

  await step("and one whose trials span shards and rounds", async () => {
    const { cells: [{ trials }], rounds } = await runUnluckily(shardedPipeline(), 2);
    assert.ok(trials.every(({ pooled }) => pooled && pooled.bound < pooled.baseline));
    const solves = rounds.filter(({ stage }) => stage === "solve");
    assert.ok(solves.length >= 3, "the steering part, the parts that count, and the pooled plan");
  });

  await step("the retries of a throttled shard are in the ledger that maxCost reads", async () => {
    await forgetTasks();
    let throttles = 3;
    lambda.faultOf = ({ stage }) => stage === "screen" && throttles-- > 0 ? "throttled" : undefined;
    const { run: id, dollars } = await run("prices: { stateTransition: 1 }");
    const { usage } = await readResults(store, id);
    assert.deepEqual([usage.retries, Math.floor(dollars)], [3, 4 * usage.invocations + 3]);
  });

  await step("a shard that is out of time saves its tasks, and is continued", async () => {
    for (const key of await store.list("tasks/final/")) {
      await store.delete(key);
    }
    lambda.faultOf = ({ stage }) => (stage === "final" ? "hurried" : undefined);
    assert.deepEqual(await outputsOf(store, (await run()).run), expected);
    const replies = shardsRun().map(({ reply }) => (reply as ShardReply).finished);
    assert.deepEqual(replies, [false, false, false, true]);
  });

  await step("a corrupt pack is found, and its tasks are computed again", async () => {
    await forgetTasks();
    let spoilt: string | undefined;
    lambda.faultOf = async ({ stage }) => {
      if (stage !== "reduce" || spoilt) return;
      [spoilt] = await store.list("tasks/solve/");
      await s3.write(`${BUCKET}/${spoilt}`, "{}", { "x-amz-meta-sha256": "0".repeat(64) });
    };
    const { run: id, rounds } = await run();
    // Only these show the second solve. Later rounds depend on which plans the trials find.
    assert.deepEqual(rounds.slice(0, 3).map(({ stage }) => stage), ["solve", "solve", "screen"]);
    assert.deepEqual(await outputsOf(store, id), expected);
  });

  await step("a shard that always fails is named, and the next run finishes it", async () => {
    await forgetTasks();
    lambda.faultOf = (event) =>
      event.stage === "solve" && event.index === 1 ? "crashed" : undefined;
    const { run: id, state } = await run(UNPACKED);
    const { status, cause } = await executions.describe(id);
    assert.deepEqual([state, status], ["failed", "FAILED"]);
    assert.match(cause!, /solve shard 1 failed at .* of user-saa-/);
    assert.equal(lambda.invocations.filter(({ fault }) => fault).length, 6);

    const [shown, fetched] = await Promise.all([
      firebreak("status", id, "--stack", stack.name),
      firebreak("report", "latest", "--stack", stack.name, "--out", "partly"),
    ]);
    assert.deepEqual([shown.code, fetched.code], [1, 1], shown.stderr + fetched.stderr);
    assert.match(shown.stdout, /solve +14 +13\/14[^]*solve shard 1 failed/);
    const { cells, failed } = JSON.parse(await Deno.readTextFile(`${folder}/partly/results.json`));
    assert.deepEqual([cells.length, failed.length], [3, 1]);

    lambda.faultOf = () => {};
    const again = await run(UNPACKED);
    assert.equal(again.rounds[0].tasks, 1);
    assert.deepEqual(await outputsOf(store, again.run), expected);
  });

  await step("a run whose reducer never answers is not shown as running", async () => {
    lambda.faultOf = ({ stage }) => (stage === "reduce" ? "crashed" : undefined);
    const { state, message } = await run();
    assert.deepEqual([state, message], ["failed", "Runtime.ExitError"]);
  });

  await step("bad input and too high an estimate are refused, and not retried", async () => {
    await assert.rejects(run("targets: { ids: [nobody] }"), {
      name: "InputError",
      message: /"nobody"/,
    });
    await assert.rejects(run("memoryMb: 4096"), { name: "InputError", message: /--memory 4096/ });
    await Deno.writeTextFile(`${folder}/dear.yaml`, pipelineText("maxCost: 0.00001"));
    const { code, stderr } = await firebreak("submit", "dear.yaml");
    assert.equal(code, 2, stderr);
    assert.match(stderr, /estimated at \$0\.\d+ on AWS, and maxCost is \$0\.00001/);
    assert.deepEqual(
      lambda.invocations.map(({ event }) => event.stage),
      ["start", "start"],
    );
  });

  await step("a schedule makes one run of each firing, on the graph as it then is", async () => {
    await s3.write("theirs");
    await s3.write("theirs/edges.csv", EDGES);
    const requests = new Map([[
      SCHEDULE.request,
      pipelineIn(folder, "notify: true", "s3://theirs/edges.csv"),
    ]]);
    await storeRequests(store, { requests });
    const [{ Target }] = template.all("Scheduler::Schedule");
    const fire = async (day: string) => {
      const input = Target.Input.replace("<aws.scheduler.scheduled-time>", `${day}T03:00:00Z`);
      return await executions.run(input);
    };

    const before = (await listRuns(store)).length;
    const twice = await Promise.all([fire("2031-01-01"), fire("2031-01-01")]);
    assert.deepEqual(twice.map(({ stage }) => stage).sort(), ["done", "duplicate"]);
    assert.equal((await fire("2031-01-01")).stage, "duplicate");
    assert.equal((await listRuns(store)).length, before + 1);
    assert.deepEqual(await outputsOf(store, "club-2031-01-01T030000Z"), expected);
    assert.deepEqual(shardsRun(), [], "an unchanged graph needs no shard");

    await s3.write(
      "theirs/edges.csv",
      `${EDGES}1,35\n${[5, 15, 25, 30].map((user) => `35,${user}\n`).join("")}`,
    );
    // What changes once a run has started does not reach it.
    lambda.faultOf = async ({ stage }) => {
      if (stage !== "solve") return;
      await s3.write("theirs/edges.csv", "no graph");
      await store.delete(SCHEDULE.request);
    };
    const { results } = await readResults(store, (await fire("2031-01-02")).run);
    assert.deepEqual([results.graph.users, results.cells.length], [35, 4]);
  });

  await step("each of those runs sent a notice, and the second says what changed", async () => {
    const [first, second] = ["01", "02"].map((day) => `club-2031-01-${day}T030000Z`);
    const [, { TopicArn, Subject, Message, MessageAttributes }, ...more] = cloud.notices;
    assert.deepEqual([Subject, more], ["Firebreak: club is done", []]);
    assert.deepEqual(MessageAttributes.pipeline, { DataType: "String", StringValue: "club" });
    assert.match(Message, new RegExp(`Since ${first}: \\d of 4 plans changed`));
    assert.ok(await readLocation(/s3:\S+report\.html/.exec(Message)![0]));
    const calls = [
      { action: "sns:Publish", resource: TopicArn },
      ...cloud.exports.map((resource) => ({ action: "s3:PutObject", resource })),
    ];
    const grants = template.grantsOf(machineOf(template).role);
    assert.deepEqual(calls.filter((call) => !grants.some((grant) => allows(grant, call))), []);

    const changes = JSON.parse(
      new TextDecoder().decode(await readOutput(store, second, "changes.json")),
    );
    assert.ok(changes.cells.every(({ oldPlan }: CellChange) => oldPlan));
    const compared = await firebreak(
      "compare",
      "previous",
      second,
      "--stack",
      stack.name,
      "--json",
    );
    assert.deepEqual(JSON.parse(compared.stdout), changes);
  });

  await step("a warm function does not fetch the graph again", async () => {
    await forgetTasks();
    const from = lambda.calls.length;
    await run(UNPACKED);
    const fetchers = lambda.calls
      .slice(from)
      .filter(({ resource }) => resource.includes(KEYS.input("graph", "")))
      .map(({ caller }) => caller);
    assert.ok(fetchers.length > 1 && fetchers.length < shardsRun().length);
    assert.equal(new Set(fetchers).size, fetchers.length);
  });

  await t.step("each role allowed all of its function's calls, and no grant went unused", () => {
    assert.deepEqual(
      lambda.calls.filter(({ grant }) => !grant),
      [],
    );
    for (const { Handler, Role } of template.all("Lambda::Function")) {
      const used = new Set(
        lambda.calls
          .filter(({ name }) => name === Handler)
          .map(({ grant }) => JSON.stringify(grant)),
      );
      const own = template.grantsOf(Role).filter(({ pattern }) => pattern.includes(BUCKET));
      const unused = own.filter(
        (grant) => grant.action !== "s3:ListBucket" && !used.has(JSON.stringify(grant)),
      );
      assert.deepEqual(unused, [], Handler);
    }
  });

  await t.step("every line of the logs is JSON, with its run, stage and shard", async () => {
    const lines = await lambda.stop();
    assert.ok(lines.length > 50);
    for (const line of lines) {
      assert.match(line, /^\{/);
      const { timestamp, level, run, stage, shard } = JSON.parse(line);
      assert.ok(timestamp && level && run.startsWith("club-"), line);
      assert.equal(Number.isInteger(shard), stage !== "start" && stage !== "reduce", line);
    }
  });
}
