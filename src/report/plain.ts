/** The report's answer in plain text, for a terminal or a message. @module */
import type { CellResult, Results } from "../pipeline/mod.ts";
import { printable } from "../text/mod.ts";
import { factsOf, leadingCell } from "./facts.ts";
import {
  caveat,
  headline,
  nearBest,
  NO_EVIDENCE,
  REPLAY_LIMITS,
  SCHEDULE_LIMITS,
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

/** What to do, what it buys and how far to trust that. */
export interface Decision {
  readonly answer: string;
  /** The whole plan, summed by account or community, those that regain most first. */
  readonly steps: readonly string[];
  readonly limits: string;
}

function answerOf(cells: readonly CellResult[], cell: CellResult, taken?: Taken): string {
  const facts = factsOf(cell);
  const which = cells.length > 1 && `This is cell ${cells.indexOf(cell) + 1} of ${cells.length}.`;
  return [headline(facts, taken).join(""), caveat(facts), which].filter(Boolean).join(" ");
}

/** A run's answer in a few sentences. */
export function headlineOf({ cells }: Results): string {
  return cells.length > 0 ? answerOf(cells, leadingCell(cells)) : "No cell was finished.";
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

/** The decision for one of a run's cells, whose plan has these lines. */
export function decisionOf(
  { cells }: Results,
  cell: CellResult,
  lines: readonly PlanLine[],
): Decision {
  const facts = factsOf(cell);
  const isCommunity = facts.model !== "user";
  const count = (kind: keyof Taken) => lines.filter(({ action }) => action === kind).length;
  const taken = { block: count("block"), suspend: count("suspend"), throttle: count("throttle") };
  const names = new Map(
    isCommunity ? [] : lines.flatMap((one) => [[one.from, one.fromName], [one.to, one.toName]]),
  );
  const who = (id: string) => whoIs(id, names.get(id));
  const steps = stepsOf(actionsOf(lines)).map(({ on, others, ...rest }) => {
    const step = { ...rest, on: who(on), others: others.map(who) };
    const [before, after] = stepWords(step, isCommunity);
    const { id, name } = step.on;
    const text = [`${before} ${name ? `${name} (${id})` : id}`, after.join("")].filter(Boolean)
      .join(", ");
    return printable(`${text}: regained ${stepRegained(step, facts)}`);
  });
  const limits = [
    nearBest(facts),
    facts.backtest && REPLAY_LIMITS,
    facts.backtest && facts.horizon && SCHEDULE_LIMITS,
    !isCommunity && steps.length > 0 && NO_EVIDENCE,
  ];
  return { answer: answerOf(cells, cell, taken), steps, limits: limits.filter(Boolean).join(" ") };
}
