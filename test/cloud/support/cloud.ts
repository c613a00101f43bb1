/** A whole stack on loopback, made from the real template and the real x64 package. */
// deno-lint-ignore-file no-explicit-any -- a request to SNS has no one shape
import { synthesise } from "../../../infra/app.ts";
import type { Settings } from "../../../infra/stack.ts";
import { findStack } from "../../../src/engine/cloud/mod.ts";
import { has } from "../../support/tools.ts";
import { tempFolder, unzip } from "./commands.ts";
import { LocalLambda } from "./lambda.ts";
import { startMoto } from "./moto.ts";
import { type Refusal, type S3Call, startS3 } from "./s3.ts";
import { executionsAt, startStates } from "./states.ts";
import { BUCKET, machineOf, readTemplate } from "./template.ts";

/** Whether this machine can run the package. */
export const RUNS_PACKAGE = Deno.build.target === "x86_64-unknown-linux-gnu" && has("unzip");

/** The stand-ins for Step Functions. */
export const ENGINES = { "aws-local-stepfunctions": startStates, moto: startMoto };

export type Cloud = Awaited<ReturnType<typeof startCloud>>;

/** A stack's template, and its package unzipped. */
export async function buildStack(settings: Settings) {
  await using cleanUp = new AsyncDisposableStack();
  const folder = cleanUp.use(await tempFolder()).path;
  const artefacts = await synthesise({ ...settings, architecture: "x64" }, `${folder}/out`);
  await unzip(artefacts.zip, `${folder}/task`);
  const template = await readTemplate(artefacts.template);
  const owned = cleanUp.move();
  return { template, root: `${folder}/task`, [Symbol.asyncDispose]: () => owned.disposeAsync() };
}

export async function startCloud(
  { template, root }: Awaited<ReturnType<typeof buildStack>>,
  engine: keyof typeof ENGINES = "aws-local-stepfunctions",
) {
  await using cleanUp = new AsyncDisposableStack();
  const s3 = cleanUp.use(await startS3());
  await s3.write(BUCKET);
  const lambda = new LocalLambda(template, root, s3.endpoint);
  const [notices, exports]: [any[], string[]] = [[], []];
  const { endpoint } = cleanUp.use(
    await ENGINES[engine](template, {
      invoke: (arn, event) => lambda.invoke(arn, event),
      publish: (request) => notices.push(request),
      exported: (resource) => exports.push(resource),
    }),
  );
  cleanUp.defer(async () => void (await lambda.stop()));
  Deno.env.set("AWS_ENDPOINT_URL_SFN", endpoint);
  s3.intercept = (call) => lambda.authorise(call) ?? cloud.refusalOf(call);

  const machine = machineOf(template);
  const cloud = {
    folder: cleanUp.use(await tempFolder()).path,
    template,
    s3,
    lambda,
    executions: executionsAt(machine.arn),
    /** What the machine has sent to SNS, and the objects that its maps have written. */
    notices,
    exports,
    /** Decides the fate of each call to S3 that is allowed. */
    refusalOf: (_call: S3Call): Refusal | undefined => undefined,
    stack: await findStack(machine.name),
  };
  const owned = cleanUp.move();
  return Object.assign(cloud, { [Symbol.asyncDispose]: () => owned.disposeAsync() });
}
