/** The command line that `deno task synth` and `deno task deploy` share. @module */
import { fileURLToPath } from "node:url";
import { parseArguments } from "../src/cli/arguments.ts";
import { type Arguments, callerPath, type Command, countFlag } from "../src/cli/command.ts";
import { commandHelp } from "../src/cli/help.ts";
import { InputError, messageOf } from "../src/common/mod.ts";
import { DEFAULT_STACK, uploadRequest } from "../src/engine/cloud/mod.ts";
import {
  configSchema,
  loadConfig,
  MAX_SHARDS,
  type Request,
  slugOf,
  toEventBridgeCron,
  toEventBridgeZone,
} from "../src/pipeline/mod.ts";
import { parseS3, type Store } from "../src/store/mod.ts";
import { ARCHITECTURES } from "./package.ts";
import type { Schedule, Settings } from "./stack.ts";
import type { Reader } from "./topics.ts";

const DEFAULTS = { concurrency: 100, keepDays: 90 } as const;

const FLAGS: Command["flags"] = {
  "stack": { value: "NAME", help: `the stack's name (default: ${DEFAULT_STACK})` },
  "arch": { value: "ARCH", help: "arm64 (default) or x64" },
  "memory": { value: "MB", help: "of each function (default: the most that a CONFIG asks for)" },
  "concurrency": {
    value: "N",
    help: `shards at once in a run, if the quota allows (default: ${DEFAULTS.concurrency})`,
  },
  "keep-days": { value: "N", help: `how long partials are kept (default: ${DEFAULTS.keepDays})` },
  "alarm-email": { value: "ADDRESS", help: "who hears of a failed run" },
  "no-schedules": { help: "schedule nothing" },
  "out": { value: "DIR", help: "where the template and the package go (default: cdk.out)" },
};

/** A stack to be made. */
export interface Deployment {
  readonly settings: Settings;
  /** What each schedule runs, by the key at which it looks for it. */
  readonly requests: ReadonlyMap<string, Request>;
  readonly folder: string;
}

const inProject = (name: string) => fileURLToPath(new URL(`../${name}`, import.meta.url));

/** Runs `deno task NAME` as the `firebreak` command runs its own, with the same exit codes. */
export async function runTask(name: string, task: Omit<Command, "operands">): Promise<void> {
  const command = { ...task, operands: ["[CONFIG…]"], flags: { ...FLAGS, ...task.flags } };
  const asTask = (text: string) =>
    text.replace(`Usage: firebreak ${name}`, `Usage: deno task ${name}`);
  try {
    if (Deno.args.includes("--help")) {
      console.log(asTask(commandHelp(name, command)));
    } else {
      Deno.exitCode = await command.run(parseArguments(name, command, Deno.args));
    }
  } catch (error) {
    console.error(asTask(messageOf(error)));
    Deno.exitCode = error instanceof InputError ? 2 : 1;
  }
}

/** Reads the flags, and the pipelines that are named, or else the project's. @throws {InputError} */
export async function readDeployment(args: Arguments): Promise<Deployment> {
  const paths = args.operands.length ? args.operands.map(callerPath) : [inProject("pipeline.yaml")];
  const pipelines = await Promise.all(paths.map(loadConfig));
  const scheduled = args.has("no-schedules") ? [] : pipelines.filter((one) => one.config.schedule);
  const schedules = schedulesOf(scheduled);
  const locations = new Set(scheduled.flatMap(({ files }) => Object.values(files)));
  const settings: Settings = {
    name: checked(args, "stack", /^[A-Za-z][A-Za-z0-9-]{0,39}$/, STACK_NAMES) ?? DEFAULT_STACK,
    architecture: architectureOf(args.text("arch") ?? "arm64"),
    memoryMb: memoryOf(args, pipelines),
    concurrency: countFlag(args, "concurrency", MAX_SHARDS) ?? DEFAULTS.concurrency,
    keepDays: countFlag(args, "keep-days", 36_500) ?? DEFAULTS.keepDays,
    alarmEmail: checked(args, "alarm-email", /^[^@\s]+@[^@\s]+$/, "an email address"),
    readers: readersOf(pipelines),
    inputs: [...locations].flatMap((location) => parseS3(location) ?? []),
    schedules,
  };
  const out = args.text("out");
  return {
    settings,
    requests: new Map(schedules.map(({ request }, index) => [request, scheduled[index]])),
    folder: out === undefined ? inProject("cdk.out") : callerPath(out),
  };
}

const STACK_NAMES = "a letter, then up to 39 letters, digits and hyphens";

function checked(args: Arguments, flag: string, form: RegExp, wanted: string): string | undefined {
  const text = args.text(flag);
  if (text === undefined || form.test(text)) return text;
  throw new InputError(`--${flag} must be ${wanted}, but is "${text}".`);
}

function architectureOf(text: string): Settings["architecture"] {
  const architecture = ARCHITECTURES.find((name) => name === text);
  if (architecture) return architecture;
  throw new InputError(`--arch must be ${ARCHITECTURES.join(" or ")}, but is "${text}".`);
}

function memoryOf(args: Arguments, pipelines: readonly Request[]): number {
  const asked = Math.max(...pipelines.map(({ config }) => config.memoryMb));
  const given = countFlag(args, "memory") ?? asked;
  if (configSchema.shape.memoryMb.safeParse(given).success) return given;
  throw new InputError(`--memory must be from 128 to 10240, but is ${given}.`);
}

function schedulesOf(pipelines: readonly Request[]): Schedule[] {
  const files = new Map<string, string>();
  return pipelines.map(({ config, source }) => {
    const name = slugOf(config.name);
    if (files.has(name)) {
      throw new InputError(
        `${files.get(name)} and ${source.name} would both be scheduled as "${name}". Give each ` +
          "its own name:.",
      );
    }
    files.set(name, source.name);
    const { cron, timezone } = config.schedule!;
    const request = `requests/scheduled/${name}.json`;
    return {
      name,
      expression: toEventBridgeCron(cron),
      timezone: toEventBridgeZone(timezone),
      request,
    };
  });
}

function readersOf(pipelines: readonly Request[]): Reader[] {
  const pairs = pipelines.flatMap(({ config: { name, notify } }) =>
    typeof notify === "object" ? [notify.email].flat().map((email) => [email, slugOf(name)]) : []
  );
  return [...Map.groupBy(pairs, ([email]) => email)]
    .map(([email, own]) => ({ email, pipelines: [...new Set(own.map(([, name]) => name))] }));
}

/** Stores what each schedule runs. Its files in S3 stay where they are, so that changes are seen. */
export async function storeRequests(
  store: Store,
  { requests }: Pick<Deployment, "requests">,
): Promise<void> {
  for (const [key, request] of requests) {
    await uploadRequest(store, key, request, (location) => parseS3(location) !== undefined);
  }
}
