/** Tables with a row for each user: chances of starting the news, and accounts. @module */
import { InputError } from "../../common/mod.ts";
import { findUser } from "../../graph/mod.ts";
import { errorAt, parseNumber, quote, readTable, type TableOptions } from "../../text/mod.ts";
import { type Intake, readFile } from "./source.ts";
import { findUsers, type Population } from "./users.ts";

/** Costs are summed in 32 bits. */
const MOST_COST = 1_000_000;

/** The users who may start the news, in rising order, and the chance that each does. */
export interface StartChances {
  readonly users: readonly number[];
  readonly chances: readonly number[];
}

/** A figure or a text for some users, in rising order of user. */
export type ByUser<Value> = readonly (readonly [user: number, value: Value])[];

/** Reads `sources: { chances }`. @throws {InputError} */
export async function readChances(
  intake: Intake,
  path: string,
  population: Population,
): Promise<StartChances> {
  const chance = { name: "chance", synonyms: ["probability", "prob", "p", "startchance"] };
  const { name, rows } = await readByUser(intake, path, population, "source", [chance]);
  const starters = rows.map(({ user, cells: [id, typed], line }) => {
    const chance = parseNumber(typed);
    if (chance >= 0 && chance <= 1) return { user, chance };
    const percent = chance > 1 && chance <= 100 && !typed.endsWith("%");
    const fix = percent ? `For ${chance}%, write ${parseNumber(`${typed}%`)}.` : "Correct the row.";
    const fault = `must be between 0 and 1, but is ${typed ? quote(typed) : "empty"}`;
    throw errorAt(name, line, `the chance of ${quote(id)} ${fault}. ${fix}`);
  }).filter(({ chance }) => chance > 0);
  if (starters.length === 0 && !population.isPartial) {
    throw new InputError(`${name} gives nobody a chance above 0. Add rows such as alice,0.1.`);
  }
  return { users: starters.map(({ user }) => user), chances: starters.map(({ chance }) => chance) };
}

/** Reads `accounts`: the names that are given, and the costs that are not 1. @throws {InputError} */
export async function readAccounts(
  intake: Intake,
  path: string,
  population: Population,
): Promise<{ names: ByUser<string>; costs: ByUser<number> }> {
  const { name, rows, found } = await readByUser(intake, path, population, "account", [
    { name: "name", synonyms: ["displayname", "screenname", "handle", "label"], optional: true },
    { name: "cost", synonyms: ["price"], optional: true },
  ]);
  if (found.slice(1).every((column) => column === undefined)) {
    throw new InputError(`${name} has no column name or cost. Give it a header: user,name,cost.`);
  }
  const costs = rows.map(({ user, cells: [id, , typed], line }) => {
    const cost = typed ? parseNumber(typed) : 1;
    // 1,000 is a thousand to some and one to others.
    const isPlain = !/[.,]\d{3}$|%$/.test(typed);
    if (isPlain && Number.isInteger(cost) && cost >= 1 && cost <= MOST_COST) {
      return [user, cost] as const;
    }
    const fix = cost === 0
      ? "Give the cheapest accounts 1, and scale the others and accountBudget to match."
      : "Write it in plain digits, scaling all costs and accountBudget if need be.";
    const range = `a whole number from 1 to ${MOST_COST.toLocaleString("en")}`;
    throw errorAt(
      name,
      line,
      `the cost of ${quote(id)} must be ${range}, but is ${quote(typed)}. ${fix}`,
    );
  });
  return {
    names: rows.filter(({ cells }) => cells[1]).map(({ user, cells }) => [user, cells[1]]),
    costs: costs.filter(([, cost]) => cost !== 1),
  };
}

/** A table's rows, one for each user, in rising order of user. The first column is the user's id. */
async function readByUser(
  intake: Intake,
  path: string,
  population: Population,
  role: string,
  others: Exclude<TableOptions["columns"], (header: never) => unknown>,
) {
  const { bytes, name } = await readFile(intake, path);
  const { rows, notes, found } = await readTable(bytes, {
    name,
    columns: ["user", ...others],
    isUser: (id) => findUser(population.graph, id) >= 0,
  });
  intake.notes.push(...notes);
  const ids = rows.map(({ cells }) => cells[0]);
  const users = findUsers(intake, population, role, ids, (index) => `${name}:${rows[index].line}`);
  const byUser = new Map<number, typeof rows[number] & { user: number }>();
  rows.forEach((row, index) => {
    const [user, earlier] = [users[index], byUser.get(users[index])];
    if (earlier?.cells.some((cell, column) => cell !== row.cells[column])) {
      const fault = `${quote(ids[index])} has other values on line ${earlier.line}`;
      throw errorAt(name, row.line, `${fault}. Keep one row for each user.`);
    }
    if (user >= 0) byUser.set(user, { ...row, user });
  });
  return { name, found, rows: [...byUser.values()].sort((a, b) => a.user - b.user) };
}
