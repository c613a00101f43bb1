/** Keys that are each well formed, but do not go together. @module */
import { InputError } from "../../common/mod.ts";
import { quote } from "../../text/mod.ts";
import { METHODS, OBJECTIVES } from "./methods.ts";
import { isUncertain, LOG_KEYS, type Parameters } from "./parameters.ts";
import type { Config } from "./schema.ts";
import { secondsAt } from "./time.ts";
import { parseYaml, type Source, type Yaml } from "./yaml.ts";

/** The key at fault, and a sentence with the fix. */
type Conflict = readonly [key: string, sentence: string];

/**
 * Refuses a config at its first conflict.
 *
 * @param cells every cell, in every one of its worlds
 * @throws {InputError}
 */
export function refuseConflicts(
  config: Config,
  cells: readonly Parameters[],
  source: Source,
): void {
  const [conflict] = conflictsOf(config, cells);
  if (conflict) throw errorAtKey(source, ...conflict);
}

/** A fault at the line of one of a config's keys. */
export function errorAtKey(source: Source, key: string, sentence: string): InputError {
  return new InputError(`${placeOfKey(parseYaml(source), key)}: ${sentence}`);
}

/** Where a key is given: in the grid or the alternatives if it is there, else at the top. */
function placeOfKey({ data, placeOf }: Yaml, key: string): string {
  for (const group of ["grid", "alternatives"]) {
    const products = Object(data)[group];
    const index = [products].flat().findIndex((product) => key in Object(product));
    if (index >= 0) return placeOf(Array.isArray(products) ? [group, index, key] : [group, key]);
  }
  return placeOf([key]);
}

function* conflictsOf(config: Config, cells: readonly Parameters[]): Generator<Conflict> {
  const { graph, log, backtest } = config;
  if (graph.path ? graph.generate : !graph.generate && !log) {
    yield [
      "graph",
      "graph needs either path or generate, such as graph: { path: edges.csv }. A log of shares " +
      "with parents can stand in for it: log: { path: shares.csv }.",
    ];
  }
  if (backtest && !log) yield needsLog("backtest", "backtest");
  yield* conflictsOfLog(config);
  for (const cell of cells) {
    const [logKey] = LOG_KEYS.filter((key) => cell[key] !== undefined);
    if (logKey && !log) yield needsLog(logKey, logKey);
    yield* conflictsOfHorizon(config, cell);
    const { level, method, objective } = cell;
    const [key] = level === "community" ? userLevelKeys(config, cell) : [];
    if (key) {
      const fix = log ? "Remove level: community." : "Add level: user.";
      const needs = { sources: "sources by chance need", diffusion: "diffusion: threshold needs" };
      yield [key, `${Object(needs)[key] ?? `${key} needs`} level: user. ${fix}`];
    }
    for (const key of ["disbelief", "sources"] as const) {
      if (cell[key] === "fitted" && !log) yield needsLog(key, `${key}: fitted`);
    }
    if (cell.diffusion === "threshold" && [cell.disbelief, cell.sources].includes("fitted")) {
      yield [
        "diffusion",
        "diffusion: threshold cannot use a log's fit, which is made for the independent cascade. " +
        "Give it both disbelief and sources, such as weighted-cascade and { anyone: 1 }.",
      ];
    }
    if (METHODS[method].needsLog && !log) yield needsLog("method", `method: ${method}`);
    if (OBJECTIVES[objective].needsWorlds && !config.alternatives) {
      yield [
        "objective",
        `objective: ${objective} needs other worlds to be robust in. Add some, such as ` +
        "alternatives: { disbelief: [0.2, 0.8] }.",
      ];
    }
  }
}

function* conflictsOfLog({ log, asOf, acted, backtest }: Config): Generator<Conflict> {
  if (acted && !log) yield needsLog("acted", "acted");
  if (asOf !== undefined && !log) yield needsLog("asOf", "asOf");
  const { harmful = [], benign = [] } = log?.labels ?? {};
  const both = harmful.find((one) =>
    benign.some((other) => other.toLowerCase() === one.toLowerCase())
  );
  if (both !== undefined) {
    yield ["log", `log.labels has ${quote(both)} as both harmful and benign. Keep it in one list.`];
  }
  const period = typeof backtest === "object" ? backtest : {};
  const [from = NaN, to = NaN, now = NaN] = [period.from, period.to, asOf].map(secondsAt);
  if (from >= to) yield ["backtest", "backtest.from must be before backtest.to. Swap them."];
  if (from >= now || to > now) {
    yield ["backtest", "the backtest goes past asOf, and later rows are not used. End it earlier."];
  }
}

/** A forecast is of accounts, and takes who starts and who believes from the log alone. */
function* conflictsOfHorizon(config: Config, cell: Parameters): Generator<Conflict> {
  if (cell.horizon === undefined) {
    if (cell.collateralWeight === undefined) return;
    return yield ["collateralWeight", "collateralWeight needs a horizon. Add horizon: 24h."];
  }
  const methods = Object.entries(METHODS).flatMap(([name, { takesHorizon }]) =>
    takesHorizon ? name : []
  );
  const fixes = {
    edgeBudget: cell.edgeBudget !== 0 && "Use accountBudget",
    sourceBudget: cell.sourceBudget !== 0 && "Use accountBudget",
    diffusion: cell.diffusion === "threshold" && "Remove it",
    sources: cell.sources !== "fitted" && "Remove it",
    disbelief: cell.disbelief !== "fitted" && "Remove it",
    success: typeof cell.success !== "number" && "Give it one number",
    alternatives: config.alternatives && "Remove it",
    objective: cell.objective !== "expected" && "Remove it",
    method: !METHODS[cell.method].takesHorizon && `Use one of ${methods.join(", ")}`,
  };
  for (const [key, fix] of Object.entries(fixes).filter(([, fix]) => fix)) {
    yield [
      key,
      `this ${key} does not go with horizon, which forecasts from the log what each account will ` +
      `spread, and has no model of single arcs. ${fix}, or remove horizon for a standing plan.`,
    ];
  }
}

function needsLog(key: string, what: string): Conflict {
  return [key, `${what} needs a log of shares. Add log: { path: shares.csv }.`];
}

/** The keys that a cell uses and that mean nothing between communities. */
export function userLevelKeys(config: Config, cell: Parameters): string[] {
  const used = {
    log: config.log,
    accountBudget: cell.accountBudget !== 0,
    accountAction: cell.accountAction !== "suspend",
    accounts: config.accounts,
    protected: config.protected,
    sources: isUncertain(cell.sources),
    diffusion: cell.diffusion === "threshold",
  };
  return Object.entries(used).filter(([, isUsed]) => isUsed).map(([key]) => key);
}
