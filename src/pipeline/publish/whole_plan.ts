/** Tells a plan's file that is cut short from a shorter plan, by the run's other outputs. @module */
import { InputError } from "../../common/mod.ts";
import { planFile } from "./outputs.ts";
import type { CellResult } from "./results.ts";

const [NEWLINE, QUOTE] = [0x0a, 0x22];

/** A plan's file is not all that its run wrote. */
export class DamagedPlanError extends InputError {}

/**
 * A reader of one run's plans, which throws a {@link DamagedPlanError} for one that is cut short.
 *
 * @param place the run or its folder, for the message
 * @param read gives an output by its name
 */
export function planChecker(
  place: string,
  read: (name: string) => Promise<Uint8Array>,
): (cell: CellResult) => Promise<Uint8Array> {
  let tabled: Promise<ReadonlyMap<string, number>> | undefined;
  return async ({ id, edgeCost, sourceCost, accountCost }) => {
    const bytes = await read(planFile(id));
    // An account can have any cost, so only the table of all plans tells how many there are.
    const listed = accountCost > 0 ? (await (tabled ??= rowsByCell(read))).get(id) : undefined;
    if (wholeLines(bytes) > (listed ?? edgeCost + sourceCost)) return bytes;
    throw new DamagedPlanError(
      `${planFile(id)} of ${place} is damaged: it is cut short. Restore it, or run its config ` +
        "again.",
    );
  };
}

/** The lines of a CSV file that have their end. */
function wholeLines(bytes: Uint8Array): number {
  let [lines, isQuoted] = [0, false];
  for (const byte of bytes) {
    if (byte === QUOTE) isQuoted = !isQuoted;
    else if (byte === NEWLINE && !isQuoted) lines++;
  }
  return lines;
}

/** Empty if `plans.parquet` cannot be read, which says nothing against a plan. */
async function rowsByCell(
  read: (name: string) => Promise<Uint8Array>,
): Promise<ReadonlyMap<string, number>> {
  const { parquetRead } = await import("hyparquet");
  const rows = new Map<string, number>();
  try {
    await parquetRead({
      file: new Uint8Array(await read("plans.parquet")).buffer,
      columns: ["cell"],
      onChunk({ columnData }) {
        for (const id of columnData) rows.set(id, (rows.get(id) ?? 0) + 1);
      },
    });
  } catch {
    rows.clear();
  }
  return rows;
}
