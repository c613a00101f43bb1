import { InputError } from "../../common/mod.ts";
import { compareIds } from "../../graph/mod.ts";
import { hashOf } from "../records/mod.ts";
import { LIMITS } from "./limits.ts";
import type { Parameters } from "./parameters.ts";
import { AXES, type Config } from "./schema.ts";

type Axis = keyof typeof AXES;
type Range = { readonly from: number; readonly to: number; readonly step: number };
type Values = readonly unknown[] | Range;

/**
 * A config's cells: the union of its products, in order, each cell once.
 *
 * @param place where the grid stands, for the message when it is too large
 */
export function expandGrid(config: Config, place = "grid"): Parameters[] {
  const products = [config.grid].flat().map((product) =>
    (Object.keys(AXES) as Axis[]).map((axis): [Axis, Values] => [
      axis,
      product[axis] ?? [config[axis]],
    ])
  );
  const size = products.reduce(
    (sum, axes) => sum + axes.reduce((cells, [, values]) => cells * lengthOf(values), 1),
    0,
  );
  if (size > LIMITS.cells) {
    throw new InputError(
      `${place}: the grid has ${size.toLocaleString("en")} cells, and the limit is ` +
        `${LIMITS.cells.toLocaleString("en")}. Use larger steps, or split it into several files.`,
    );
  }
  const { targets, suspension, randomSeed } = config;
  const cells = new Map<string, Parameters>();
  for (const axes of products) {
    let combinations: object[] = [{}];
    for (const [axis, values] of axes) {
      const list = listOf(values);
      combinations = combinations.flatMap((cell) => list.map((one) => ({ ...cell, [axis]: one })));
    }
    for (const combination of combinations) {
      const cell = { ...combination, targets, suspension, randomSeed } as Parameters;
      const identity = identityOf(cell);
      if (!cells.has(identity)) cells.set(identity, cell);
    }
  }
  return [...cells.values()];
}

/** A name that is safe for a file, and stays the same when the grid around the cell changes. */
export function cellId(cell: Parameters): string {
  const chance = (value: Parameters["disbelief"]) =>
    typeof value === "number" ? value : typeof value === "string" ? "wc" : "col";
  const budget = (value: Parameters["edgeBudget"]) => value === "unlimited" ? "all" : value;
  return [
    cell.level,
    cell.method,
    `d${chance(cell.disbelief)}`,
    `s${chance(cell.success)}`,
    `e${budget(cell.edgeBudget)}`,
    ...(cell.sourceBudget === 0 ? [] : [`u${budget(cell.sourceBudget)}`]),
    identityOf(cell).slice(0, 8),
  ].join("-");
}

/** A cell as the outputs show it: with no folder of this machine. */
export function withoutFolders(cell: Parameters): Parameters {
  const shorten = <Users>(users: Users) =>
    typeof users === "object" && users && "path" in users
      ? { path: String(users.path).replace(/^(\/|s3:|[A-Za-z]:\\)(.*[\\/])?/, "") }
      : users;
  return { ...cell, sources: shorten(cell.sources), targets: shorten(cell.targets) };
}

/** Equal for cells that ask the same: the order of ids, and coupling at user level, are nothing. */
function identityOf(cell: Parameters): string {
  const { sources, targets, coupling, level } = cell;
  return hashOf({
    ...cell,
    coupling: level === "community" ? coupling : undefined,
    sources: usersIdentity(sources),
    targets: typeof targets === "string" ? targets : usersIdentity(targets),
  });
}

/** Cells share their lists of ids, which can be long, so each list is hashed once. */
const identities = new WeakMap<object, string>();

function usersIdentity(users: Parameters["sources"]): string {
  const identity = identities.get(users) ??
    hashOf("ids" in users ? [...new Set(users.ids)].sort(compareIds) : users);
  identities.set(users, identity);
  return identity;
}

function lengthOf(values: Values): number {
  if ("length" in values) return values.length;
  return Math.floor((values.to - values.from) / values.step + 1e-9) + 1;
}

/** Rounds, so that 0.1 + 2 × 0.1 is the 0.3 that a list would have held. */
function listOf(values: Values): readonly unknown[] {
  if ("length" in values) return values;
  const valueAt = (index: number) => Number((values.from + index * values.step).toPrecision(12));
  return Array.from({ length: lengthOf(values) }, (_, index) => valueAt(index));
}
