/** Removes old objects from a store, but none that a run under way may need. @module */
import { DiskFullError, FileStore, type Store, type StoreEntry } from "../../store/mod.ts";
import { slugOf } from "../config/mod.ts";
import type { Manifest } from "../manifest/mod.ts";
import { concurrently, KEYS, orCorrupt, readRecord } from "../records/mod.ts";
import { endRun, isRunOf, type RunRecord } from "../rounds/mod.ts";
import { withLease } from "./lease.ts";
import { deathOf } from "./liveness.ts";

/** What to remove. */
export interface PruneOptions {
  /** What was written, or ended, within this many days stays. */
  readonly keepDays: number;
  /** Whether old runs go altogether: their outputs, requests and records. */
  readonly outputs?: boolean;
  /** Only count. */
  readonly dryRun?: boolean;
  /** Corrects a record by what the run's engine knows. */
  readonly confirm?: (run: RunRecord) => Promise<RunRecord>;
}

/** The output of `firebreak prune --json`. */
export interface Pruned {
  /** By the store's top folder, what was removed or would be. */
  readonly removed: Readonly<Record<string, { objects: number; bytes: number }>>;
  /** The runs that are under way. */
  readonly running: readonly string[];
  /** The old objects that stayed for their sake. */
  readonly spared: number;
}

/** A run under way. It has no manifest while its inputs are being frozen. */
interface LiveRun {
  readonly run: string;
  readonly manifest?: { readonly name: string; readonly hashes: ReadonlySet<string> };
}

/** The keys that Firebreak makes. A folder that is named by mistake may have a `work/` of its own. */
const OWN_KEYS = [
  /^graphs\/[a-z]+-[0-9a-f]{32}$/,
  /^tasks\/[a-z]+\/[0-9a-f]{32}\/(pack-)?[0-9a-f]{32}(-\d+)?\.json$/,
  /^(work|runs|requests|status)\/[\w-]+-\d{4}-\d\d-\d\dT\d{6}Z(-\w+)?(\/|\.json$)/,
  /^work\/evaluate-[0-9a-f-]{36}\//,
];

const OWN_FOLDERS = ["graphs", "tasks", "work", "runs", "requests", "inputs", "status", "leases"];

/** Objects are removed this many to a lease. */
const BATCH = 2000;

/** Removes stored inputs, partials and runs' work that are older than `keepDays`. */
export async function prune(store: Store, options: PruneOptions): Promise<Pruned> {
  const removed: Record<string, { objects: number; bytes: number }> = {};
  const count = (folder: string, bytes: number) => {
    const sum = removed[folder] ??= { objects: 0, bytes: 0 };
    sum.objects++;
    sum.bytes += bytes;
  };
  if (store instanceof FileStore) {
    for (const folder of OWN_FOLDERS) {
      for (const bytes of await store.sweep(`${folder}/`, options.dryRun)) count(folder, bytes);
    }
  }
  const runs = new Runs(store, options);
  let left = await oldEntries(store, runs, options);
  let [live, spared]: [LiveRun[], number] = [[], 0];
  const remove = async (batch: StoreEntry[], isHeld: () => boolean) => {
    live = await runs.live();
    const late = await concurrently(batch, async (entry) => {
      if (live.some((run) => needs(run, entry.key))) spared++;
      else if (!isHeld()) return [entry];
      else {
        if (!options.dryRun) await store.delete(entry.key);
        count(entry.key.split("/")[0], entry.bytes);
      }
      return [];
    });
    return late.flat();
  };
  while (left.length > 0) {
    const batch = left.splice(0, BATCH);
    const late = options.dryRun
      ? await remove(batch, () => true)
      : await withLease(store, (isHeld) => remove(batch, isHeld));
    left = [...late, ...left];
  }
  await runs.recordEnds();
  return { removed, running: live.map(({ run }) => run), spared };
}

/** What is old enough to go. A run's objects go together, and its record last. */
async function oldEntries(
  store: Store,
  runs: Runs,
  { keepDays, outputs }: PruneOptions,
): Promise<StoreEntry[]> {
  const cutoff = Date.now() - keepDays * 86_400_000;
  const isOld = ({ writtenAt }: StoreEntry) => writtenAt <= cutoff;
  const under = async (prefixes: readonly string[]) =>
    (await Promise.all(prefixes.map((prefix) => store.entries(prefix)))).flat()
      .filter(({ key }) => OWN_KEYS.some((form) => form.test(key)));
  const shared = (await under(["tasks/", "graphs/"])).filter(isOld);
  const own = await under(["work/", ...(outputs ? ["runs/", "requests/", KEYS.runs] : [])]);
  await runs.live();
  const ofOldRuns = await concurrently(
    Map.groupBy(own, ({ key }) => runOf(key)),
    async ([run, entries]) =>
      entries.every(isOld) && await runs.isOver(run, entries) ? entries : [],
  );
  const isRecord = ({ key }: StoreEntry) => Number(key.startsWith(KEYS.runs));
  return [...shared, ...ofOldRuns.flat().sort((a, b) => isRecord(a) - isRecord(b))];
}

/** The run that a key outside `graphs/` and `tasks/` belongs to. */
function runOf(key: string): string {
  return key.split("/")[1].replace(/\.json$/, "");
}

function needs({ run, manifest }: LiveRun, key: string): boolean {
  if (runOf(key) === run) return true;
  // It may be about to find anything in the store, and to be compared with any run.
  if (!manifest) return !key.startsWith("work/");
  const [folder, name, graph] = key.split("/");
  if (folder === "tasks") return manifest.hashes.has(graph);
  // Other stored inputs are small, and may be named by others, or taken up in a later round.
  if (folder === "graphs") {
    return !name.startsWith("graph-") || manifest.hashes.has(name.slice("graph-".length));
  }
  return folder !== "work" && isRunOf(slugOf(manifest.name), runOf(key));
}

/** The runs of a store, looked at again for each batch. One that has ended is not read twice. */
class Runs {
  readonly #ended = new Set<string>();
  readonly #claimed = new Set<string>();
  readonly #unrecorded = new Map<string, Pick<RunRecord, "state" | "message">>();

  constructor(readonly store: Store, readonly options: PruneOptions) {}

  async live(): Promise<LiveRun[]> {
    const runs = (await this.store.list(KEYS.runs)).map(runOf);
    for (const run of runs) this.#claimed.add(run);
    const open = runs.filter((run) => !this.#ended.has(run));
    const live = await concurrently(open, (run) => this.#look(run));
    await this.recordEnds();
    return live.flat();
  }

  /**
   * Writes down how dead runs ended, as their signs of life are about to go. On a full disk that
   * waits for the next call.
   */
  async recordEnds(): Promise<void> {
    for (const [run, end] of this.#unrecorded) {
      try {
        const record = await readRecord<RunRecord>(this.store, KEYS.run(run));
        if (record?.state === "running") await endRun(this.store, run, end);
        this.#unrecorded.delete(run);
      } catch (error) {
        if (!(error instanceof DiskFullError)) throw error;
      }
    }
  }

  /**
   * Whether a run needs its own objects no more. With no record they may belong to an evaluation, or
   * to a run that is about to start.
   */
  async isOver(run: string, entries: readonly StoreEntry[]): Promise<boolean> {
    if (this.#claimed.has(run)) return this.#ended.has(run);
    const startedAt = new Date(entries[0].writtenAt).toISOString();
    return (await deathOf(this.store, { run, startedAt }))?.isCertain ?? false;
  }

  async #look(run: string): Promise<LiveRun[]> {
    const record = await orCorrupt(readRecord<RunRecord>(this.store, KEYS.run(run)));
    if (typeof record !== "object" || await this.#hasEnded(record)) {
      this.#ended.add(run);
      return [];
    }
    const manifest = await orCorrupt(readRecord<Manifest>(this.store, KEYS.manifest(run)));
    if (typeof manifest !== "object") return [{ run }];
    const hashes = new Set(JSON.stringify(manifest).match(/[0-9a-f]{32}/g));
    return [{ run, manifest: { name: manifest.config.name, hashes } }];
  }

  async #hasEnded(record: RunRecord): Promise<boolean> {
    if (record.state !== "running") return true;
    const { store, options: { confirm, dryRun } } = this;
    const { state, message } = await confirm?.(record) ?? record;
    const death = state === "running" ? await deathOf(store, record) : undefined;
    if (state === "running" && !death?.isCertain) return false;
    const end = death ? { state: "dead" as const, message: death.message } : { state, message };
    if (!dryRun) this.#unrecorded.set(record.run, end);
    return true;
  }
}
