/** A deployed stack, as its users reach it: a state machine, and the store that it works in. @module */
import {
  DescribeExecutionCommand,
  type DescribeExecutionOutput,
  ExecutionAlreadyExists,
  ExecutionDoesNotExist,
  ListTagsForResourceCommand,
  paginateListStateMachines,
  SFNClient,
  StartExecutionCommand,
} from "@aws-sdk/client-sfn";
import { InputError } from "../../common/mod.ts";
import type { RunRecord } from "../../pipeline/mod.ts";
import { advised, namedRegion, openStore, type Store } from "../../store/mod.ts";
import { TAGS } from "./tags.ts";

/** How an execution stands, by Step Functions' account. */
export interface Execution {
  readonly state: RunRecord["state"];
  /** Why it failed or stopped; else empty. */
  readonly message: string;
  /** Whether the reason was bad input. */
  readonly isRefused: boolean;
}

/** A stack in the account and region of the usual `AWS_*` variables and files. */
export interface CloudStack {
  readonly name: string;
  readonly store: Store;
  /** The memory of each function. */
  readonly memoryMb: number;
  /** Starts an execution with the run's name, given the key of its request. Twice is once. */
  start(run: string, request: string): Promise<void>;
  /** Undefined if Step Functions has forgotten it, as it does after 90 days. */
  describe(execution: string): Promise<Execution | undefined>;
  /** A run's record, corrected if its execution has ended with no function to write that down. */
  confirm<Run extends RunRecord>(run: Run): Promise<Run>;
}

/** Finds a stack by its name. @throws {InputError} if there is none, or no access to it */
export async function findStack(name: string): Promise<CloudStack> {
  const client = new SFNClient({ region: namedRegion(), maxAttempts: 8 });
  const stateMachineArn = await answerOf(findMachine(client, name));
  const { tags = [] } = await answerOf(
    client.send(new ListTagsForResourceCommand({ resourceArn: stateMachineArn })),
  );
  const tag = (key: string) => {
    const value = tags.find((tag) => tag.key === key)?.value;
    if (value) return value;
    throw new InputError(`The state machine ${name} is not Firebreak's: it has no tag ${key}.`);
  };
  const stack: CloudStack = {
    name,
    store: await openStore(tag(TAGS.store)),
    memoryMb: Number(tag(TAGS.memoryMb)),
    async start(run, request) {
      const input = { stateMachineArn, name: run, input: JSON.stringify({ run, request }) };
      await answerOf(client.send(new StartExecutionCommand(input))).catch((error) => {
        if (!(error instanceof ExecutionAlreadyExists)) throw error;
      });
    },
    async describe(execution) {
      const executions = stateMachineArn.replace(":stateMachine:", ":execution:");
      const command = new DescribeExecutionCommand({ executionArn: `${executions}:${execution}` });
      try {
        return executionOf(await answerOf(client.send(command)));
      } catch (error) {
        if (error instanceof ExecutionDoesNotExist) return undefined;
        throw error;
      }
    },
    async confirm(run) {
      if (run.state !== "running" || !run.execution) return run;
      const { state, message } = await stack.describe(run.execution) ?? run;
      return { ...run, state, message };
    },
  };
  return stack;
}

async function findMachine(client: SFNClient, name: string): Promise<string> {
  for await (const { stateMachines = [] } of paginateListStateMachines({ client }, {})) {
    const machine = stateMachines.find((machine) => machine.name === name);
    if (machine) return machine.stateMachineArn!;
  }
  throw new InputError(
    `There is no stack named ${name} in ${await client.config.region()}. Check --stack and ` +
      "AWS_REGION, or make one with: deno task deploy",
  );
}

function executionOf({ status, error, cause }: DescribeExecutionOutput): Execution {
  const plain = { message: "", isRefused: false };
  if (status === "RUNNING") return { ...plain, state: "running" };
  if (status === "SUCCEEDED") return { ...plain, state: "done" };
  if (status === "ABORTED") {
    return { ...plain, state: "stopped", message: "It was stopped by hand." };
  }
  const message = messageIn(cause) ?? error ?? `Its execution ended as ${status}.`;
  return { state: "failed", message, isRefused: error === "InputError" };
}

/** The cause is a function's JSON answer if that function threw, and otherwise plain text. */
function messageIn(cause?: string): string | undefined {
  try {
    return JSON.parse(cause!).errorMessage ?? cause;
  } catch {
    return cause;
  }
}

function answerOf<Answer>(request: Promise<Answer>): Promise<Answer> {
  return advised("Step Functions", request);
}
