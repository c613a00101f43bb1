/**
 * The state machine, in the Amazon States Language.
 *
 * ```
 * Start → Next stage ─┬→ a Distributed Map of solve or evaluate → Reduce → Next stage
 *                     └→ Notify, if asked → Done | Duplicate | Failed
 * ```
 *
 * Its input is `{ run, request }`, and from then on its whole state is the last `Step`.
 *
 * @module
 */
import { functionOf, STAGES } from "../src/pipeline/tasks/kinds/stages.ts";

export const FUNCTIONS = ["coordinator", "solve", "evaluate", "reducer"] as const;
export type FunctionName = (typeof FUNCTIONS)[number];

/** The stages that a function runs. */
export function stagesOf(name: FunctionName): string[] {
  return STAGES.filter((stage) => functionOf(stage) === name);
}

/** Lambda's longest timeout. */
export const FUNCTION_SECONDS = 900;

/** What the definition needs to know of its stack. */
export interface MachineParts {
  readonly functionArns: Readonly<Record<FunctionName, string>>;
  readonly bucket: string;
  /** Where the notice of a run's end goes. */
  readonly topicArn: string;
  readonly partition: string;
  /** The most shards that one run has in flight. */
  readonly concurrency: number;
}

const BACK_OFF = {
  IntervalSeconds: 2,
  BackoffRate: 2,
  MaxDelaySeconds: 60,
  JitterStrategy: "FULL",
};

const ANY_ERROR = { ErrorEquals: ["States.ALL"], MaxAttempts: 5, ...BACK_OFF };

/** The first rule that matches an error decides. */
const RETRY = [
  { ErrorEquals: ["InputError"], MaxAttempts: 0 },
  // A throttled shard is only waiting for its turn: up to 100 minutes on average.
  { ErrorEquals: ["Lambda.TooManyRequestsException"], MaxAttempts: 200, ...BACK_OFF },
  ANY_ERROR,
];

/** The whole definition. */
export function defineMachine(parts: MachineParts): object {
  const { coordinator, reducer } = parts.functionArns;
  const when = (stage: string, Next: string) => ({
    Variable: "$.stage",
    StringEquals: stage,
    Next,
  });
  const reduce = { "stage": "reduce", "run.$": "$.run", "round.$": "$.round" };
  const endings = [when("done", "Done"), when("duplicate", "Duplicate"), when("failed", "Failed")];
  return {
    Comment: "One Firebreak run",
    StartAt: "Start",
    TimeoutSeconds: 7 * 24 * 3600,
    States: {
      "Start": {
        ...invoke(coordinator, {
          "stage": "start",
          "run.$": "$.run",
          "request.$": "$.request",
          "execution.$": "$$.Execution.Name",
        }),
        Next: "Next stage",
      },
      "Next stage": {
        Type: "Choice",
        Choices: [
          { Variable: "$.notice", IsPresent: true, Next: "Notify" },
          ...endings,
          { Variable: "$.shards[0]", IsPresent: false, Next: "Reduce" },
          ...STAGES.map((stage) => when(stage, functionOf(stage))),
        ],
      },
      "coordinator": fanOut("coordinator", parts, "Resume"),
      "solve": fanOut("solve", parts, "Reduce"),
      "evaluate": fanOut("evaluate", parts, "Reduce"),
      // Freezing the inputs follows the reading of a log, and the reducer may not read those.
      "Resume": { ...invoke(coordinator, reduce), Next: "Next stage" },
      "Reduce": { ...invoke(reducer, reduce), Next: "Next stage" },
      "Notify": { ...notify(parts), Next: "Notified" },
      "Notified": { Type: "Choice", Choices: endings },
      "Done": { Type: "Succeed" },
      "Duplicate": { Type: "Succeed", Comment: "Another execution has this run" },
      "Failed": { Type: "Fail", Error: "RunFailed", CausePath: "$.message" },
    },
  };
}

function invoke(functionArn: string, event: object): object {
  return {
    Type: "Task",
    Resource: functionArn,
    // Each retry is billed, so the function that answers at last puts them in the ledger.
    Parameters: { ...event, "retries.$": "$$.State.RetryCount" },
    TimeoutSeconds: FUNCTION_SECONDS + 60,
    Retry: RETRY,
  };
}

/** Step Functions publishes by itself, so no function needs a client of SNS, or the permission. */
function notify({ partition, topicArn }: MachineParts): object {
  return {
    Type: "Task",
    Resource: `arn:${partition}:states:::sns:publish`,
    Parameters: {
      "TopicArn": topicArn,
      "Subject.$": "$.notice.subject",
      "Message.$": "$.notice.message",
      "MessageAttributes": {
        pipeline: { "DataType": "String", "StringValue.$": "$.notice.pipeline" },
        state: { "DataType": "String", "StringValue.$": "$.stage" },
      },
    },
    ResultPath: null,
    Retry: [ANY_ERROR],
  };
}

function fanOut(name: FunctionName, parts: MachineParts, Next: string): object {
  return {
    Type: "Map",
    Label: name,
    ItemsPath: "$.shards",
    ItemSelector: {
      "stage.$": "$.stage",
      "run.$": "$.run",
      "round.$": "$.round",
      "index.$": "$$.Map.Item.Value",
    },
    MaxConcurrency: parts.concurrency,
    // The reducer judges a round by its partials, so no shard's failure may end the map.
    ToleratedFailurePercentage: 100,
    ItemProcessor: {
      // Express children last five minutes at most. Each Standard child has a history of its own.
      ProcessorConfig: { Mode: "DISTRIBUTED", ExecutionType: "STANDARD" },
      ...runShard(name, parts.functionArns[name]),
    },
    // Without a writer the children's outputs count against 256 KiB, even when they are discarded.
    ResultWriter: {
      Resource: `arn:${parts.partition}:states:::s3:putObject`,
      Parameters: { "Bucket": parts.bucket, "Prefix.$": "States.Format('work/{}/maps', $.run)" },
    },
    ResultPath: null,
    Next,
  };
}

/** A child execution. State names must be unique in the whole machine. */
function runShard(name: FunctionName, functionArn: string): object {
  const [run, check, finished, lost] = ["run", "continue?", "finished", "lost"].map(
    (step) => `${name} shard: ${step}`,
  );
  const event = {
    "stage.$": "$.stage",
    "run.$": "$.run",
    "round.$": "$.round",
    "index.$": "$.index",
  };
  return {
    StartAt: run,
    States: {
      [run]: {
        ...invoke(functionArn, event),
        ResultPath: "$.reply",
        Catch: [{ ErrorEquals: ["States.ALL"], ResultPath: "$.failure", Next: lost }],
        Next: check,
      },
      [check]: {
        Type: "Choice",
        Choices: [{ Variable: "$.reply.finished", BooleanEquals: false, Next: run }],
        Default: finished,
      },
      [finished]: { Type: "Succeed", OutputPath: "$.index" },
      // A shard that Lambda killed could record nothing, so the map's export keeps the reason.
      [lost]: { Type: "Succeed", OutputPath: "$.failure" },
    },
  };
}
