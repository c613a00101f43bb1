/** `deno task deploy`. @module */
import { fileURLToPath } from "node:url";
import { messageOf } from "../src/common/mod.ts";
import { findStack } from "../src/engine/cloud/mod.ts";
import { listParts, parseS3, readLocation } from "../src/store/mod.ts";
import { fittingConcurrency, readAccount } from "./account.ts";
import { synthesise } from "./app.ts";
import { type Deployment, readDeployment, runTask, storeRequests } from "./deployment.ts";
import type { Settings } from "./stack.ts";

/** Makes or updates a stack in a region, and tells whether that worked. */
export type Provision = (settings: Settings, region: string) => Promise<boolean>;

if (import.meta.main) {
  await runTask("deploy", {
    summary: "Make or update the stack, with a schedule for each CONFIG that has one and no other.",
    flags: { yes: { help: "do not ask before changing permissions" } },
    examples: ["deno task deploy --no-schedules", "deno task deploy weekly.yaml --stack Research"],
    async run(args) {
      const deployment = await readDeployment(args);
      const approval = args.has("yes") ? "never" : "broadening";
      const location = await deploy(deployment, withCdk(deployment.folder, approval));
      if (location) console.log(location);
      return location ? 0 : 1;
    },
  });
}

/** Makes the stack and stores its requests. Returns its store's location, unless the CDK failed. */
export async function deploy(
  deployment: Deployment,
  provision: Provision,
  tell: (line: string) => void = console.error,
): Promise<string | undefined> {
  const { settings } = deployment;
  // What would fail once the schedules exist must fail before they do.
  for (const { config, files } of deployment.requests.values()) {
    for (const [path, location] of Object.entries(files)) {
      if (parseS3(location)) continue;
      await (path === config.log?.path ? listParts(location) : readLocation(location));
    }
  }
  const account = await readAccount();
  const concurrency = Math.min(settings.concurrency, fittingConcurrency(account));
  if (concurrency < settings.concurrency) {
    tell(
      `Lambda allows this account ${account.quota} executions at once in ${account.region}, so a ` +
        `run gets ${concurrency} shards at once, not ${settings.concurrency}. For more, raise the ` +
        "quota in Service Quotas and deploy again.",
    );
  }
  if (!await provision({ ...settings, concurrency }, account.region)) return undefined;

  try {
    const { store } = await findStack(settings.name);
    await storeRequests(store, deployment);
    for (const { name, expression, timezone } of settings.schedules) {
      tell(`${name} runs at ${expression}, ${timezone}.`);
    }
    tell(`Start a run with: firebreak submit CONFIG --stack ${settings.name} --wait`);
    return store.location;
  } catch (cause) {
    const advice = "The stack is deployed, but its schedules lack their configs. Deploy again.";
    throw deployment.requests.size > 0
      ? new Error(`${messageOf(cause)}\n${advice}`, { cause })
      : cause;
  }
}

function withCdk(folder: string, approval: string): Provision {
  return async (settings, region) => {
    await synthesise(settings, folder);
    const config = fileURLToPath(new URL("../deno.json", import.meta.url));
    const cdk = ["cdk", "deploy", "--app", folder, "--require-approval", approval];
    const { success } = await new Deno.Command(Deno.execPath(), {
      args: ["task", "--quiet", "--config", config, ...cdk],
      // Left to itself, the CDK looks for a region in more places than the SDK does.
      env: { AWS_REGION: region },
    }).spawn().status;
    return success;
  };
}
