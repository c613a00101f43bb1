/** How the stack tells people what happened: a notice as a run ends, and an alarm. @module */
import { Stack } from "aws-cdk-lib";
import * as cloudwatch from "aws-cdk-lib/aws-cloudwatch";
import { SnsAction } from "aws-cdk-lib/aws-cloudwatch-actions";
import * as iam from "aws-cdk-lib/aws-iam";
import { Alias } from "aws-cdk-lib/aws-kms";
import type * as scheduler from "aws-cdk-lib/aws-scheduler";
import * as sns from "aws-cdk-lib/aws-sns";
import { EmailSubscription } from "aws-cdk-lib/aws-sns-subscriptions";
import type * as sfn from "aws-cdk-lib/aws-stepfunctions";
import type { Construct } from "constructs";

/** Someone who is sent the notices of some pipelines. */
export interface Reader {
  readonly email: string;
  /** Their names, as slugs. */
  readonly pipelines: readonly string[];
}

/** The topic of every pipeline's notices. */
export function addNotices(scope: Construct, readers: readonly Reader[]): sns.Topic {
  const masterKey = Alias.fromAliasName(scope, "Key", "alias/aws/sns");
  const topic = new sns.Topic(scope, "Topic", { enforceSSL: true, masterKey });
  for (const { email, pipelines } of readers) {
    const pipeline = sns.SubscriptionFilter.stringFilter({ allowlist: [...pipelines] });
    topic.addSubscription(new EmailSubscription(email, { filterPolicy: { pipeline } }));
  }
  return topic;
}

/** The alarm for runs that fail, and its own topic. */
export function addAlarm(
  scope: Construct,
  machine: sfn.IStateMachine,
  schedules: scheduler.IScheduleGroup,
  email?: string,
): void {
  // Not encrypted: CloudWatch cannot use the key that AWS manages, and an alarm holds no data.
  const topic = new sns.Topic(scope, "Topic", { enforceSSL: true });
  // A topic with a policy of its own loses the default one, which is what lets alarms publish.
  topic.addToResourcePolicy(
    new iam.PolicyStatement({
      principals: [new iam.ServicePrincipal("cloudwatch.amazonaws.com")],
      actions: ["sns:Publish"],
      resources: [topic.topicArn],
      conditions: { StringEquals: { "aws:SourceAccount": Stack.of(scope).account } },
    }),
  );
  if (email) topic.addSubscription(new EmailSubscription(email));

  new cloudwatch.MathExpression({
    label: "Runs that failed, timed out or could not start",
    expression: "FILL(failed, 0) + FILL(timedOut, 0) + FILL(dropped, 0)",
    usingMetrics: {
      failed: machine.metricFailed(),
      timedOut: machine.metricTimedOut(),
      dropped: schedules.metricDropped(),
    },
  })
    .createAlarm(scope, "Alarm", {
      alarmDescription: `A run failed. See: firebreak status --stack ${Stack.of(scope).stackName}`,
      threshold: 1,
      // FILL makes a 0 of a period whose data is late, so the newest alone could hide every failure.
      datapointsToAlarm: 1,
      evaluationPeriods: 3,
      treatMissingData: cloudwatch.TreatMissingData.NOT_BREACHING,
    })
    .addAlarmAction(new SnsAction(topic));
}
