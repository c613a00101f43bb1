/** Step Functions on loopback: a template's machine, behind the calls that clients make. */
// deno-lint-ignore-file no-explicit-any -- definitions and requests have no one shape
import { DescribeExecutionCommand, SFNClient, StartExecutionCommand } from "@aws-sdk/client-sfn";
import { StateMachine } from "aws-local-stepfunctions";
import { setTimeout as sleep } from "node:timers/promises";
import { machineOf, type Template } from "./template.ts";

/** What a machine calls: Lambda, SNS, and S3 for the export of a map. */
export interface Services {
  invoke(arn: string, event: any): Promise<any>;
  publish(request: any): void;
  exported(resource: string): void;
}

interface Outcome {
  readonly status: "RUNNING" | "SUCCEEDED" | "FAILED" | "ABORTED";
  readonly output?: string;
  readonly error?: string;
  readonly cause?: string;
}

/** Every state of a definition, its maps' included, by name. */
export function statesOf({ States }: any): [string, any][] {
  return Object.entries<any>(States).flatMap(([name, state]) => [
    [name, state] as [string, any],
    ...(state.ItemProcessor ? statesOf(state.ItemProcessor) : []),
  ]);
}

function executionArn(machine: string, name: string) {
  return `${machine.replace(":stateMachine:", ":execution:")}:${name}`;
}

/** A machine's executions, on whichever engine the environment names. */
export function executionsAt(stateMachineArn: string) {
  const client = new SFNClient();
  const describe = (name: string) =>
    client.send(
      new DescribeExecutionCommand({ executionArn: executionArn(stateMachineArn, name) }),
    );
  /** Runs an execution to its end, and returns its output. */
  async function run(input: string) {
    const name = crypto.randomUUID();
    await client.send(new StartExecutionCommand({ stateMachineArn, name, input }));
    while ((await describe(name)).status === "RUNNING") await sleep(100);
    return JSON.parse((await describe(name)).output!);
  }
  return { describe, run };
}

/** The engine that runs maps inline. */
export function startStates(template: Template, services: Services) {
  const { arn, name, definition, tags } = machineOf(template);
  const tasks = statesOf(definition).filter(([, { Type }]) => Type === "Task");
  const byTask = <Value>(of: (task: any) => Value) =>
    Object.fromEntries(tasks.map(([name, task]) => [name, of(task)]));
  const overrides = {
    taskResourceLocalHandlers: byTask(({ Resource }) => (input: any) =>
      Resource.endsWith("sns:publish") ? services.publish(input) ?? {} : invoke(Resource, input)
    ),
    retryIntervalOverrides: byTask(() => 1),
  };
  // This engine keeps no `$$.State.RetryCount`.
  const failures = new Map<string, number>();
  async function invoke(arn: string, event: any) {
    const key = JSON.stringify(event);
    const retries = failures.get(key) ?? 0;
    failures.set(key, retries + 1);
    const reply = await services.invoke(arn, { ...event, retries });
    failures.delete(key);
    return reply;
  }
  const executions = new Map<string, Outcome>();

  async function execute(name: string, input: any) {
    executions.set(name, { status: "RUNNING" });
    const context = { Execution: { Name: name }, State: { RetryCount: 0 } };
    const outcome = await new StateMachine(definition)
      .run(input, { overrides, context })
      .result.then(
        (output): Outcome => ({ status: "SUCCEEDED", output: JSON.stringify(output) }),
        ({ cause }): Outcome => ({ status: "FAILED", error: cause.name, cause: cause.message }),
      );
    executions.set(name, outcome);
  }

  const calls: Record<string, (request: any) => object | string> = {
    ListStateMachines: () => ({
      stateMachines: [{ name, stateMachineArn: arn }],
    }),
    ListTagsForResource: () => ({ tags }),
    StartExecution({ name, input }) {
      if (!/^[\w-]{1,80}$/.test(name)) return "InvalidName";
      if (executions.has(name)) return "ExecutionAlreadyExists";
      execute(name, JSON.parse(input));
      return { executionArn: executionArn(arn, name) };
    },
    DescribeExecution: (request) =>
      executions.entries().find(([name]) => executionArn(arn, name) === request.executionArn)
        ?.[1] ??
        "ExecutionDoesNotExist",
  };
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const answer = calls[request.headers.get("X-Amz-Target")!.split(".")[1]](await request.json());
    if (typeof answer === "object") return Response.json(answer);
    return Response.json({ __type: answer, message: answer }, { status: 400 });
  });
  return {
    endpoint: `http://127.0.0.1:${server.addr.port}`,
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}
