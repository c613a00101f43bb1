/**
 * The state machine, in the Amazon States Language.
 *
 * ```
 * Start → Next stage ─┬→ a Distributed Map for each stage → Reduce → Next stage
 *                     └→ Done | Duplicate | Failed
 * ```
 *
 * Its input is `{ run, request }`, and from then on its whole state is the last `Step`.
 *
 * @module
 */
import { type Stage, STAGES } from "../src/pipeline/tasks/stages.ts";

export const FUNCTIONS = ["coordinator", "solve", "evaluate", "reducer"] as const;
export type FunctionName = (typeof FUNCTIONS)[number];

/** Lambda's longest timeout. */
export const FUNCTION_SECONDS = 900;

/** What the definition needs to know of its stack. */
export interface MachineParts {
  readonly functionArns: Readonly<Record<FunctionName, string>>;
  readonly bucket: string;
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

/** The first rule that matches an error decides. */
const RETRY = [
  { ErrorEquals: ["InputError"], MaxAttempts: 0 },
  // A throttled shard is only waiting for its turn: up to 100 minutes on average.
  { ErrorEquals: ["Lambda.TooManyRequestsException"], MaxAttempts: 200, ...BACK_OFF },
  { ErrorEquals: ["States.ALL"], MaxAttempts: 5, ...BACK_OFF },
];

/** The whole definition. */
export function defineMachine(parts: MachineParts): object {
  const { coordinator, reducer } = parts.functionArns;
  const when = (stage: string, Next: string) => ({
    Variable: "$.stage",
    StringEquals: stage,
    Next,
  });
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
          when("done", "Done"),
          when("duplicate", "Duplicate"),
          when("failed", "Failed"),
          { Variable: "$.shards[0]", IsPresent: false, Next: "Reduce" },
          ...STAGES.map((stage) => when(stage, stage)),
        ],
      },
      ...Object.fromEntries(STAGES.map((stage) => [stage, fanOut(stage, parts)])),
      "Reduce": {
        ...invoke(reducer, { "stage": "reduce", "run.$": "$.run", "round.$": "$.round" }),
        Next: "Next stage",
      },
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
    Parameters: event,
    TimeoutSeconds: FUNCTION_SECONDS + 60,
    Retry: RETRY,
  };
}

function fanOut(stage: Stage, parts: MachineParts): object {
  const { solve, evaluate } = parts.functionArns;
  return {
    Type: "Map",
    Label: stage,
    ItemsPath: "$.shards",
    ItemSelector: { "run.$": "$.run", "round.$": "$.round", "index.$": "$$.Map.Item.Value" },
    MaxConcurrency: parts.concurrency,
    // The reducer judges a round by its partials, so no shard's failure may end the map.
    ToleratedFailurePercentage: 100,
    ItemProcessor: {
      // Express children last five minutes at most. Each Standard child has a history of its own.
      ProcessorConfig: { Mode: "DISTRIBUTED", ExecutionType: "STANDARD" },
      ...runShard(stage, stage === "solve" ? solve : evaluate),
    },
    // Without a writer the children's outputs count against 256 KiB, even when they are discarded.
    ResultWriter: {
      Resource: `arn:${parts.partition}:states:::s3:putObject`,
      Parameters: { "Bucket": parts.bucket, "Prefix.$": "States.Format('work/{}/maps', $.run)" },
    },
    ResultPath: null,
    Next: "Reduce",
  };
}

/** A child execution. State names must be unique in the whole machine. */
function runShard(stage: Stage, functionArn: string): object {
  const [run, check, finished, lost] = ["run", "continue?", "finished", "lost"].map(
    (step) => `${stage} shard: ${step}`,
  );
  const event = { stage, "run.$": "$.run", "round.$": "$.round", "index.$": "$.index" };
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
