/** The report's answer in plain text, for a terminal or a message. @module */
import type { CellResult, Results } from "../pipeline/mod.ts";
import { printable } from "../text/mod.ts";
import { factsOf, isFitPoor, leadingCell } from "./facts.ts";
import {
  caveat,
  FLAGS,
  headline,
  inBrief,
  nearBest,
  NO_EVIDENCE,
  POOR_FIT,
  REPLAY_LIMITS,
  SCHEDULE_LIMITS,
  sinceActing,
  stepRegained,
  stepWords,
  type Taken,
} from "./page/mod.ts";
import { whoIs } from "./plans.ts";
import { type NodeAction, stepsOf } from "./steps.ts";

/** One row of a plan's file. A column that the file lacks is empty. */
export type PlanLine = Readonly<
  Record<"action" | "from" | "to" | "regained" | "group" | "fromName" | "toName", string>
>;

/** One row of a cell's file in `accounts/`. */
export type AccountLine = Readonly<
  Record<"user" | "name" | "stories" | "started" | "reshares" | "flags", string>
>;

/** What to do, what it buys and how far to trust that. */
export interface Decision {
  readonly answer: string;
  /** The whole plan, summed by account or community, those that regain most first. */
  readonly steps: readonly string[];
  readonly limits: string;
  /** What the log has shown since the actions in `acted`. */
  readonly observed?: string;
}

function answerOf(results: Results, cell: CellResult, taken?: Taken): string {
  const facts = factsOf(cell), { cells } = results;
  const warning = isFitPoor(results) && facts.basis === "log" && !facts.horizon && POOR_FIT;
  const which = cells.length > 1 && `This is plan ${cells.indexOf(cell) + 1} of ${cells.length}.`;
  return [headline(facts, taken).join(""), caveat(facts), warning, which].filter(Boolean).join(" ");
}

/** A run's answer in a few sentences. */
export function headlineOf(results: Results): string {
  const { cells } = results;
  if (cells.length === 0) return "No cell was finished.";
  const cell = leadingCell(cells);
  return `${answerOf(results, cell)} ${nearBest(factsOf(cell))}`;
}

/** The actions of the cell's level: at community level, one spans the lines of a group. */
function actionsOf(lines: readonly PlanLine[]): NodeAction<string>[] {
  const groups = Map.groupBy(lines, (line, i) => line.group ? `${line.action} ${line.group}` : i);
  return [...groups.values()].map(([{ action, from, to, regained, group }, ...rest]) => {
    const ends = group ? group.split(" > ") : [from, to || undefined];
    return {
      action: action as NodeAction<string>["action"],
      from: ends[0]!,
      to: ends[1],
      cost: 1 + rest.length,
      regained: Number(regained),
    };
  });
}

function evidenceOf({ stories, started, reshares, flags }: AccountLine): string {
  const counts = { stories: Number(stories), started: Number(started), reshares: Number(reshares) };
  const raised = Object.entries(FLAGS).filter(([flag]) => flags.includes(flag));
  return [inBrief(counts), ...raised.map(([, words]) => words)].join("; ");
}

/** The decision for one of a run's cells, whose plan has these lines, and on a log these accounts. */
export function decisionOf(
  results: Results,
  cell: CellResult,
  lines: readonly PlanLine[],
  accounts: readonly AccountLine[] = [],
): Decision {
  const facts = factsOf(cell);
  const isCommunity = facts.model !== "user";
  const count = (kind: keyof Taken) => lines.filter(({ action }) => action === kind).length;
  const taken = { block: count("block"), suspend: count("suspend"), throttle: count("throttle") };
  const names = new Map(
    isCommunity ? [] : lines.flatMap((one) => [[one.from, one.fromName], [one.to, one.toName]]),
  );
  const evidence = new Map(isCommunity ? [] : accounts.map((one) => [one.user, one]));
  const who = (id: string) => whoIs(id, names.get(id) || evidence.get(id)?.name);
  const steps = stepsOf(actionsOf(lines)).map(({ on, others, ...rest }) => {
    const step = { ...rest, on: who(on), others: others.map(who) };
    const [before, after] = stepWords(step, isCommunity);
    const { id, name } = step.on;
    const called = name ? `${name} (${id})` : id,
      prevents = `prevents ${stepRegained(step, facts)}`;
    const account = others.length === 0 && evidence.get(on);
    if (account) return printable(`${called}: ${prevents} shares; ${evidenceOf(account)}`);
    const text = [`${before} ${called}`, after.join("")].filter(Boolean).join(", ");
    return printable(`${text}: ${prevents}`);
  });
  const limits = [
    steps.length > 0 &&
    "What a step prevents is what is expected to return if it alone is dropped.",
    nearBest(facts),
    facts.backtest && REPLAY_LIMITS,
    facts.backtest && facts.horizon && SCHEDULE_LIMITS,
    !isCommunity && steps.length > 0 && NO_EVIDENCE,
  ];
  return {
    answer: answerOf(results, cell, taken),
    steps,
    limits: limits.filter(Boolean).join(" "),
    observed: results.acted && sinceActing(results.acted),
  };
}
