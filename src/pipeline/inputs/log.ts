/** A share log, frozen in the store as each plan sees it and as its backtest replays it. @module */
import { InputError } from "../../common/mod.ts";
import {
  type Counts,
  countsOf,
  type FitSummary,
  formatTime,
  joinPieces,
  type Known,
  knownAt,
  knownFrom,
  type Log,
  logOf,
  type LogOptions,
  type Period,
  READER_VERSION,
  type Rows,
  seenAt,
  spreadOf,
  spreadToFit,
  startingIn,
  storiesOf,
} from "../../log/mod.ts";
import { meanOf, type Pilot } from "../../saa/mod.ts";
import { counted } from "../../text/mod.ts";
import { secondsAt } from "../config/mod.ts";
import { hashOf, KEYS, orCorrupt, putRecord, readRecord } from "../records/mod.ts";
import { Periods } from "./periods.ts";
import { loadHand, notesOn, type StoredPiece } from "./pieces.ts";
import { notesOnSlices, saveListable, type StoredSlice } from "./slices.ts";
import type { Intake } from "./source.ts";
import {
  loadGraph,
  saveGraph,
  saveLog,
  saveRows,
  storedBytes,
  type StoredGraph,
} from "./stored.ts";

/** Raise it when the same file is stored in another way. */
export const LOG_VERSION = 3;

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

/** The config's log, once its parts have been read. */
export interface ReadLog {
  readonly options: LogOptions;
  readonly pieces: readonly StoredPiece[];
  /** For a forecast, if the log is too large for one function. */
  readonly slices?: readonly StoredSlice[];
}

/** All that a cell needs of the config's log. */
export interface FrozenLog {
  /** If it is in slices, the hashes beside this are the first one's, and its graph has no arcs. */
  readonly slices?: readonly Pick<StoredSlice, "harmful" | "benign" | "rows">[];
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

/** Freezes a log for each use. Its pieces are joined only if something about them is new. */
export function logFreezer(
  intake: Intake,
  { options, pieces, slices }: ReadLog,
  network?: StoredGraph,
): (use: LogUse) => Promise<FrozenLog> {
  const { store, request: { config: { asOf, backtest } } } = intake, { name } = options;
  const content = [LOG_VERSION, READER_VERSION, options, pieces, asOf, backtest, network?.hash];
  let known: Known | undefined;
  const read = async (): Promise<Known> => {
    const rows = await loadHand(store, pieces, 0, 1);
    const file = joinPieces(rows.splice(0), pieces.map(({ facts }) => facts), options);
    const known = knownAt(file.rows, name, secondsAt(asOf));
    return { ...known, notes: [...notesOn(file, options), ...known.notes] };
  };
  const isWhole = async ({ objects }: Kept) => {
    for (const object of objects) {
      if (await orCorrupt(storedBytes(store, ...object)) === "corrupt") return false;
    }
    return true;
  };
  return async (use) => {
    if (slices && use === "forecast") return await freezeSlices(intake, slices, name);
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
  readonly #periods: Periods;

  constructor(
    readonly intake: Intake,
    readonly known: Known,
    readonly name: string,
    readonly network?: StoredGraph,
  ) {
    this.#kept = { notes: [...known.notes], objects: [] };
    this.#periods = new Periods(intake.request.config, known, name, this.#kept.notes);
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
    const period = await this.#periods.forForecast();
    return { whole, benign, period: period && { ...period, harmful: whole.hash, benign } };
  }

  async #standing(delay: number): Promise<Omit<FrozenLog, "rows">> {
    const { harmful, benign, now } = this.known;
    const whole = await this.#saveWhole(this.#seen(now, delay), now);
    const backtest = await this.#periods.backtest(async (period) => {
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
    const facts = factsOf(countsOf(log), log.hasParents, variationOf(log));
    const stored = { ...hashes, network: network?.hash, first: log.time[0], now, ...facts };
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

/** A forecast's log, from its slices. The first with a harmful story is the one to learn from. */
async function freezeSlices(
  { store, request: { config }, notes }: Intake,
  all: readonly StoredSlice[],
  name: string,
): Promise<FrozenLog> {
  const outlines = all.map(({ outline }) => outline);
  const known = knownFrom(
    outlines,
    secondsAt(config.asOf),
    secondsAt(Object(config.backtest).from),
  );
  const at = outlines.findIndex(({ counts }) => counts.shares > 0);
  if (at < 0) {
    throw new InputError(
      `${name} has no harmful story before ${formatTime(known.now)}. Give a later asOf, or ` +
        "change where or log.labels.",
    );
  }
  const slices = [all[at], ...all.toSpliced(at, 1)].map(({ harmful, benign, rows }) => (
    { harmful, benign, rows }
  ));
  const graph = await saveListable(store, all), [{ harmful: hash, rows }] = slices;
  const benign = slices.find(({ benign }) => benign)?.benign;
  const total = (key: keyof Counts) => outlines.reduce((sum, { counts }) => sum + counts[key], 0);
  const facts = factsOf({
    stories: total("stories"),
    shares: total("shares"),
    starts: total("starts"),
    links: total("links"),
  });
  notes.push(
    ...notesOnSlices(all),
    `${name} is planned on in ${all.length} slices of its stories. Every row counts, and the ` +
      `lists are drawn from the ${
        counted((await loadGraph(store, graph)).users.length, "account")
      } ` +
      "that stand out in some slice.",
  );
  const whole = { hash, graph, first: known.harmful.time[0], now: known.now, ...facts };
  const period = await new Periods(config, known, name, notes).forForecast();
  return { whole, slices, rows, benign, period: period && { ...period, harmful: hash, benign } };
}

/** The spread of the stories' sizes, over their mean. */
function variationOf(log: Log): number {
  const { firstShare } = log, stories = storiesOf(log);
  const sizes = Array.from({ length: stories }, (_, at) => firstShare[at + 1] - firstShare[at]);
  const { mean, variance } = meanOf(sizes);
  return stories > 1 ? Math.sqrt(variance * stories) / mean : 0;
}

function factsOf(
  { stories, shares, starts, links }: Counts,
  hasParents: boolean = links > 0,
  variation = 0,
): Pick<StoredLog, "summary" | "pilot"> {
  const [reach, starters] = [shares / stories, starts / stories];
  return {
    summary: { stories, shares, starts, hasParents, reach, starters },
    pilot: { liveArcs: links / stories, density: 1, variation },
  };
}
