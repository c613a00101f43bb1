/** The first steps of a standing plan on a log: the fit, and then the sizes that it calls for. @module */
import type { FitSummary } from "../../log/mod.ts";
import type { Config } from "../config/mod.ts";
import { type Cell, sizeOptionsOf, sizingOf, spreadOf } from "../manifest/mod.ts";
import { jobOf, KINDS } from "./kinds/mod.ts";
import { needOne, type Steps, together } from "./steps.ts";

/** A cell that can be solved and scored. */
export interface FittedCell extends Cell {
  readonly fit?: FitSummary;
}

/** A cell with its log's fit, in each of its worlds. One that needs none, or has it, is as it was. */
export function* withFit(config: Config, cell: Cell): Steps<FittedCell> {
  const { log, parameters, problem: { graph, fit: isFitted } } = cell;
  if (!log || isFitted || parameters.horizon) return cell;
  const task = { problem: { graph }, log: log.hash, network: log.network };
  const job = jobOf(KINDS.fit, task, `the fit of ${cell.id}`, cell);
  const { summary } = yield* needOne(job);
  const [own, ...worlds] = yield* together(
    [cell, ...cell.worlds ?? []].map((one) => sized(config, one, job.key)),
  );
  return { ...own, fit: summary, worlds: cell.worlds && worlds };
}

function* sized(config: Config, cell: Cell, fit: string): Steps<Cell> {
  const problem = { ...cell.problem, fit };
  const task = { problem: spreadOf(problem), options: sizeOptionsOf(config, cell.parameters) };
  const { measured } = yield* needOne(jobOf(KINDS.pilot, task, `the pilot of ${cell.id}`, cell));
  return { ...cell, problem, ...measured && sizingOf(config, cell.parameters, measured) };
}
