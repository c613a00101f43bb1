import { basename, dirname, posix, resolve } from "node:path";
import { InputError } from "../../common/mod.ts";
import { readLocation } from "../../store/mod.ts";
import { decodeText } from "../../text/mod.ts";
import { refuseConflicts } from "./conflicts.ts";
import { explain } from "./explain.ts";
import { cellId, expandAll, expandGrid, withoutFolders } from "./grid.ts";
import { LIMITS } from "./limits.ts";
import { OBJECTIVES } from "./methods.ts";
import { type Config, configSchema } from "./schema.ts";
import { parseYaml, type Source } from "./yaml.ts";

/** All that a run is asked to do. */
export interface Request {
  readonly config: Config;
  /** For each path as the config spells it, an absolute path or an `s3://` location. */
  readonly files: Readonly<Record<string, string>>;
  /** The config as it was written, for messages and the report. */
  readonly source: Source;
  /** The hash of a graph that is in the store already, which stands in for `graph.path`. */
  readonly storedGraph?: string;
}

/** The defaults that a log changes. */
const WITH_LOG = { level: "user", disbelief: "fitted", sources: "fitted" } as const;

/** Reads and checks a pipeline file. @throws {InputError} */
export async function loadConfig(location: string): Promise<Request> {
  const name = basename(location);
  const bytes = await readLocation(location);
  if (bytes.length > LIMITS.configBytes) {
    throw new InputError(
      `${name} is over the ${LIMITS.configBytes / 2 ** 20} MB that a config may be. ` +
        "Is it the graph? A config names the graph, and long lists of ids, with path:.",
    );
  }
  return parseConfig({ name, text: decodeText(bytes, { name }).text }, dirname(location));
}

/** Checks a pipeline's text, whose paths are relative to `folder`. @throws {InputError} */
export function parseConfig(source: Source, folder = "."): Request {
  const { data, placeOf } = parseYaml(source);
  const parsed = configSchema.safeParse(Object(data).log ? { ...WITH_LOG, ...Object(data) } : data);
  if (!parsed.success) throw new InputError(explain(parsed.error.issues, data, placeOf));
  const config = parsed.data;
  const cells = expandAll(config, placeOf);
  refuseConflicts(config, cells, source);
  const { graph, log, communities, targets, accounts } = config;
  const uses = [graph, log, communities, targets, accounts, config.protected, config.acted];
  const paths = [...uses, ...cells.map(({ sources }) => sources)]
    .flatMap((use): string[] => Object(use).path ?? Object(use).chances ?? []);
  const files = Object.fromEntries([...new Set(paths)].map((path) => [path, locate(path, folder)]));
  return { config, files, source };
}

/** The same request for one of its cells, given by its id or its place from 1. @throws {InputError} */
export function pickCell(request: Request, choice: string): Request {
  const cells = expandGrid(request.config);
  const ids = cells.map((cell) => cellId(withoutFolders(cell)));
  const cell = cells[/^\d+$/.test(choice) ? Number(choice) - 1 : ids.indexOf(choice)];
  if (cell) return { ...request, config: { ...request.config, ...cell, grid: {} } as Config };
  throw new InputError(
    `${request.source.name} has no cell "${choice}". Give a number from 1 to ${cells.length}, ` +
      `or an id from summary.csv, such as ${ids[0]}.`,
  );
}

/** A request without the work that only a run does: other worlds, and the backtest. */
export function ownWorldOnly(request: Request): Request {
  const own = request.config.objective, objective = OBJECTIVES[own].needsWorlds ? "expected" : own;
  const spared = { alternatives: undefined, objective, backtest: false } as const;
  return { ...request, config: { ...request.config, ...spared } };
}

function locate(path: string, folder: string): string {
  if (path.startsWith("s3://")) return path;
  if (folder.startsWith("s3://")) return `s3://${posix.join(folder.slice("s3://".length), path)}`;
  return resolve(folder, path);
}
