/** The artefacts that `deno task synth` writes, checked without running them. */
import aslValidator from "asl-validator";
import { App, aws_s3, Validations } from "aws-cdk-lib";
import { AwsSolutionsChecks } from "cdk-nag";
import { unzipSync } from "fflate";
import assert from "node:assert/strict";
import { buildPackage } from "../../infra/package.ts";
import { FirebreakStack } from "../../infra/stack.ts";
import { hashOfBytes, MAX_SHARDS, stepOf } from "../../src/pipeline/mod.ts";
import { has } from "../support/tools.ts";
import { runDeno, SETTINGS, tempFolder } from "./support/commands.ts";
import { useEnvironment } from "./support/environment.ts";
import { statesOf } from "./support/states.ts";
import { allows, BUCKET, readTemplate } from "./support/template.ts";

const MB = 2 ** 20;

Deno.test("deno task synth, with no credentials", async (t) => {
  useEnvironment({ AWS_EC2_METADATA_DISABLED: "true" });
  await using folder = await tempFolder();
  const pipelines = {
    "weekly.yaml": 'name: Weekly run\nschedule: { cron: "30 6 * * 1", timezone: europe/paris }\n' +
      "graph: { path: s3://their-data/edges.csv }\nmemoryMb: 3000\nnotify: { email: b@example.org }",
    "once.yaml": "graph: { path: s3://private/edges.csv }",
  };
  for (const [name, text] of Object.entries(pipelines)) {
    await Deno.writeTextFile(`${folder.path}/${name}`, text);
  }
  const synth = (...args: string[]) => runDeno(folder.path, "infra/synth.ts", ...args);
  const made = await synth(
    "weekly.yaml",
    "once.yaml",
    "--out",
    "out",
    "--alarm-email",
    "a@example.org",
  );
  assert.equal(made.code, 0, made.stderr);
  const [templatePath, zipPath] = made.stdout.trim().split("\n");
  const { all, grantsOf } = await readTemplate(templatePath);
  const [machine] = all("StepFunctions::StateMachine");
  const definition = JSON.parse(machine.DefinitionString);
  const functions = all("Lambda::Function");
  const subscriptionOf = (email: string) =>
    all("SNS::Subscription").find(({ Endpoint }) => Endpoint === email);

  await t.step("asl-validator passes", () => {
    const { isValid, errorsText } = aslValidator(definition, { checkArn: true, checkPaths: true });
    assert.ok(isValid, errorsText("\n"));
  });

  await t.step({
    name: "cfn-lint passes",
    ignore: !has("cfn-lint"),
    async fn() {
      const { code, stdout } = await new Deno.Command("cfn-lint", {
        args: [templatePath],
      }).output();
      assert.equal(code, 0, new TextDecoder().decode(stdout));
    },
  });

  await t.step("cdk-nag, which passed, would have caught a careless bucket", () => {
    const app = new App({ outdir: `${folder.path}/careless` });
    new aws_s3.Bucket(new FirebreakStack(app, SETTINGS, zipPath), "Careless");
    Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
    using quiet = new DisposableStack();
    quiet.adopt(console.error, (error) => console.error = error);
    console.error = () => {};
    assert.throws(() => app.synth(), /Validation failed/);
    assert.match(Deno.readTextFileSync(`${app.outdir}/validation-report.json`), /AwsSolutions-S10/);
  });

  await t.step("the arm64 zip is within Lambda's limits, and the same each time", async () => {
    const zip = await Deno.readFile(zipPath);
    const sizes: Record<string, number> = {};
    unzipSync(zip, { filter: ({ name, originalSize }) => !(sizes[name] = originalSize) });
    for (const name of ["bootstrap", "deno", "node_modules/functions/highs.wasm"]) {
      assert.ok(sizes[name], name);
    }
    assert.ok(zip.length < 50 * MB);
    assert.ok(Object.values(sizes).reduce((a, b) => a + b) < 250 * MB);
    const { deno } = unzipSync(zip, { filter: ({ name }) => name === "deno" });
    assert.equal(deno[18], 183, "the ELF header names AArch64");
    const again = await Deno.readFile(await buildPackage("arm64", `${folder.path}/again`));
    assert.equal(hashOfBytes(again), hashOfBytes(zip));
    for (const { Runtime, Architectures, MemorySize } of functions) {
      assert.deepEqual([Runtime, Architectures, MemorySize], ["provided.al2023", ["arm64"], 3000]);
    }
  });

  await t.step("the bucket is private, encrypted and kept, and only intermediates expire", () => {
    const [[bucket], [policy]] = [all("S3::Bucket"), all("S3::BucketPolicy")];
    assert.deepEqual(Object.values(bucket.PublicAccessBlockConfiguration), [
      true,
      true,
      true,
      true,
    ]);
    assert.match(JSON.stringify(bucket.BucketEncryption), /AES256/);
    for (const { DeletionPolicy } of [bucket, policy]) {
      assert.match(DeletionPolicy, /^Retain/);
    }
    const [{ Effect, Condition }] = policy.PolicyDocument.Statement;
    assert.deepEqual([Effect, Condition], ["Deny", { Bool: { "aws:SecureTransport": "false" } }]);
    const rules: Record<string, string>[] = bucket.LifecycleConfiguration.Rules;
    const expiring = rules.filter((rule) => rule.ExpirationInDays).map((rule) => rule.Prefix);
    assert.deepEqual(expiring, ["graphs/", "tasks/", "work/"]);
    assert.deepEqual(
      all("Logs::LogGroup").map((group) => group.RetentionInDays),
      Array(5).fill(30),
    );
  });

  await t.step("each function has a role of its own, and a narrow one", () => {
    const who = (action: string, path: string) =>
      functions
        .filter(({ Role }) =>
          grantsOf(Role).some((grant) =>
            allows(grant, { action, resource: `arn:aws:s3:::${path}` })
          )
        )
        .map(({ Handler }) => Handler);
    assert.deepEqual(who("s3:GetObject", "their-data/edges.csv"), ["coordinator"]);
    assert.deepEqual(who("s3:GetObject", "their-data/other.csv"), []);
    assert.deepEqual(who("s3:GetObject", "private/edges.csv"), []);
    assert.deepEqual(who("s3:PutObject", `${BUCKET}/inputs/edges.csv`), []);
    assert.deepEqual(who("s3:PutObject", `${BUCKET}/tasks/fit/a/b.json`), ["solve"]);
    assert.deepEqual(who("s3:PutObject", `${BUCKET}/tasks/solve/a/b.json`), ["solve"]);
    assert.deepEqual(who("s3:PutObject", `${BUCKET}/tasks/final/a/b.json`), ["evaluate"]);
    assert.deepEqual(who("s3:PutObject", `${BUCKET}/runs/a/outputs/results.json`), ["reducer"]);
    assert.deepEqual(who("s3:DeleteObject", `${BUCKET}/work/a`), []);
  });

  await t.step("only the coordinator may decrypt, through S3, and only its inputs", () => {
    const grants = functions.flatMap(({ Handler, Role }) =>
      grantsOf(Role).filter(({ action }) => action.startsWith("kms:"))
        .map(({ action, Condition }) => [Handler, action, Condition])
    );
    const bucket = "arn:aws:s3:::their-data";
    const StringLike = {
      "kms:ViaService": "s3.*.amazonaws.com",
      "kms:EncryptionContext:aws:s3:arn": [bucket, `${bucket}/*`],
    };
    assert.deepEqual(grants, [["coordinator", "kms:Decrypt", { StringLike }]]);
  });

  await t.step("every map is distributed and bounded, and every task retries with jitter", () => {
    const states = statesOf(definition).map(([, state]) => state);
    const maps = states.filter(({ Type }) => Type === "Map");
    assert.deepEqual(
      maps.map((map) => [map.ItemProcessor.ProcessorConfig.Mode, map.MaxConcurrency]),
      Array(3).fill(["DISTRIBUTED", 100]),
    );
    const tasks = states.filter(({ Type }) => Type === "Task");
    assert.deepEqual(
      tasks.map(({ Retry }) => Retry.at(-1).JitterStrategy),
      Array(7).fill("FULL"),
    );
  });

  await t.step("the largest step is under 256 KiB", () => {
    const seconds = Array(MAX_SHARDS).fill(1);
    const round = {
      round: 0,
      stage: "solve",
      message: "",
      computed: {},
      failures: [],
      pages: [],
    } as const;
    assert.ok(JSON.stringify(stepOf("r".repeat(80), { ...round, seconds })).length < 256 * 1024);
  });

  await t.step("a pipeline's schedule starts the machine, and a failure raises the alarm", () => {
    const [schedule, ...others] = all("Scheduler::Schedule");
    assert.deepEqual(others, []);
    assert.equal(schedule.ScheduleExpression, "cron(30 6 ? * MON *)");
    assert.equal(schedule.ScheduleExpressionTimezone, "Europe/Paris");
    assert.equal(schedule.Target.Arn, machine.arn);
    const [[alarm], subscription] = [all("CloudWatch::Alarm"), subscriptionOf("a@example.org")];
    assert.match(JSON.stringify(alarm.Metrics), /ExecutionsFailed/);
    assert.deepEqual(alarm.AlarmActions, [subscription.TopicArn]);
  });

  await t.step("the alarm also sees a failure whose data comes late", () => {
    const [{ DatapointsToAlarm, EvaluationPeriods }] = all("CloudWatch::Alarm");
    assert.deepEqual([DatapointsToAlarm, EvaluationPeriods], [1, 3]);
  });

  await t.step("the machine's logs go under the prefix that Step Functions asks for", () => {
    const [{ CloudWatchLogsLogGroup }] = machine.LoggingConfiguration.Destinations;
    const group = all("Logs::LogGroup").find(({ arn }) =>
      arn === CloudWatchLogsLogGroup.LogGroupArn
    );
    assert.equal(group.LogGroupName, "/aws/vendedlogs/states/Firebreak");
  });

  await t.step("a pipeline's readers are sent its notices and no other's", () => {
    const { TopicArn, FilterPolicy } = subscriptionOf("b@example.org");
    assert.equal(TopicArn, definition.States.Notify.Parameters.TopicArn);
    assert.deepEqual(FilterPolicy, { pipeline: ["Weekly-run"] });
  });
});
