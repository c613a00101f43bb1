/** A share log's fits, and the later stories of its backtest, frozen in the store. @module */
import { InputError } from "../../common/mod.ts";
import type { Graph } from "../../graph/mod.ts";
import {
  type BacktestChoice,
  fitLog,
  type FitSummary,
  formatTime,
  type LogFile,
  logOf,
  type LogOptions,
  readLog,
  type Rows,
  splitRows,
  spreadOf,
  spreadToFit,
  storiesOf,
} from "../../log/mod.ts";
import type { Store } from "../../store/mod.ts";
import { hashOf, hashOfBytes, KEYS, orCorrupt, putRecord, readRecord } from "../records/mod.ts";
import { type Intake, readFile } from "./source.ts";
import {
  findGraph,
  saveData,
  saveGraph,
  saveLog,
  storedBytes,
  type StoredGraph,
} from "./stored.ts";

/** Raise it when the same log gives another fit or split. */
const FIT_VERSION = 2;

/** The config's `log`. */
export interface LogSource extends Omit<LogOptions, "name"> {
  readonly path: string;
}

/** A fit, by the hashes of its stored parts. */
export interface StoredFit {
  /** A graph with the column `FITTED_COLUMN`. */
  readonly graph: string;
  /** `{ users, chances }`. */
  readonly sources: string;
  /** The log itself, with the graph's users. */
  readonly log: string;
  readonly summary: FitSummary;
}

/** A log split in time. */
export interface StoredBacktest {
  /** An ISO time. */
  readonly from: string;
  /** The fit of the rows before it, which depends on no other row. */
  readonly earlier: StoredFit;
  /** The hash of the stories that start at or after it. */
  readonly later: string;
  /** How many those are. */
  readonly stories: number;
}

/** All that a run needs of a log. */
export interface FrozenLog {
  readonly whole: StoredFit;
  readonly backtest?: StoredBacktest;
}

/** What is kept of one step: its result, if it has one, and what to tell the user. */
interface Noted<Result> {
  readonly result: Result;
  readonly notes: readonly string[];
}

/** Fits a log, whole and for its backtest. The file is parsed only if something about it is new. */
export async function freezeLog(
  intake: Intake,
  { path, ...options }: LogSource,
  { network, backtest: choice }: { network?: StoredGraph; backtest?: BacktestChoice },
): Promise<FrozenLog> {
  const { store } = intake;
  const { bytes, name } = await readFile(intake, path);
  const content = [FIT_VERSION, name, hashOfBytes(bytes), options, network?.hash];
  let file: LogFile | undefined;
  const read = async () => file ??= await readLog(bytes, { ...options, name });

  async function cached<Result>(
    step: unknown,
    isStored: (result: Result) => Promise<boolean>,
    make: (file: LogFile) => Promise<Noted<Result>>,
  ): Promise<Result> {
    const key = KEYS.input("fit", hashOf([content, step]));
    let noted = await orCorrupt(readRecord<Noted<Result>>(store, key));
    if (typeof noted !== "object" || !await isStored(noted.result)) {
      await putRecord(store, key, noted = await make(await read()));
    }
    intake.notes.push(...noted.notes);
    return noted.result;
  }

  const whole = await cached<StoredFit>("whole", (fit) => hasFit(store, fit), async (file) => {
    const { result, notes } = await saveFit(store, file.rows, network?.graph, name);
    return { result, notes: [...file.notes, ...notes] };
  });
  if (choice === false) return { whole };
  const backtest = await cached<StoredBacktest | undefined>(
    choice ?? "default",
    async (split) =>
      !split || await hasFit(store, split.earlier) && await hasLog(store, split.later),
    ({ rows }) => saveBacktest(store, rows, network?.graph, { choice, name }),
  );
  return backtest ? { whole, backtest } : { whole };
}

async function saveFit(
  store: Store,
  rows: Rows,
  network: Graph | undefined,
  name: string,
): Promise<Noted<StoredFit>> {
  const { spread, notes } = spreadToFit(logOf(rows), network, name);
  const { graph, sources, summary } = fitLog(spread);
  const result = {
    graph: await saveGraph(store, graph),
    sources: await saveData(store, sources),
    log: await saveLog(store, spread.log),
    summary,
  };
  return { result, notes };
}

/** A backtest that nobody asked for is left out, with a note, where the log cannot give one. */
async function saveBacktest(
  store: Store,
  rows: Rows,
  network: Graph | undefined,
  { choice, name }: { choice: Exclude<BacktestChoice, false>; name: string },
): Promise<Noted<StoredBacktest | undefined>> {
  const split = splitRows(rows, choice, name);
  if (typeof split === "string") return { result: undefined, notes: [split] };
  const from = formatTime(split.from);
  let earlier;
  try {
    earlier = (await saveFit(store, split.earlier, network, `${name} before ${from}`)).result;
  } catch (error) {
    if (choice || !(error instanceof InputError)) throw error;
    return { result: undefined, notes: [`There is no backtest. ${error.message}`] };
  }
  const { log } = spreadOf(logOf(split.later), network);
  const later = await saveLog(store, log);
  return { result: { from, earlier, later, stories: storiesOf(log) }, notes: [] };
}

async function hasFit(store: Store, { graph, sources, log }: StoredFit): Promise<boolean> {
  const list = await orCorrupt(readRecord(store, KEYS.input("data", sources)));
  return typeof list === "object" && await hasLog(store, log) && !!await findGraph(store, graph);
}

async function hasLog(store: Store, hash: string): Promise<boolean> {
  return await orCorrupt(storedBytes(store, "log", hash)) !== "corrupt";
}
