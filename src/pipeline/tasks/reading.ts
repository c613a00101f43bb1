/** The procedure that reads a log: each part into pieces, and a large log's pieces into slices. @module */
import { InputError } from "../../common/mod.ts";
import { LOG_LIMITS } from "../../log/mod.ts";
import type { Store } from "../../store/mod.ts";
import { emptyPartNotes, familyOf, quoteAll } from "../../text/mod.ts";
import { secondsAt } from "../config/mod.ts";
import {
  checkRows,
  HANDS,
  type Intake,
  type ListedLog,
  type ReadLog,
  rowsIn,
  saveData,
  type SizedPart,
  slicesFor,
  storedBytes,
  type StoredPart,
  type StoredPiece,
  type StoredSlice,
} from "../inputs/mod.ts";
import { checkFitMemory } from "../manifest/mod.ts";
import { concurrently, hashOf, KEYS, orCorrupt, Partials } from "../records/mod.ts";
import { type Job, jobOf, KINDS } from "./kinds/mod.ts";
import type { Complete } from "./steps.ts";

/** Stored objects of up to this many bytes in all are checked whole, and more by a listing alone. */
const CHECKED_BYTES = 2 ** 26;

/** Who reads a log. */
export interface Reader {
  /** Runs the jobs that have no partial yet. */
  readonly make: Complete;
  /** The same for every reading on behalf of one run. */
  readonly attempt: string;
  /** The memory of the functions, if they are held to it. */
  readonly functionMb?: number;
}

/** Stored inputs, each by its kind and hash. */
type Objects = readonly (readonly [kind: string, hash: string])[];

export class Reading {
  /** Those of the partials that the log rests on. */
  readonly keys: string[] = [];
  readonly #problem: { graph: string };

  constructor(readonly intake: Intake, readonly listed: ListedLog, readonly reader: Reader) {
    this.#problem = { graph: hashOf(listed.options) };
  }

  async read(): Promise<ReadLog> {
    const { intake: { request: { config }, notes }, listed: { options } } = this;
    notes.push(...this.listed.notes);
    const pieces = await this.#pieces(),
      size = {
        name: options.name,
        rows: rowsIn(pieces.map(({ facts }) => facts)),
        needsWhole: pieces.some(({ facts }) => facts.needsWhole),
      };
    checkRows(config, size);
    notes.push(...checkFitMemory(config, size, this.reader.functionMb));
    const count = slicesFor(config, size);
    if (count === 1) return { options, pieces };
    return { options, pieces, slices: await this.#slices(pieces, count, size.rows) };
  }

  /** A part that lacks the columns is no log, unless its name puts it in a series with one that is. */
  async #pieces(): Promise<StoredPiece[]> {
    const { options: { name }, parts } = this.listed;
    const alone = await this.#readAll(parts.map((part) => [part]));
    const all = parts.map((part, at) => ({ ...alone[at], part }));
    const { logs = [], mixed = [], others = [] } = Object.groupBy(
      Map.groupBy(all, ({ part }) => familyOf(part.name)).values(),
      (series) => series.every(isLog) ? "logs" : series.some(isLog) ? "mixed" : "others",
    );
    const [first] = others.flat(),
      faultOf = (series: typeof all) => series.find(({ fault }) => fault)!.fault!;
    if (logs.length + mixed.length === 0) throw new InputError(first.fault!);
    if (first) {
      const names = others.flat().map(({ part }) => part.name);
      this.intake.notes.push(`${name}: left out ${quoteAll(names)}. ${first.fault}`);
    }
    const empty = logs.flat().filter(({ pieces }) => pieces.every(isEmpty));
    if (parts.length > 1) {
      this.intake.notes.push(...emptyPartNotes(empty.map(({ part }) => part.name)));
    }
    const together = await this.#readAll(mixed.map((series) => {
      const own = series.map(({ part }) => part);
      if (own.reduce((sum, { unpacked }) => sum + unpacked, 0) <= LOG_LIMITS.bytes) return own;
      throw new InputError(faultOf(series));
    }));
    return [...logs.flat(), ...together].flatMap(({ pieces }) => pieces);
  }

  #readAll(groups: readonly (readonly SizedPart[])[]): Promise<StoredPart[]> {
    const { options } = this.listed;
    return this.#complete(
      groups,
      (parts, again) => {
        const contents = parts.map(({ name, content }) => [name, content] as const);
        const steps = parts.reduce((sum, { unpacked }) => sum + unpacked, 0);
        const task = { problem: this.#problem, options, contents, again };
        const load = { liveArcs: 0, shares: rowsIn(parts), steps };
        const job = jobOf(KINDS.read, task, `reading ${parts[0].name}`, load);
        return { ...job, task: { ...job.task, parts } };
      },
      ({ pieces }) => pieces.flatMap(({ hands }) => hands.map((hash) => ["piece", hash] as const)),
    );
  }

  async #slices(
    all: readonly StoredPiece[],
    count: number,
    shares: number,
  ): Promise<StoredSlice[]> {
    const { store, request: { config } } = this.intake, { options } = this.listed;
    const dealing = {
      pieces: await saveData(store, all),
      options,
      asOf: secondsAt(config.asOf),
      count,
    };
    const stored = await this.#complete(
      [...Array(Math.min(count, HANDS)).keys()],
      (hand, again) =>
        jobOf(
          KINDS.slice,
          { problem: this.#problem, ...dealing, hand, again },
          `slicing ${options.name}`,
          {
            liveArcs: 0,
            steps: 0,
            shares,
          },
        ),
      ({ slices }) =>
        slices.flatMap((
          { harmful, benign = harmful, rows, notable },
        ): Objects => [["log", harmful], ["log", benign], ["rows", rows], ["data", notable]]),
    );
    return stored.flatMap(({ slices }) => slices);
  }

  /** The partial of each item's job. One that names an object which is lost is made again. */
  async #complete<Item, Partial extends object>(
    items: readonly Item[],
    jobFor: (item: Item, again?: string) => Job<Partial>,
    objectsOf: (partial: Partial) => Objects,
  ): Promise<Partial[]> {
    const { store } = this.intake, partials = new Partials(store);
    const { make, attempt } = this.reader;
    const first = await partials.read<Partial>(items.map((item) => jobFor(item)));
    const objects = first.map((partial) => partial ? objectsOf(partial) : []);
    const lost = await lostOf(store, objects.flat());
    const jobs = items.map((item, at) =>
      jobFor(item, objects[at].some(([, hash]) => lost.has(hash)) ? attempt : undefined)
    );
    const found = await partials.read<Partial>(jobs), due = jobs.filter((_, at) => !found[at]);
    const made = due.length > 0 ? await make(due) as Partial[] : [];
    this.keys.push(...jobs.map(({ key }) => key));
    return found.map((partial) => partial ?? made.shift()!);
  }
}

function isEmpty({ facts }: StoredPiece): boolean {
  return facts.rows + Object.keys(facts.leftOut).length === 0;
}

function isLog({ fault }: StoredPart): boolean {
  return fault === undefined;
}

/** The hashes of those objects that are gone or damaged. */
async function lostOf(store: Store, objects: Objects): Promise<Set<string>> {
  if (objects.length === 0) return new Set();
  const sizes = new Map((await store.entries("graphs/")).map(({ key, bytes }) => [key, bytes]));
  const sizeOf = (object: Objects[number]) => sizes.get(KEYS.input(...object)) ?? 0;
  const isSmall = objects.reduce((sum, object) => sum + sizeOf(object), 0) <= CHECKED_BYTES;
  const lost = await concurrently(objects, async (object) => {
    const isChecked = isSmall && object[0] !== "data";
    const isLost = sizeOf(object) === 0 ||
      (isChecked && await orCorrupt(storedBytes(store, ...object)) === "corrupt");
    return isLost ? [object[1]] : [];
  });
  return new Set(lost.flat());
}
