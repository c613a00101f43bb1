/** The procedure that reads a log: each part into pieces, and a large log's pieces into slices. @module */
import type { Store } from "../../store/mod.ts";
import { secondsAt } from "../config/mod.ts";
import {
  checkRows,
  HANDS,
  type Intake,
  type ListedLog,
  piecesOfLog,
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
    const { intake: { request: { config }, notes }, listed: { options, parts } } = this,
      { name } = options;
    const { pieces, notes: found } = await piecesOfLog(
      name,
      parts,
      (groups) => this.#readAll(groups),
    );
    notes.push(...this.listed.notes, ...found);
    const facts = pieces.map(({ facts }) => facts);
    const size = { name, rows: rowsIn(facts), needsWhole: facts.some((one) => one.needsWhole) };
    checkRows(config, size);
    notes.push(...checkFitMemory(config, size, this.reader.functionMb));
    const count = slicesFor(config, size);
    if (count === 1) return { options, pieces };
    return { options, pieces, slices: await this.#slices(pieces, count, size.rows) };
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
      problem: this.#problem,
      pieces: await saveData(store, all),
      options,
      asOf: secondsAt(config.asOf),
      count,
    };
    const load = { liveArcs: 0, steps: 0, shares }, label = `slicing ${options.name}`;
    const objectsOf = (
      { harmful, benign = harmful, rows, notable }: StoredSlice,
    ): Objects => [["log", harmful], ["log", benign], ["rows", rows], ["data", notable]];
    const stored = await this.#complete(
      [...Array(Math.min(count, HANDS)).keys()],
      (hand, again) => jobOf(KINDS.slice, { ...dealing, hand, again }, label, load),
      ({ slices }) => slices.flatMap(objectsOf),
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
