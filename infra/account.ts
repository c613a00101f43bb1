/** What a deployment must know of the account, which synthesis cannot. @module */
import { GetAccountSettingsCommand, LambdaClient } from "@aws-sdk/client-lambda";
import { advised, namedRegion } from "../src/store/mod.ts";

/** The share of the quota that one run's shards may take. The rest is for others' functions. */
const SHARE_OF_QUOTA = 0.9;

export interface Account {
  readonly region: string;
  /** How many Lambda executions may run at once there, less those that other functions reserve. */
  readonly quota: number;
}

/** The account of the usual `AWS_*` variables and files. @throws {InputError} with no access */
export async function readAccount(): Promise<Account> {
  const client = new LambdaClient({ region: namedRegion() });
  try {
    const { AccountLimit } = await advised("Lambda", client.send(new GetAccountSettingsCommand()));
    const quota = AccountLimit?.UnreservedConcurrentExecutions ??
      AccountLimit?.ConcurrentExecutions;
    return { region: await client.config.region(), quota: quota ?? Infinity };
  } finally {
    client.destroy();
  }
}

/** The most shards at once that Lambda would not throttle. Every throttled call is billed. */
export function fittingConcurrency({ quota }: Account): number {
  return Math.max(1, Math.floor(SHARE_OF_QUOTA * quota));
}
