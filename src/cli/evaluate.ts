import { basename } from "node:path";
import { InputError } from "../common/mod.ts";
import {
  evaluateLocally,
  type Evaluation,
  HINDSIGHT,
  withScratchStore,
} from "../engine/local/mod.ts";
import { type Backtest, expandGrid, LIMITS, loadConfig, pickCell } from "../pipeline/mod.ts";
import { worstOf } from "../report/mod.ts";
import { readLocation } from "../store/mod.ts";
import { counted, formatJson } from "../text/mod.ts";
import { formatColumns } from "./columns.ts";
import { callerPath, type Command, countFlag } from "./command.ts";
import { CELL_FLAG, interruptibly, WORKERS_FLAG } from "./local.ts";
import { formatEstimate, percent, replayed } from "./results.ts";

export const command: Command = {
  summary: "Score any plan on a config's one cell, and replay it on a log.",
  operands: ["CONFIG"],
  flags: {
    plan: {
      value: "FILE",
      help: "required: ids to suspend, or rows block,U,V and suspend,U and throttle,U",
    },
    "skip-missing": { help: "count the rows whose user or arc is gone, and score the rest" },
    scenarios: { value: "N", help: "the sample's size (default: the config's final sample)" },
    cell: CELL_FLAG,
    workers: WORKERS_FLAG,
    json: { help: "print JSON" },
  },
  examples: [
    "firebreak evaluate pipeline.yaml --plan plan.csv",
    "firebreak evaluate pipeline.yaml --plan our-list.txt",
    "firebreak evaluate study.yaml --cell 3 --plan plan.csv --scenarios 200000 --json",
  ],
  async run(args) {
    const [plan, cell] = [args.text("plan"), args.text("cell")];
    if (!plan) {
      throw new InputError(
        "evaluate needs --plan FILE, with the columns action,from,to or one id a line.",
      );
    }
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
    for (const note of evaluation.notes) {
      if (note !== HINDSIGHT || args.has("json")) console.error(`Note: ${note}`);
    }
    const [{ horizon }] = expandGrid(request.config);
    console.log(args.has("json") ? formatJson(evaluation) : describe(evaluation, horizon));
    return 0;
  },
};

function describe(
  { baseline, reached, prevented, scenarios, backtest, cvar, ...plan }: Evaluation,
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
    ...cvar
      ? [
        [`${worstOf(cvar)}, with no plan`, formatEstimate(cvar.baseline)],
        [`${worstOf(cvar)}, with the plan`, formatEstimate(cvar.reached)],
      ]
      : [],
  ]);
  const { edgeCost, sourceCost, accountCost } = plan;
  const deeds = [
    edgeCost > 0 && `blocks ${counted(edgeCost, "arc")}`,
    sourceCost > 0 && `suspends ${counted(sourceCost, accountCost > 0 ? "source" : "user")}`,
    accountCost > 0 && `spends ${accountCost} on accounts`,
  ].filter((deed) => deed !== false);
  const does = `The plan ${new Intl.ListFormat("en-GB").format(deeds) || "does nothing"}.`;
  if (!backtest) return `${does} ${counts}:\n${figures}`;
  const promise = percent(baseline.mean > 0 ? prevented.mean / baseline.mean : 0, 1);
  return `${does} ${describeReplay(backtest)}\n${HINDSIGHT}\n\n` +
    `The model of the whole log promises ${promise}. ${counts}:\n${figures}`;
}

function describeReplay(backtest: Backtest): string {
  const { from, to, shares, rival, strikes } = backtest;
  const row = (
    name: string,
    { prevented, collateral }: Pick<Backtest, "prevented" | "collateral">,
  ) => [name, replayed(prevented), ...collateral ? [replayed(collateral)] : []];
  const over = ({ lookback }: Backtest["rival"]) => lookback === "all" ? "" : ` (last ${lookback})`;
  const table = formatColumns([
    ["", "harmful prevented", ...backtest.collateral ? ["benign lost"] : []],
    row("the plan", backtest),
    row(`most reshared${over(rival)}`, rival),
    ...strikes ? [row(`most strikes${over(strikes)}`, strikes)] : [],
  ]);
  const renewed = backtest.windows > 1
    ? `, and are made afresh for each of ${backtest.windows} windows`
    : "";
  return `Replayed on ${counted(shares, "harmful share")} from ${from} to ${to}, with 95% ` +
    `intervals:\n${table}\nThe rankings may spend what the plan costs${renewed}. The plan's lead ` +
    `over the most reshared is ${replayed(rival.advantage).replace("%", " points")}.`;
}
