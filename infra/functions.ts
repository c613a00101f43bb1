/** The four functions: one package, and a role for each that allows only what it does. @module */
import { Aws, Duration, RemovalPolicy, Stack, Validations } from "aws-cdk-lib";
import * as iam from "aws-cdk-lib/aws-iam";
import * as lambda from "aws-cdk-lib/aws-lambda";
import * as logs from "aws-cdk-lib/aws-logs";
import type * as s3 from "aws-cdk-lib/aws-s3";
import { Construct } from "constructs";
import type { S3Location } from "../src/store/mod.ts";
import { FUNCTION_SECONDS, type FunctionName, stagesOf } from "./machine.ts";
import type { Architecture } from "./package.ts";

const partialsOf = (name: FunctionName) => stagesOf(name).map((stage) => `tasks/${stage}/*`);

/** The keys that each function may read and write. None may delete. */
const ACCESS: Record<FunctionName, { read: string[]; write: string[] }> = {
  coordinator: {
    read: [
      "requests/*",
      "inputs/*",
      "graphs/*",
      "tasks/*",
      "work/*",
      "status/*",
      "runs/*/results.json",
    ],
    write: ["graphs/*", ...partialsOf("coordinator"), "work/*", "status/*"],
  },
  solve: { read: ["graphs/*", "tasks/*", "work/*"], write: [...partialsOf("solve"), "work/*"] },
  evaluate: {
    read: ["graphs/*", "tasks/*", "work/*"],
    write: [...partialsOf("evaluate"), "work/*"],
  },
  reducer: {
    read: ["graphs/*", "tasks/*", "work/*", "status/*", "runs/*"],
    write: ["graphs/data-*", "work/*", "status/*", "runs/*"],
  },
};

/** A log group that is kept for a month, and goes with its stack. */
export function logGroup(scope: Construct, logGroupName?: string): logs.LogGroup {
  return new logs.LogGroup(scope, "Logs", {
    logGroupName,
    retention: logs.RetentionDays.ONE_MONTH,
    removalPolicy: RemovalPolicy.DESTROY,
  });
}

/**
 * Lets S3 decrypt these inputs for a role. A key of another account must be allowed on both sides,
 * and `deploy` cannot know which key that is. S3 tells KMS of the object, or of its bucket if that
 * uses a bucket key.
 */
function decrypting(inputs: readonly S3Location[]): iam.PolicyStatement {
  const arns = inputs.map(({ bucket }) => `arn:${Aws.PARTITION}:s3:::${bucket}`);
  return new iam.PolicyStatement({
    actions: ["kms:Decrypt"],
    resources: [`arn:${Aws.PARTITION}:kms:*:*:key/*`],
    conditions: {
      StringLike: {
        "kms:ViaService": "s3.*.amazonaws.com",
        "kms:EncryptionContext:aws:s3:arn": [...new Set(arns)].flatMap((arn) => [arn, `${arn}/*`]),
      },
    },
  });
}

export interface PipelineFunctionProps {
  readonly bucket: s3.IBucket;
  readonly code: lambda.Code;
  readonly architecture: Architecture;
  readonly memoryMb: number;
  /** Files and folders in other buckets that this function may read. */
  readonly inputs: readonly S3Location[];
}

/** One function, with its role and its logs. */
export class PipelineFunction extends Construct {
  readonly arn: string;

  constructor(scope: Construct, name: FunctionName, props: PipelineFunctionProps) {
    super(scope, name);
    const { bucket, inputs } = props;
    const { partition, urlSuffix } = Stack.of(this);
    const s3Arn = (path: string) => `arn:${partition}:s3:::${path}`;
    const own = (keys: string[]) => keys.map((key) => bucket.arnForObjects(key));
    const group = logGroup(this);

    const role = new iam.Role(this, "Role", {
      assumedBy: new iam.ServicePrincipal("lambda.amazonaws.com"),
    });
    const allow = (action: string, resources: string[]) =>
      role.addToPolicy(new iam.PolicyStatement({ actions: [action], resources }));
    group.grantWrite(role);
    allow("s3:PutObject", own(ACCESS[name].write));
    allow("s3:GetObject", [
      ...own(ACCESS[name].read),
      ...inputs
        .flatMap(({ bucket, key }) =>
          key ? [`${bucket}/${key}`, `${bucket}/${key}/*`] : `${bucket}/*`
        )
        .map(s3Arn),
    ]);
    // Without this on the whole bucket, S3 answers 403 for a key that does not exist.
    allow("s3:ListBucket", [bucket.bucketArn, ...inputs.map(({ bucket }) => s3Arn(bucket))]);
    if (inputs.length > 0) role.addToPolicy(decrypting(inputs));
    Validations.of(role).acknowledge({
      id: "AwsSolutions-IAM5",
      reason: "Keys hold hashes and run names, so access is granted by prefix. No action has a *.",
    });

    this.arn = new lambda.Function(this, "Function", {
      description: `Firebreak's ${name} function`,
      runtime: lambda.Runtime.PROVIDED_AL2023,
      architecture: lambda.Architecture[props.architecture === "arm64" ? "ARM_64" : "X86_64"],
      code: props.code,
      handler: name,
      memorySize: props.memoryMb,
      timeout: Duration.seconds(FUNCTION_SECONDS),
      role,
      logGroup: group,
      loggingFormat: lambda.LoggingFormat.JSON,
      environment: {
        FIREBREAK_STORE: bucket.s3UrlForObject(),
        FIREBREAK_S3_HOSTS: `*.${urlSuffix}:443`,
      },
    }).functionArn;
  }
}
