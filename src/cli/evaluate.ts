import { basename } from "node:path";
import { InputError } from "../common/mod.ts";
import { evaluateLocally, type Evaluation, withScratchStore } from "../engine/local/mod.ts";
import { expandGrid, LIMITS, loadConfig, pickCell } from "../pipeline/mod.ts";
import { readLocation } from "../store/mod.ts";
import { counted, formatJson } from "../text/mod.ts";
import { formatColumns } from "./columns.ts";
import { callerPath, type Command, countFlag } from "./command.ts";
import { CELL_FLAG, interruptibly, WORKERS_FLAG } from "./local.ts";
import { formatEstimate } from "./results.ts";

export const command: Command = {
  summary: "Score any plan on a config's one cell.",
  operands: ["CONFIG"],
  flags: {
    plan: { value: "FILE", help: "required: rows block,U,V and suspend,U and throttle,U" },
    "skip-missing": { help: "count the rows whose user or arc is gone, and score the rest" },
    scenarios: { value: "N", help: "the sample's size (default: the config's final sample)" },
    cell: CELL_FLAG,
    workers: WORKERS_FLAG,
    json: { help: "print JSON" },
  },
  examples: [
    "firebreak evaluate pipeline.yaml --plan plan.csv",
    "firebreak evaluate study.yaml --cell 3 --plan plan.csv --scenarios 200000 --json",
  ],
  async run(args) {
    const [plan, cell] = [args.text("plan"), args.text("cell")];
    if (!plan) throw new InputError("evaluate needs --plan FILE, with the columns action,from,to.");
    const scenarios = countFlag(args, "scenarios", LIMITS.evaluationScenarios);
    const whole = await loadConfig(callerPath(args.operands[0]));
    const request = cell ? pickCell(whole, cell) : whole;
    const file = { name: basename(plan), bytes: await readLocation(callerPath(plan)) };
    const evaluation = await interruptibly(
      args,
      "Stopped.",
      (options) =>
        withScratchStore((store) =>
          evaluateLocally(request, file, store, {
            ...options,
            scenarios,
            skipMissing: args.has("skip-missing"),
          })
        ),
    );
    for (const note of evaluation.notes) console.error(`Note: ${note}`);
    const [{ horizon }] = expandGrid(request.config);
    console.log(args.has("json") ? formatJson(evaluation) : describe(evaluation, horizon));
    return 0;
  },
};

function describe(
  { baseline, reached, prevented, scenarios, ...plan }: Evaluation,
  horizon?: string,
): string {
  const basis = scenarios === null
    ? "exactly"
    : `on ${counted(scenarios, "scenario")}, with 95% intervals`;
  const counts = horizon
    ? `Harmful shares forecast for the next ${horizon}`
    : `Expected targets reached, ${basis}`;
  const figures = formatColumns([
    ["with no plan", formatEstimate(baseline)],
    ["with the plan", formatEstimate(reached)],
    ["prevented", formatEstimate(prevented)],
  ]);
  const { edgeCost, sourceCost, accountCost } = plan;
  const deeds = [
    edgeCost > 0 && `blocks ${counted(edgeCost, "arc")}`,
    sourceCost > 0 && `suspends ${counted(sourceCost, accountCost > 0 ? "source" : "user")}`,
    accountCost > 0 && `spends ${accountCost} on accounts`,
  ].filter((deed) => deed !== false);
  return `The plan ${new Intl.ListFormat("en-GB").format(deeds) || "does nothing"}. ` +
    `${counts}:\n${figures}`;
}
