/**
 * A second Step Functions: moto's, which runs maps in distributed mode. Its calls to Lambda, S3 and
 * SNS come to a bridge here.
 */
// deno-lint-ignore-file no-explicit-any -- a definition has no one shape
import { spawnSync } from "node:child_process";
import { CreateStateMachineCommand, SFNClient } from "@aws-sdk/client-sfn";
import { accepts } from "../../support/tools.ts";
import { tempFolder } from "./commands.ts";
import { loopbackEnvironment } from "./environment.ts";
import { type Services, statesOf } from "./states.ts";
import { ACCOUNT, machineOf, type Template } from "./template.ts";

/**
 * `moto_server` has no flag for its version, and may be a shim for any Python. So that Python is
 * given a start-up file that prints it.
 */
export async function hasMoto() {
  await using folder = await tempFolder();
  const script = 'from importlib.metadata import version; print(version("moto"))';
  await Deno.writeTextFile(`${folder.path}/sitecustomize.py`, script);
  const env = { ...Deno.env.toObject(), PYTHONPATH: folder.path };
  const { status, stdout } = spawnSync("moto_server", ["--help"], { env, encoding: "utf8" });
  return accepts("moto_server", status === 0 ? stdout.split("\n")[0] : undefined);
}

export async function startMoto(template: Template, services: Services) {
  await using cleanUp = new AsyncDisposableStack();
  const bridge = cleanUp.use(
    Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (call) => answer(call, services)),
  );
  const server = cleanUp.use(
    new Deno.Command("moto_server", {
      args: ["-H", "127.0.0.1", "-p", "0"],
      clearEnv: true,
      env: {
        ...loopbackEnvironment(`http://127.0.0.1:${bridge.addr.port}`),
        PATH: Deno.env.get("PATH")!,
        MOTO_PORT: String(bridge.addr.port),
      },
      stdin: "null",
      stdout: "null",
      stderr: "piped",
    }).spawn(),
  );
  const endpoint = await announcedBy(server.stderr);
  const configured = await fetch(`${endpoint}/moto-api/config`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ stepfunctions: { execute_state_machine: true } }),
  });
  await configured.text();

  const { name, definition, tags } = machineOf(template);
  const client = new SFNClient({ endpoint });
  const roleArn = `arn:aws:iam::${ACCOUNT}:role/machine`;
  await client.send(
    new CreateStateMachineCommand({ name, definition: forMoto(definition), roleArn, tags }),
  );
  client.destroy();
  const owned = cleanUp.move();
  return { endpoint, [Symbol.asyncDispose]: () => owned.disposeAsync() };
}

/** The address that the server prints as it starts. The rest of what it prints is dropped. */
async function announcedBy(output: ReadableStream<BufferSource>): Promise<string> {
  const lines = output.pipeThrough(new TextDecoderStream());
  let printed = "", address;
  for await (const text of lines.values({ preventCancel: true })) {
    address = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec(printed += text)?.[0];
    if (address) break;
  }
  if (!address) throw new Error(`moto_server did not start:\n${printed}`);
  lines.pipeTo(new WritableStream());
  return address;
}

/** The definition, changed for two faults of moto's, and with pauses of a second at most. */
function forMoto(definition: any): string {
  for (const [, { Retry = [], ResultWriter }] of statesOf(definition)) {
    for (const rule of Retry) Object.assign(rule, { IntervalSeconds: 1, BackoffRate: 1 });
    // It gives the writer the map's result where AWS gives it the map's input.
    const { Parameters } = ResultWriter ?? {};
    if (Parameters) {
      Parameters["Prefix.$"] = Parameters["Prefix.$"].replace("$.run", "$$$$.Execution.Input.run");
    }
  }
  // It takes only a number with a point.
  return JSON.stringify(definition).replaceAll(/("ToleratedFailurePercentage":\d+)/g, "$1.0");
}

async function answer(call: Request, services: Services): Promise<Response> {
  const path = decodeURIComponent(new URL(call.url).pathname);
  const body = await call.text();
  const arn = /^\/2015-03-31\/functions\/(.+)\/invocations$/.exec(path)?.[1];
  if (arn) {
    // moto renames the errors of Lambda's own API, so all are sent as the function's. If one of those
    // starts with "States.", it ends the child with no retry.
    const headers = { "X-Amz-Function-Error": "Unhandled" };
    return await services.invoke(arn, JSON.parse(body)).then(
      (reply) => Response.json(reply),
      ({ message }) => new Response(message.replace('"States.', '"Sandbox.'), { headers }),
    );
  }
  if (call.method === "PUT") {
    services.exported(`arn:aws:s3:::${path.slice(1)}`);
    return new Response();
  }
  const form = new URLSearchParams(body);
  const attribute = (number: number) => {
    const field = (name: string) => form.get(`MessageAttributes.entry.${number}.${name}`);
    return [field("Name"), {
      DataType: field("Value.DataType"),
      StringValue: field("Value.StringValue"),
    }];
  };
  services.publish({
    ...Object.fromEntries(form),
    MessageAttributes: Object.fromEntries([1, 2].map(attribute)),
  });
  return new Response(
    "<PublishResponse><PublishResult><MessageId>1</MessageId></PublishResult></PublishResponse>",
  );
}
