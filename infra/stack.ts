/** Everything that Firebreak runs on in one AWS account and region. @module */
import {
  type App,
  ArnFormat,
  CfnOutput,
  Duration,
  RemovalPolicy,
  Stack,
  Tags,
  TimeZone,
  Validations,
} from "aws-cdk-lib";
import * as iam from "aws-cdk-lib/aws-iam";
import { Code } from "aws-cdk-lib/aws-lambda";
import * as s3 from "aws-cdk-lib/aws-s3";
import * as scheduler from "aws-cdk-lib/aws-scheduler";
import { StepFunctionsStartExecution } from "aws-cdk-lib/aws-scheduler-targets";
import * as sfn from "aws-cdk-lib/aws-stepfunctions";
import { Construct } from "constructs";
import { TAGS } from "../src/engine/cloud/tags.ts";
import type { S3Location } from "../src/store/mod.ts";
import { logGroup, PipelineFunction } from "./functions.ts";
import { defineMachine, type FunctionName, FUNCTIONS, type MachineParts } from "./machine.ts";
import type { Architecture } from "./package.ts";
import { addAlarm, addNotices, type Reader } from "./topics.ts";

/** A pipeline that runs by itself. */
export interface Schedule {
  /** Unique in the stack. Each run is named after it and the time that it was due. */
  readonly name: string;
  /** In EventBridge's dialect. */
  readonly expression: string;
  readonly timezone: string;
  /** The key of its stored request. */
  readonly request: string;
}

export interface Settings {
  /** Of the stack and of its state machine. */
  readonly name: string;
  readonly architecture: Architecture;
  readonly memoryMb: number;
  readonly concurrency: number;
  /** How long intermediates are kept. */
  readonly keepDays: number;
  readonly alarmEmail?: string;
  readonly readers: readonly Reader[];
  /** Files and folders in other buckets that pipelines may name. */
  readonly inputs: readonly S3Location[];
  readonly schedules: readonly Schedule[];
}

/** What a run can make again. Requests, uploads and outputs never expire. */
const INTERMEDIATES = ["graphs/", "tasks/", "work/"];

/** The stack. It names no account or region, so synthesis looks nothing up. */
export class FirebreakStack extends Stack {
  constructor(app: App, settings: Settings, zip: string) {
    super(app, settings.name, { description: "Firebreak: experiment grids on Lambda" });
    const bucket = addBucket(this, settings.keepDays);
    const code = Code.fromAsset(zip);
    const functionArns = Object.fromEntries(
      FUNCTIONS.map((name) => {
        const inputs = name === "coordinator" ? settings.inputs : [];
        return [name, new PipelineFunction(this, name, { ...settings, bucket, code, inputs }).arn];
      }),
    ) as Record<FunctionName, string>;
    const { topicArn } = addNotices(new Construct(this, "Notices"), settings.readers);
    const machine = addMachine(
      new Construct(this, "Machine"),
      bucket,
      { functionArns, topicArn },
      settings,
    );
    const schedules = addSchedules(new Construct(this, "Schedules"), machine, settings.schedules);
    addAlarm(new Construct(this, "Failures"), machine, schedules, settings.alarmEmail);

    // CDK makes each function wait for its role and the role's policy. cfn-lint calls the first needless.
    this.addMetadata("cfn-lint", { config: { ignore_checks: ["W3005"] } });
    new CfnOutput(this, "Store", { value: bucket.s3UrlForObject() });
    new CfnOutput(this, "NoticesTopicArn", { value: topicArn });
    new CfnOutput(this, "StateMachineArn", { value: machine.stateMachineArn });
  }
}

function addBucket(scope: Construct, keepDays: number): s3.Bucket {
  const bucket = new s3.Bucket(scope, "Bucket", {
    blockPublicAccess: s3.BlockPublicAccess.BLOCK_ALL,
    objectOwnership: s3.ObjectOwnership.BUCKET_OWNER_ENFORCED,
    encryption: s3.BucketEncryption.S3_MANAGED,
    enforceSSL: true,
    removalPolicy: RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE,
    lifecycleRules: [
      ...INTERMEDIATES.map((prefix) => ({ prefix, expiration: Duration.days(keepDays) })),
      { abortIncompleteMultipartUploadAfter: Duration.days(1) },
    ],
  });
  // The policy is what refuses plain HTTP, so it must last as long as the bucket.
  bucket.policy!.applyRemovalPolicy(RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE);
  Validations.of(bucket).acknowledge({
    id: "AwsSolutions-S1",
    reason: "Access logs need a second bucket, and would outweigh the partials that they describe.",
  });
  return bucket;
}

function addMachine(
  scope: Construct,
  bucket: s3.IBucket,
  { functionArns, topicArn }: Pick<MachineParts, "functionArns" | "topicArn">,
  { name, concurrency, memoryMb }: Settings,
): sfn.StateMachine {
  const stack = Stack.of(scope);
  const role = new iam.Role(scope, "Role", {
    assumedBy: new iam.ServicePrincipal("states.amazonaws.com"),
  });
  const allow = (actions: string[], resources: string[]) =>
    role.addToPolicy(new iam.PolicyStatement({ actions, resources }));
  // Spelt from the name, because a role that referred to its machine would make a cycle.
  const arnFormat = ArnFormat.COLON_RESOURCE_NAME;
  const arnOf = (resource: string, resourceName: string) =>
    stack.formatArn({ service: "states", resource, resourceName, arnFormat });
  allow(["lambda:InvokeFunction"], Object.values(functionArns));
  allow(["sns:Publish"], [topicArn]);
  // A Distributed Map starts its children as executions of the same machine, named NAME/LABEL:ID.
  allow(["states:StartExecution"], [arnOf("stateMachine", name)]);
  allow(
    ["states:DescribeExecution", "states:StopExecution"],
    [arnOf("execution", `${name}:*`), arnOf("execution", `${name}/*`)],
  );
  allow(
    ["s3:PutObject", "s3:GetObject", "s3:ListMultipartUploadParts", "s3:AbortMultipartUpload"],
    [bucket.arnForObjects("work/*")],
  );

  const { partition } = stack;
  const definition = defineMachine({
    functionArns,
    topicArn,
    bucket: bucket.bucketName,
    partition,
    concurrency,
  });
  const machine = new sfn.StateMachine(scope, "Machine", {
    stateMachineName: name,
    definitionBody: sfn.DefinitionBody.fromString(stack.toJsonString(definition)),
    role,
    // Under any other prefix, each group takes room in a policy that the account must keep small.
    logs: {
      destination: logGroup(scope, `/aws/vendedlogs/states/${name}`),
      level: sfn.LogLevel.ERROR,
    },
  });
  Tags.of(machine).add(TAGS.store, bucket.s3UrlForObject());
  Tags.of(machine).add(TAGS.memoryMb, String(memoryMb));

  Validations.of(role).acknowledge({
    id: "AwsSolutions-IAM5",
    reason: "Executions and map exports are named at run time, and log delivery takes no resource.",
  });
  Validations.of(machine).acknowledge(
    {
      id: "AwsSolutions-SF1",
      reason:
        "Errors are logged. A Standard workflow keeps all its other events for 90 days itself.",
    },
    {
      id: "AwsSolutions-SF2",
      reason:
        "X-Ray does not trace a Distributed Map's children, and usage.json times every stage.",
    },
  );
  return machine;
}

function addSchedules(
  scope: Construct,
  machine: sfn.IStateMachine,
  schedules: readonly Schedule[],
): scheduler.ScheduleGroup {
  const scheduleGroup = new scheduler.ScheduleGroup(scope, "Group", {
    removalPolicy: RemovalPolicy.DESTROY,
  });
  for (const { name, expression, timezone, request } of schedules) {
    // The time due is the same in every delivery of one firing, so all of them name one run.
    const run = `${name}-${scheduler.ContextAttribute.scheduledTime}`;
    new scheduler.Schedule(scope, `Schedule-${name}`, {
      scheduleGroup,
      description: `Runs the pipeline ${name}`,
      schedule: scheduler.ScheduleExpression.expression(expression, TimeZone.of(timezone)),
      target: new StepFunctionsStartExecution(machine, {
        input: scheduler.ScheduleTargetInput.fromObject({ run, request }),
      }),
    });
  }
  return scheduleGroup;
}
