/** What a reader should know about a cell before trusting its figures. @module */
import { storiesInWords } from "../../log/mod.ts";
import { type Instance, valueAt, type Values } from "../../model/mod.ts";
import { counted } from "../../text/mod.ts";
import { secondsIn } from "../config/mod.ts";
import type { AuditDraws, Finished, Tested } from "../tasks/mod.ts";
import type { CellResult } from "./results.ts";
import { showValue } from "./tables.ts";

type Result = Omit<CellResult, "notes">;

/** The audit warns when reach differs by more than this fraction… */
const AUDIT_DEVIATION = 0.1;
/** …or when the plan surely prevents less than this fraction of what the model says. */
const AUDIT_PREVENTED = 0.5;
/** A gap is worth explaining when less than this fraction is shown to be captured. */
const WELL_CAPTURED = 0.8;

const AUDIT_WORDS: Readonly<Record<AuditDraws, string>> = {
  tied: "with tied draws",
  independentBetween: "with independent draws between communities",
  independentEverywhere: "with independent draws on every arc",
};

/** A cell's notes, in sentences. `turn` says how to turn the arcs round. */
export function notesOn(
  result: Result,
  finished: Finished,
  instance: Instance,
  turn?: string,
): string[] {
  return [
    ...onLog(finished),
    ...onModel(result, instance, turn),
    ...onBudgets(result, instance),
    ...onTrials(result),
    ...onWorlds(result),
    ...onGap(result, finished),
    ...onAudit(result),
  ];
}

function* onLog(
  finished: Finished,
): Generator<string> {
  const { log, parameters } = finished.cell;
  const { horizon, delay, collateralWeight } = parameters;
  yield* onLinks(finished.cell);
  if (collateralWeight && !log?.benign) {
    yield "collateralWeight has no effect, as no story is benign. Name the benign labels under " +
      "log.labels.";
  }
  if (horizon && secondsIn(delay) === 0) {
    yield "With no delay, every story was taken as known to be harmful from its first row. Set delay " +
      "to the time that labelling takes, such as 6h, or the figures will flatter the plan.";
  }
  if (finished.backtest) yield* onReplay(finished.backtest);
}

/** What a log with no parents cannot show. */
export function* onLinks(
  { log, parameters: { accountAction } }: Finished["cell"],
): Generator<string> {
  if (log?.hasLinks === false) {
    yield "The log has no parents and no network, so only an account's own shares count, and none " +
      "that it passes on. For those, add a parent column, or graph: { path: follows.csv }. Until " +
      "then, the most reshared accounts are taken to be those that shared most.";
    if (accountAction === "throttle") {
      yield "A throttle stops only reshares, so here it prevents nothing. Use accountAction: suspend.";
    }
  }
}

/** What a replay had too little of. */
export function* onReplay({ replayed, acted }: Tested): Generator<string> {
  if (acted) {
    yield `In the backtest's time, real action was taken on ${counted(acted, "account")}. What ` +
      "that stopped is not in the log, so the replay shows only what a plan would have added.";
  }
  if (replayed.restsOnFew) {
    yield `Too few stories carry the backtest's result: ${storiesInWords(replayed.stories)} ` +
      "cannot tell what the plan prevents, and its intervals may be too narrow. Backtest over a " +
      "longer time, or on more stories.";
  }
  if (replayed.benignShares === 0) {
    yield "The backtest met no benign share, so it says nothing of what the plan costs true news.";
  }
}

function* onModel({ baseline }: Result, instance: Instance, turn?: string): Generator<string> {
  if (instance.weight.every((targets) => targets === 0)) {
    yield "There are no targets: every user who could be one is a source.";
  } else if (baseline.high === 0) {
    const fix = turn
      ? `If the arcs point the other way, ${turn}. If they go both ways, set graph.directed to false.`
      : "Check the sources, and which way the arcs point.";
    yield `News reached no target even with no plan. ${fix}`;
  }
  if (instance.weight.length === 1 && valueAt(instance.nodeCost, 0) > 1) {
    yield "The graph is one community, so there is no arc to block. Try level: user.";
  }
  if ("averaged" in instance && instance.averaged) {
    yield "Tied arcs between two communities have unequal probabilities, so their mean is used.";
  }
}

function* onBudgets(result: Result, instance: Instance): Generator<string> {
  const { parameters, edgeCost, sourceCost, accountCost, reached } = result;
  const { edgeBudget, sourceBudget, accountBudget = 0, sources, nodeCost, arcCost } = instance;
  if (edgeBudget === 0 && sourceBudget === 0 && accountBudget === 0) {
    const others = parameters.horizon ? "" : ", edgeBudget or sourceBudget";
    yield `Every budget is 0, so the plan is empty. Set accountBudget${others}.`;
  }
  if (reached.mean === 0) return;
  if (accountBudget > 0 && accountCost === 0) {
    const cheapest = least(instance.accountCost ?? 1);
    yield cheapest > accountBudget
      ? `accountBudget ${accountBudget} buys nothing: the cheapest account costs ${cheapest}.`
      : "accountBudget buys nothing: no account that it can pay for was found to help.";
  }
  if (edgeBudget > 0 && edgeCost === 0) {
    yield instance.heads.length > 0 && least(arcCost) > edgeBudget
      ? `edgeBudget ${parameters.edgeBudget} buys nothing: the cheapest link between two ` +
        `communities costs ${counted(least(arcCost), "arc")}.`
      : "edgeBudget buys nothing: no arc that it can pay for was found to help.";
  }
  if (sourceBudget > 0 && sourceCost === 0) {
    const cheapest = least(sources.map((source) => valueAt(nodeCost, source)));
    yield cheapest > sourceBudget
      ? `sourceBudget ${parameters.sourceBudget} buys nothing: a community is suspended whole, ` +
        `and the smallest source community has ${counted(cheapest, "user")}.`
      : "sourceBudget buys nothing: no suspension that it can pay for was found to help.";
  }
}

function least(costs: Values): number {
  if (typeof costs === "number") return costs;
  return (costs as Int32Array).reduce((a, b) => Math.min(a, b), Infinity);
}

function* onWorlds({ worlds = [] }: Result): Generator<string> {
  for (const { parameters } of worlds.filter(({ share }) => share === null)) {
    const world = Object.entries(parameters).map(([key, value]) => `${key} ${showValue(value)}`);
    yield `Nothing can be prevented in the world with ${world.join(", ")}, so it is left out of ` +
      "the least share.";
  }
}

function* onTrials({ trials, timedOut }: Result): Generator<string> {
  if (trials.length === 1) {
    yield "One trial cannot show how much the bound varies, so its interval is as wide as can be. " +
      "Use saa.trials of 2 or more.";
  }
  if (timedOut) {
    yield "A trial ran out of time. Its plan and its bound hold, but may be weak and may differ on " +
      "another machine. Raise solver.timeLimit.";
  }
}

function* onGap(result: Result, { cell, solved }: Finished): Generator<string> {
  const { captured, capturedLow, robust, trials } = result;
  // A robust plan gives some of its own world up on purpose.
  if (captured === null || captured >= WELL_CAPTURED || robust) return;
  if (cell.parameters.horizon) {
    return yield "A lower solver.gap would bring the plan nearer its bound.";
  }
  const fix = {
    work: cell.precision === undefined
      ? " A finer precision, or more saa.scenarios, would narrow that."
      : ` precision: ${cell.precision / 2} would narrow that, in about twice the time.`,
    memory: " A higher memoryMb would narrow that.",
  };
  // Trials that are all closed have no slack, so what is left is the luck of their samples.
  const cause = cell.heldBy ?? (trials.every(({ status }) => status === "closed") && "work");
  const least = Math.floor(1000 * capturedLow!) / 10;
  yield `This plan gets at least ${least}% of the best plan's effect, and no more is proven. The rest may ` +
    `be a better plan, or only a loose bound.${cause ? fix[cause] : ""}`;
  yield* new Set(solved.flatMap(({ note }) => note ?? []));
}

/** One note at most. Tied draws come first, as they disagree only if the communities are unsound. */
function* onAudit({ audit, prevented }: Result): Generator<string> {
  const order = ["tied", "independentEverywhere", "independentBetween"] as const;
  const faults = (audit ? order : []).flatMap((draws) => {
    const { deviation, prevented: audited } = audit![draws];
    const side = deviation! > 0 ? "above" : "below";
    const found = [
      Math.abs(deviation ?? 0) > AUDIT_DEVIATION &&
      `reach is over ${100 * AUDIT_DEVIATION}% ${side} the community model's`,
      audited.high < AUDIT_PREVENTED * prevented.low &&
      "the plan prevents under half of what the community model says",
    ].filter(Boolean);
    return found.length > 0 ? `${AUDIT_WORDS[draws]}, ${found.join(", and ")}` : [];
  });
  if (faults.length > 0) yield `Audit: on the user graph ${faults[0]}. Try level: user.`;
}
