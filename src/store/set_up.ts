/** How a user is set up for AWS. @module */
import { InputError } from "../common/mod.ts";

/**
 * The region that the environment names, for every client. The SDK alone would pass over
 * `AWS_DEFAULT_REGION`, which the CDK and the AWS CLI honour. With none, it looks in the profile.
 */
export function namedRegion(): string | undefined {
  return Deno.env.get("AWS_REGION") || Deno.env.get("AWS_DEFAULT_REGION") || undefined;
}

const REFUSED = /^(AccessDenied|ExpiredToken|InvalidSignature|UnrecognizedClient)(Exception)?$/;

/** What the user must change, if a request to any AWS service failed for how they are set up. */
export function adviceOnSetUp(error: unknown): string | undefined {
  const { name, message } = error as Error;
  if (name === "CredentialsProviderError") {
    return `found no AWS credentials (${message}). Set AWS_PROFILE, or AWS_ACCESS_KEY_ID and its secret.`;
  }
  if (message === "Region is missing") return "no region is set. Set AWS_REGION.";
  if (!REFUSED.test(name)) return undefined;
  return `access was refused (${message}). Check the credentials and their permissions.`;
}

/** Turns a failure of set-up into an {@linkcode InputError} with advice. */
export async function advised<Answer>(service: string, request: Promise<Answer>): Promise<Answer> {
  try {
    return await request;
  } catch (cause) {
    const advice = adviceOnSetUp(cause);
    throw advice ? new InputError(`${service}: ${advice}`, { cause }) : cause;
  }
}
