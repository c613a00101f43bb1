/** A share log, frozen in the store as each plan sees it and as its backtest replays it. @module */
import { InputError } from "../../common/mod.ts";
import {
  type FitSummary,
  formatTime,
  type Known,
  knownAt,
  type Log,
  logOf,
  type Period,
  periodOf,
  readLog,
  type Rows,
  seenAt,
  spreadOf,
  spreadToFit,
  startingIn,
  storiesOf,
  unusedLabelNotes,
} from "../../log/mod.ts";
import { meanOf, type Pilot } from "../../saa/mod.ts";
import { secondsAt } from "../config/mod.ts";
import { hashOf, hashOfBytes, KEYS, orCorrupt, putRecord, readRecord } from "../records/mod.ts";
import { type Intake, readFile } from "./source.ts";
import { saveGraph, saveLog, saveRows, storedBytes, type StoredGraph } from "./stored.ts";

/** Raise it when the same file is stored in another way. */
const LOG_VERSION = 2;
/** A log that has had no row for this many seconds is more likely out of date than quiet. */
const STALE = 86_400;

/** The harmful stories that a plan is made from. */
export interface StoredLog {
  /** The hashes of the log, of the graph of its links, and of the network that was given. */
  readonly hash: string;
  readonly graph: string;
  readonly network?: string;
  /** When its first story began, and the moment of the plan, in seconds. */
  readonly first: number;
  readonly now: number;
  readonly summary: FitSummary;
  /** Its stories, taken as a pilot's scenarios. They size the work until there is a fit. */
  readonly pilot: Pilot;
}

/** What a backtest replays: a period of these logs, by their hashes. */
export interface StoredPeriod extends Period {
  readonly harmful: string;
  readonly benign?: string;
}

/** All that a cell needs of the config's log. */
export interface FrozenLog {
  readonly whole: StoredLog;
  /** The hash of the rows that the evidence for an account is counted in. */
  readonly rows: string;
  /** For a forecast: the hash of the benign stories, if there are any. */
  readonly benign?: string;
  readonly period?: StoredPeriod;
  /** For a standing plan's backtest: the log as it was seen when the period began. */
  readonly earlier?: StoredLog;
}

/** A forecast sees the whole log, and applies any delay itself. A standing plan has one delay. */
export type LogUse = "forecast" | { readonly delay: number };

/** What is kept of one use: its result, what to tell the user, and the objects that it rests on. */
interface Kept {
  frozen?: FrozenLog;
  readonly notes: string[];
  readonly objects: [kind: string, hash: string][];
}

/** Freezes the config's log for each use. The file is parsed only if something about it is new. */
export async function logFreezer(
  intake: Intake,
  network?: StoredGraph,
): Promise<(use: LogUse) => Promise<FrozenLog>> {
  const { store, request: { config: { log, asOf, backtest } } } = intake;
  const { path, ...options } = log!, { bytes, name } = await readFile(intake, path);
  const content = [LOG_VERSION, name, hashOfBytes(bytes), options, asOf, backtest, network?.hash];
  let known: Known | undefined;
  const read = async (): Promise<Known> => {
    const file = await readLog(bytes, { ...options, name });
    const known = knownAt(file.rows, name, secondsAt(asOf));
    const unused = options.labels || options.where ? [] : unusedLabelNotes(file.likelyLabels, name);
    return { ...known, notes: [...file.notes, ...unused, ...known.notes] };
  };
  const isWhole = async ({ objects }: Kept) => {
    for (const object of objects) {
      if (await orCorrupt(storedBytes(store, ...object)) === "corrupt") return false;
    }
    return true;
  };
  return async (use) => {
    const key = KEYS.input("frozen", hashOf([content, use]));
    let kept = await orCorrupt(readRecord<Kept>(store, key));
    if (typeof kept !== "object" || !await isWhole(kept)) {
      kept = await new Freezing(intake, known ??= await read(), name, network).freeze(use);
      await putRecord(store, key, kept);
    }
    intake.notes.push(...kept.notes);
    return kept.frozen!;
  };
}

class Freezing {
  readonly #kept: Kept;

  constructor(
    readonly intake: Intake,
    readonly known: Known,
    readonly name: string,
    readonly network?: StoredGraph,
  ) {
    this.#kept = { notes: [...known.notes], objects: [] };
  }

  async freeze(use: LogUse): Promise<Kept> {
    const frozen = use === "forecast" ? await this.#forForecast() : await this.#standing(use.delay);
    const rows = await saveRows(this.intake.store, this.known.rows);
    this.#kept.objects.push(["rows", rows]);
    return { ...this.#kept, frozen: { ...frozen, rows } };
  }

  async #forForecast(): Promise<Omit<FrozenLog, "rows">> {
    const { harmful, benign: rows, now } = this.known;
    const whole = await this.#saveWhole(logOf(harmful, true), now);
    const benign = rows?.time.length ? await this.#save(logOf(rows, true)) : undefined;
    const tested = (period: Period) => ({ period: { ...period, harmful: whole.hash, benign } });
    const backtest = await this.#backtest(tested);
    this.#noteIfStale("asOf", now);
    if (backtest) this.#noteIfStale("backtest.to", backtest.period.to);
    return { whole, benign, ...backtest };
  }

  #noteIfStale(key: string, moment: number): void {
    const { end } = this.known;
    if (moment - end <= STALE) return;
    this.#kept.notes.push(
      `${key} is ${formatTime(moment)}, but ${this.name} ends at ${formatTime(end)}, so nothing ` +
        `is taken to have been shared in between. Add the later rows, or leave ${key} out.`,
    );
  }

  async #standing(delay: number): Promise<Omit<FrozenLog, "rows">> {
    const { harmful, benign, now } = this.known;
    const whole = await this.#saveWhole(this.#seen(now, delay), now);
    const backtest = await this.#backtest(async (period) => {
      const { from } = period,
        later = (rows: Rows, name?: string) => this.#save(logOf(startingIn(rows, period, name)));
      const name = `${this.name} before ${formatTime(from)}`;
      return {
        period: {
          ...period,
          harmful: await later(harmful, this.name),
          benign: benign && await later(benign),
        },
        earlier: (await this.#saveToPlanOn(this.#seen(from, delay), from, name)).stored,
      };
    });
    return { whole, ...backtest };
  }

  /** A backtest that nobody asked for is left out, with a note, where the log cannot give one. */
  async #backtest<Made>(make: (period: Period) => Made | Promise<Made>): Promise<Made | undefined> {
    const { backtest } = this.intake.request.config;
    if (backtest === false) return undefined;
    const { from, to, holdOut } = typeof backtest === "object" ? backtest : {} as never;
    try {
      const choice = { from: secondsAt(from), to: secondsAt(to), holdOut };
      return await make(periodOf(this.known, choice, this.name));
    } catch (error) {
      if (backtest || !(error instanceof InputError)) throw error;
      this.#kept.notes.push(`There is no backtest. ${error.message}`);
    }
  }

  #seen(now: number, delay: number): Log {
    const rows = seenAt(this.known.harmful, now, delay);
    if (rows.time.length > 0) return logOf(rows);
    throw new InputError(
      `${this.name}: at ${formatTime(now)}, no harmful story is as old as delay. Shorten delay, ` +
        "or plan from a later time.",
    );
  }

  async #saveWhole(log: Log, now: number): Promise<StoredLog> {
    const { stored, notes } = await this.#saveToPlanOn(log, now, this.name);
    // With no network, the only note is one that each cell gets.
    if (this.network) this.#kept.notes.push(...notes);
    return stored;
  }

  async #saveToPlanOn(given: Log, now: number, name: string) {
    const { intake: { store }, network } = this;
    const { spread: { log, graph }, notes } = spreadToFit(given, network?.graph, name);
    const hashes = { hash: await saveLog(store, log), graph: await saveGraph(store, graph) };
    this.#kept.objects.push(["log", hashes.hash], ["graph", hashes.graph]);
    const stored = { ...hashes, network: network?.hash, first: log.time[0], now, ...factsOf(log) };
    return { stored, notes };
  }

  /** Saves a log that is only replayed, or only priced. */
  async #save(log: Log): Promise<string> {
    const linked = this.network ? spreadOf(log, this.network.graph).log : log;
    const hash = await saveLog(this.intake.store, linked);
    this.#kept.objects.push(["log", hash]);
    return hash;
  }
}

function factsOf(log: Log): Pick<StoredLog, "summary" | "pilot"> {
  const { firstShare, hasParents } = log, stories = storiesOf(log), shares = log.user.length;
  const starts = log.starts.reduce((sum, isStart) => sum + isStart, 0);
  const sizes = Array.from({ length: stories }, (_, at) => firstShare[at + 1] - firstShare[at]);
  const { mean: reach, variance } = meanOf(sizes);
  const variation = stories > 1 ? Math.sqrt(variance * stories) / reach : 0;
  return {
    summary: { stories, shares, starts, hasParents, reach, starters: starts / stories },
    pilot: { liveArcs: log.links.length / stories, density: 1, variation },
  };
}
