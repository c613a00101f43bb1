import { InputError } from "../common/mod.ts";
import { DEFAULT_STACK } from "../engine/cloud/tags.ts";
import { formatDollars, loadConfig, prepareFolder, type RoundStatus } from "../pipeline/mod.ts";
import { callerPath, type Command, DEFAULT_CONFIG } from "./command.ts";
import { deliver, OUT_FLAG } from "./deliver.ts";
import { namedStack } from "./place.ts";
import { progressDisplay } from "./progress.ts";

export const command: Command = {
  summary: "Upload a pipeline and its files, and start it on AWS. Prints the run's id.",
  operands: ["[CONFIG]"],
  flags: {
    stack: {
      value: "NAME",
      help: `the deployed stack (default: $FIREBREAK_STACK, or ${DEFAULT_STACK})`,
    },
    wait: { help: "show progress until the run ends, then fetch its outputs" },
    out: { ...OUT_FLAG, help: `with --wait, ${OUT_FLAG.help}` },
  },
  examples: ["firebreak submit study.yaml", "firebreak submit study.yaml --wait --out results"],
  async run(args) {
    const request = await loadConfig(callerPath(args.operands[0] ?? DEFAULT_CONFIG));
    if (args.has("out")) {
      if (!args.has("wait")) {
        throw new InputError("--out needs --wait, as outputs come at the end.");
      }
      await prepareFolder(callerPath(args.text("out")!));
    }
    const { findStack, submitRun, watchRun } = await import("../engine/cloud/mod.ts");
    const stack = await findStack(namedStack(args) ?? DEFAULT_STACK);
    const run = await submitRun(stack, request);
    console.log(run);
    console.error(
      `Started. To follow it from anywhere: firebreak status ${run} --stack ${stack.name}`,
    );

    const show = roundsDisplay();
    // Even without --wait it stays for the coordinator, so that bad input is reported here.
    for await (const { state, rounds, message, dollars } of watchRun(stack, run)) {
      if (!args.has("wait")) {
        if (state === "running" && rounds.at(-1)!.stage === "read") continue;
        if (state === "running" || state === "done") return 0;
        throw new Error(message);
      }
      show(rounds);
      if (state !== "running") console.error(`Spent: ${formatDollars(dollars)}`);
    }
    return await deliver(args, stack.store, run, Object.values(request.files));
  },
};

/** Shows what has changed since the last look. */
function roundsDisplay(): (rounds: readonly RoundStatus[]) => void {
  const show = progressDisplay();
  const shown: number[] = [];
  return (rounds) =>
    rounds.forEach((round, number) => {
      if (round.shards === 0) return;
      if (shown[number] === undefined) show({ ...round, shardsDone: 0, share: 0 });
      if (round.shardsDone > (shown[number] ?? 0)) show(round);
      shown[number] = round.shardsDone;
    });
}
