/** What to say when a run's tasks outgrow their memory. @module */
import { InputError } from "../../common/mod.ts";
import { MOST_MEMORY_MB, type Need } from "../../saa/mod.ts";
import { counted } from "../../text/mod.ts";
import type { Config } from "../config/mod.ts";
import { type LogSize, reasonForWhole, slicesFor } from "../inputs/mod.ts";
import type { Cell } from "./types.ts";

function largestNeed(cells: readonly Cell[]): Need {
  const needs = cells.flatMap((cell) => [cell, ...cell.worlds ?? []]).map(({ memory }) => memory);
  const most = (key: keyof Need) => needs.reduce((mb, need) => Math.max(mb, need?.[key] ?? 0), 0);
  return { least: most("least"), enough: most("enough") };
}

/** A note, if the cells' tasks may pass `memoryMb`. */
export function memoryNotes(cells: readonly Cell[], memoryMb: number): string[] {
  const { enough } = largestNeed(cells);
  if (enough <= memoryMb) return [];
  const fix = enough <= MOST_MEMORY_MB
    ? `For a true price, and before a run on AWS, set memoryMb: ${enough}.`
    : `No function on AWS has more than ${MOST_MEMORY_MB} MB.`;
  return [
    `A task on this network may take up to ${enough} MB, but memoryMb is ${memoryMb}. ${fix}`,
  ];
}

/** Refuses cells that would kill a function with this much memory. @throws {InputError} */
export function checkMemory(cells: readonly Cell[], functionMb: number): void {
  const { least, enough } = largestNeed(cells);
  if (least <= functionMb) return;
  const fix = enough <= MOST_MEMORY_MB
    ? `Deploy again with --memory ${enough}.`
    : "Run it on a machine of your own, or plan on communities or on a part of the network.";
  throw new InputError(
    `A task on this network needs at least ${least} MB, but each function has ${functionMb}. ${fix}`,
  );
}

/** What a function takes for a log that it holds whole, in MB. See docs/reference/benchmarks.md. */
const WHOLE_LOG = { base: 250, perRow: 4.5e-4, step: 256 };

/**
 * A note, if a log that must be whole in one function may pass `memoryMb`.
 *
 * @param functionMb what a function has, if it would be killed past that
 * @throws {InputError} if it would
 */
export function checkFitMemory(config: Config, size: LogSize, functionMb = Infinity): string[] {
  const { name, rows } = size, { base, perRow, step } = WHOLE_LOG;
  const [reason, count] = [reasonForWhole(config, size), slicesFor(config, size)];
  const need = step * Math.ceil((base + perRow * rows / (reason ? 1 : count)) / step);
  if (need <= Math.min(functionMb, Math.max(config.memoryMb, 2 * step))) return [];
  const needs = `${name} has ${counted(rows, "row")}, which take up to ${need} MB` +
    (reason ? ` for ${reason}, or` : " at once. Lower log.sliceRows, or");
  if (need > functionMb) throw new InputError(`${needs} deploy again with --memory ${need}.`);
  return [`${needs} set memoryMb: ${need} for a true price, and before a run on AWS.`];
}
