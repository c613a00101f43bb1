/** The rows of a plan's file: a table of actions, or a list of the accounts to suspend. @module */
import { InputError, nearest } from "../../common/mod.ts";
import { errorAt, nameKey, quote, readIdList, readTable } from "../../text/mod.ts";

const COLUMNS = ["action", "from", "to"];
const ACTIONS = ["block", "suspend", "throttle"] as const;

/** One row of a plan. Only a block has `to`. */
export interface PlanRow {
  readonly action: typeof ACTIONS[number];
  readonly from: string;
  readonly to?: string;
}

/** A plan's file. */
export interface PlanFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** A file's rows, with their lines. */
interface Read {
  readonly rows: (PlanRow & { line: number })[];
  readonly notes: string[];
}

/** The rows of a table of actions. @throws {InputError} */
export async function readPlanRows(
  { name, bytes }: PlanFile,
): Promise<Read> {
  const table = await readTable(bytes, { name, columns: COLUMNS, isRagged: true });
  const rows = table.rows.map(({ cells: [typed, from, to], line }) => {
    const action = ACTIONS.find((action) => action === typed.toLowerCase());
    if (!action) {
      const meant = nearest(typed.toLowerCase(), ACTIONS);
      const fix = meant ? `Did you mean ${meant}?` : "Write block,U,V or suspend,U or throttle,U.";
      throw errorAt(name, line, `${quote(typed)} is no action. ${fix}`);
    }
    if (!from || Boolean(to) !== (action === "block")) {
      const form = action === "block" ? "two users: block,U,V" : `one user: ${action},U`;
      throw errorAt(name, line, `${action} takes ${form}.`);
    }
    return { action, from, ...(to && { to }), line } as const;
  });
  return { rows, notes: table.notes };
}

/**
 * The rows of a table of actions, or else of a list of ids. A table with a fault is refused, and
 * never taken for a list.
 *
 * @throws {InputError}
 */
export async function readPlanOrList(file: PlanFile): Promise<Read> {
  const asPlan = await orRefusal(readPlanRows(file));
  if (!(asPlan instanceof InputError)) return asPlan;
  if (await hasActions(file)) throw asPlan;
  const list = await orRefusal(readIdList(file.bytes, file.name));
  if (list instanceof InputError) {
    if (list.message === asPlan.message) throw list;
    throw new InputError(`${list.message} For other actions, use the columns ${COLUMNS}.`);
  }
  const { ids, header, notes } = list, names = header?.map(nameKey) ?? [];
  const hasArcs = names.includes("to") || (names.includes("source") && names.includes("target"));
  if (names.includes("action") || hasArcs || (!header && ids.length === 0)) throw asPlan;
  return { rows: ids.map(({ id, line }) => ({ action: "suspend", from: id, line })), notes };
}

/** Whether a file has a column called `action`, or most of its rows have one, however misspelt. */
async function hasActions({ name, bytes }: PlanFile): Promise<boolean> {
  const table = await orRefusal(readTable(bytes, { name, columns: COLUMNS }));
  if (table instanceof InputError) return false;
  const acting = table.rows.filter(({ cells: [typed, from] }) => from && nearest(typed, ACTIONS));
  return nameKey(String(table.found[0])) === "action" || 2 * acting.length > table.rows.length;
}

async function orRefusal<Result>(reading: Promise<Result>): Promise<Result | InputError> {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
