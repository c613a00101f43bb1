/** What to say when a run's tasks outgrow their memory. @module */
import { InputError } from "../../common/mod.ts";
import { MOST_MEMORY_MB, type Need } from "../../saa/mod.ts";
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
