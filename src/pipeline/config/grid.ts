import { InputError } from "../../common/mod.ts";
import { compareIds } from "../../graph/mod.ts";
import { hashOf } from "../records/mod.ts";
import { AXES } from "./axes.ts";
import { LIMITS } from "./limits.ts";
import { OBJECTIVES } from "./methods.ts";
import { type Budget, OPTIONAL_DEFAULTS, type Parameters, type World } from "./parameters.ts";
import type { Config } from "./schema.ts";

type Axis = keyof typeof AXES;
type Range = { readonly from: number; readonly to: number; readonly step: number };
type Values = readonly unknown[] | Range;

/** Products of axes. One that is left out has the single value that a base gives it. */
type Products = readonly Partial<Record<Axis, Values>>[];

const AXIS_NAMES = Object.keys(AXES) as Axis[];
const WORLD_AXES = ["sources", "disbelief", "success", "diffusion"] as const;

/** An axis at one of these values is left out of a cell's id, which is older than the axis. */
const UNNAMED: Partial<Parameters> = {
  accountBudget: 0,
  accountAction: "suspend",
  objective: "expected",
  ...OPTIONAL_DEFAULTS,
};

/**
 * A config's cells: the union of its products, in order, each cell once.
 *
 * @param place where the grid stands, for the message when it is too large
 */
export function expandGrid(config: Config, place = "grid"): Parameters[] {
  const products = [config.grid].flat();
  const size = sizeOf(products);
  if (size > LIMITS.cells) {
    throw new InputError(
      `${place}: the grid has ${size.toLocaleString("en")} cells, and the limit is ` +
        `${LIMITS.cells.toLocaleString("en")}. Use larger steps, or split it into several files.`,
    );
  }
  const keys = [...AXIS_NAMES, "targets", "suspension", "randomSeed", "strikes"] as const;
  const given = keys.filter((key) => config[key] !== undefined);
  const base = Object.fromEntries(given.map((key) => [key, config[key]]));
  return expand(products, base as unknown as Parameters);
}

/**
 * A cell in each of its worlds, its own first; none without `alternatives`.
 *
 * @param place where the alternatives stand, for the message when they are too many
 */
export function expandWorlds(
  { alternatives }: Config,
  cell: Parameters,
  place = "alternatives",
): Parameters[] {
  if (!alternatives) return [];
  const products = [{}, alternatives].flat();
  const size = sizeOf(products);
  const worlds = size > LIMITS.cells ? { length: size } : expand(products, cell);
  if (worlds.length <= LIMITS.worlds) return worlds as Parameters[];
  throw new InputError(
    `${place}: alternatives gives a cell ${worlds.length.toLocaleString("en")} worlds, its own ` +
      `included, and the limit is ${LIMITS.worlds}. Keep the extremes and a few values between.`,
  );
}

/** Every cell of a config in every one of its worlds: all that a run must have inputs for. */
export function expandAll(config: Config, placeOf = (path: string[]) => path[0]): Parameters[] {
  const [cells, place] = [expandGrid(config, placeOf(["grid"])), placeOf(["alternatives"])];
  const { length } = expandWorlds(config, cells[0], place);
  if (length * cells.length > LIMITS.cells) {
    throw new InputError(
      `${place}: ${cells.length.toLocaleString("en")} cells in ${length} worlds each are over ` +
        `the limit of ${LIMITS.cells.toLocaleString("en")} in all. Use fewer of either.`,
    );
  }
  return length === 0 ? cells : cells.flatMap((cell) => expandWorlds(config, cell, place));
}

/** What a cell assumes about the news. */
export function worldOf(cell: Parameters): World {
  const given = WORLD_AXES.filter((axis) => cell[axis] !== undefined);
  return Object.fromEntries(given.map((axis) => [axis, cell[axis]])) as unknown as World;
}

function sizeOf(products: Products): number {
  return products.reduce(
    (sum, axes) => sum + Object.values(axes).reduce((cells, values) => cells * lengthOf(values), 1),
    0,
  );
}

function expand(products: Products, base: Parameters): Parameters[] {
  const cells = new Map<string, Parameters>();
  for (const axes of products) {
    let combinations = [base];
    for (const axis of AXIS_NAMES.filter((axis) => axes[axis])) {
      const list = listOf(axes[axis]!);
      combinations = combinations.flatMap((cell) => list.map((one) => ({ ...cell, [axis]: one })));
    }
    for (const cell of combinations.map(withOwnTail)) {
      const identity = identityOf(cell);
      if (!cells.has(identity)) cells.set(identity, cell);
    }
  }
  return [...cells.values()];
}

/** A cell with a `tail` if its objective has one, and else with none. */
function withOwnTail({ tail, ...cell }: Parameters): Parameters {
  const usual = OBJECTIVES[cell.objective].tail;
  return usual ? { ...cell, tail: tail ?? usual } : cell;
}

/** A name that is safe for a file, and stays the same when the grid around the cell changes. */
export function cellId(cell: Parameters): string {
  const chance = (value: Parameters["disbelief"]) =>
    typeof value === "number"
      ? value
      : typeof value === "object"
      ? "col"
      : value === "fitted"
      ? "fit"
      : "wc";
  const budget = (value: Budget) => value === "unlimited" ? "all" : value;
  const accounts = `${cell.accountAction === "throttle" ? "t" : "a"}${budget(cell.accountBudget)}`;
  return [
    cell.level,
    cell.method,
    ...(cell.diffusion === "threshold" ? [cell.diffusion] : []),
    `d${chance(cell.disbelief)}`,
    `s${chance(cell.success)}`,
    `e${budget(cell.edgeBudget)}`,
    ...(cell.sourceBudget === 0 ? [] : [`u${budget(cell.sourceBudget)}`]),
    ...(cell.accountBudget === 0 ? [] : [accounts]),
    ...(cell.objective === UNNAMED.objective ? [] : [cell.objective + (cell.tail ?? "")]),
    ...(cell.horizon ? [`h${cell.horizon}`] : []),
    identityOf(cell).slice(0, 8),
  ].join("-");
}

/** A cell as the outputs show it: with no folder of this machine. */
export function withoutFolders(cell: Parameters): Parameters {
  const shorten = <Users>(users: Users) => {
    const key = ["path", "chances"].find((key) => key in Object(users));
    if (!key) return users;
    return { [key]: Object(users)[key].replace(/^(\/|s3:|[A-Za-z]:\\)(.*[\\/])?/, "") } as Users;
  };
  return { ...cell, sources: shorten(cell.sources), targets: shorten(cell.targets) };
}

/** Equal for cells that ask the same: the order of ids, and coupling at user level, are nothing. */
function identityOf(cell: Parameters): string {
  const { sources, targets, coupling, level } = cell;
  const named = Object.entries(cell).filter(([key, value]) => UNNAMED[key as Axis] !== value);
  return hashOf({
    ...Object.fromEntries(named),
    coupling: level === "community" ? coupling : undefined,
    sources: usersIdentity(sources),
    targets: usersIdentity(targets),
  });
}

/** Cells share their lists of ids, which can be long, so each list is hashed once. */
const identities = new WeakMap<object, string>();

function usersIdentity(users: Parameters["sources" | "targets"]): string {
  if (typeof users === "string") return users;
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
