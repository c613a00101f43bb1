/**
 * A run's comparison with the last one of its name. Once every cell has its plan, the reducer
 * compares the plans, and gives the earlier ones that differ one more round to be scored in.
 * Whatever is wrong with the earlier run, the later one is published.
 *
 * @module
 */
import { InputError } from "../../common/mod.ts";
import { type Act, underAction } from "../../log/mod.ts";
import { CorruptObjectError, type Store } from "../../store/mod.ts";
import { counted, readTable } from "../../text/mod.ts";
import { buildProblem, loadData } from "../inputs/mod.ts";
import {
  accountsFile,
  DamagedPlanError,
  detailOf,
  planCsv,
  planFile,
  readOutput,
  type Results,
  scoreOfPlaced,
} from "../publish/mod.ts";
import { cachedRecord, KEYS, Partials, REQUESTS_AT_ONCE } from "../records/mod.ts";
import { findEarlierRun, type Running } from "../rounds/mod.ts";
import {
  type Finished,
  follow,
  type Job,
  type Placed,
  placePlan,
  scorePlaced,
} from "../tasks/mod.ts";
import {
  type Changes,
  changesOf,
  differs,
  diffPlans,
  type OldPlan,
  pairCells,
  type PlanChange,
} from "./changes.ts";
import { storedOutputs } from "./outputs.ts";

/** `changes.json` lists about this many rows each way, and within these limits for each cell. */
const [LISTED, FEWEST_LISTED, MOST_LISTED] = [10_000, 3, 100];

/** What a comparison needs of an earlier cell. The whole of a large run would not fit. */
const FIGURES = ["baseline", "reached", "prevented", "captured"];
const COMPARED = ["id", ...FIGURES, "edgeCost", "sourceCost", "accountCost"];

/** What the reducer keeps of a comparison between its two last invocations. */
export interface Comparison {
  /** The earlier run. */
  readonly before: string;
  /** The round after which it was made. */
  readonly round: number;
  readonly plans: readonly PlanChange[];
  /** The earlier plans that differ, by the cell's id. */
  readonly rescorings: Readonly<Record<string, Placed>>;
  readonly notes: readonly string[];
}

/** A run's comparison, made once. Undefined if no earlier run of its name can be read. */
export async function compareWithEarlier(
  store: Store,
  running: Running,
  finished: readonly Finished[],
  round: number,
): Promise<Comparison | undefined> {
  const before = await findEarlierRun(store, running.manifest.config.name, running.run);
  if (!before) return undefined;
  const make = async () => ({ before, round, ...await compare(store, before, running, finished) });
  return await unlessUnreadable(cachedRecord(store, KEYS.comparison(running.run), make));
}

async function compare(
  store: Store,
  run: string,
  { manifest }: Running,
  finished: readonly Finished[],
): Promise<Pick<Comparison, "plans" | "rescorings" | "notes">> {
  const before = await storedOutputs(store, run, COMPARED);
  const pairs = pairCells(before.results, manifest.cells.map(({ id }) => id));
  const paired = finished.filter(({ cell }) => pairs.has(cell.id));
  const most = Math.min(MOST_LISTED, Math.max(FEWEST_LISTED, Math.floor(LISTED / paired.length)));
  const [plans, notes]: [PlanChange[], string[]] = [[], []];
  const { log } = manifest.cells[0];
  const acted = log?.acts
    ? underAction(await loadData<Act[]>(store, log.acts), log.now)
    : undefined;
  const rescorings: Record<string, Placed> = {};
  for (let first = 0; first < paired.length; first += REQUESTS_AT_ONCE) {
    const batch = paired.slice(first, first + REQUESTS_AT_ONCE);
    const files = await Promise.all(
      batch.map(({ cell }) =>
        before.plan(pairs.get(cell.id)!)
          .catch((error) => error instanceof DamagedPlanError ? error : Promise.reject(error))
      ),
    );
    // One at a time, as a model can be as large as the graph.
    for (const [index, one] of batch.entries()) {
      const [{ cell, cell: { id }, measure }, file] = [one, files[index]];
      if (file instanceof DamagedPlanError) {
        notes.push(file.message);
        continue;
      }
      const built = await buildProblem(store, cell.problem);
      const bytes = new TextEncoder().encode(planCsv(detailOf(one, built), built));
      const change = await diffPlans(file, { name: planFile(id), bytes }, most, acted);
      const beforeId = pairs.get(id)!,
        listed = new Set(one.reviewed?.accounts.map(({ user }) => user));
      const listedSince = before.results.asOf && cell.log
        ? (await listedIn(store, run, beforeId)).filter(([user]) => listed.has(user))
        : undefined;
      plans.push({ id, beforeId, ...change, listedSince });
      if (!differs(change)) continue;
      const options = { skipMissing: true, scenarios: measure.sample?.baseline.count };
      try {
        rescorings[id] = await placePlan(store, cell, file, options);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        notes.push(error.message);
      }
    }
  }
  return { plans, rescorings, notes };
}

/** Each account of an earlier run's cell, and since when it had been listed. */
async function listedIn(store: Store, run: string, cell: string): Promise<[string, string][]> {
  const name = accountsFile(cell), columns = ["user", "listedSince"];
  const read = async () => readTable(await readOutput(store, run, name), { name, columns });
  return (await unlessUnreadable(read()))?.rows.map(({ cells }) => [cells[0], cells[1]]) ?? [];
}

/** How far the scoring of a comparison's earlier plans has come. */
export interface Rescored {
  readonly comparison: Comparison;
  /** By the cell's id. */
  readonly oldPlans: ReadonlyMap<string, OldPlan>;
  /** The keys of the partials behind those. */
  readonly used: readonly string[];
  /** The jobs that the others wait for, each once. */
  readonly due: readonly Job[];
}

/** Follows the procedure of each earlier plan as far as the store has its partials. */
export async function rescore(
  store: Store,
  { manifest: { config } }: Running,
  comparison: Comparison,
  finished: readonly Finished[],
): Promise<Rescored> {
  const [partials, oldPlans] = [new Partials(store), new Map<string, OldPlan>()];
  const [used, due] = [[] as string[], new Map<string, Job>()];
  for (const { cell } of finished) {
    const placed = comparison.rescorings[cell.id];
    if (!placed) continue;
    const state = await follow(scorePlaced(config, cell, placed), (jobs) => partials.read(jobs));
    if ("jobs" in state) {
      for (const job of state.jobs) due.set(job.key, job);
      continue;
    }
    used.push(...state.used);
    const { score } = await scoreOfPlaced(store, placed, state.result);
    oldPlans.set(cell.id, { ...score, missing: placed.missing, notes: placed.notes });
  }
  return { comparison, oldPlans, used, due: [...due.values()] };
}

/** `changes.json`. */
export async function changesSince(
  store: Store,
  { comparison, oldPlans }: Rescored,
  after: { readonly run: string; readonly results: Results },
): Promise<Changes | undefined> {
  const before = await unlessUnreadable(storedOutputs(store, comparison.before, COMPARED));
  if (!before) return undefined;
  const unscored = Object.keys(comparison.rescorings).length - oldPlans.size;
  const notes = [...comparison.notes];
  if (unscored > 0) {
    notes.push(
      `${counted(unscored, "earlier plan")} went unscored, for maxCost or ` +
        `a shard that failed. Try: firebreak compare ${before.run} ${after.run}`,
    );
  }
  return changesOf({ before, after }, comparison.plans, oldPlans, notes);
}

async function unlessUnreadable<Value>(read: Promise<Value>): Promise<Value | undefined> {
  try {
    return await read;
  } catch (error) {
    if (error instanceof InputError || error instanceof CorruptObjectError) return undefined;
    throw error;
  }
}
