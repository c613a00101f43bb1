/** `firebreak compare`: any two runs, after both have ended. @module */
import { InputError } from "../../common/mod.ts";
import { CorruptObjectError, type Store } from "../../store/mod.ts";
import type { Manifest } from "../manifest/mod.ts";
import { scoreOfPlaced } from "../publish/mod.ts";
import { KEYS, orCorrupt, readRecord } from "../records/mod.ts";
import { type Complete, finish, placePlan, scorePlaced } from "../tasks/mod.ts";
import {
  type Changes,
  changesOf,
  differs,
  diffPlans,
  type Moved,
  type OldPlan,
  pairCells,
  type PlanChange,
} from "./changes.ts";
import type { RunOutputs } from "./outputs.ts";

/** Where earlier plans can be scored. */
export interface Scorer {
  /** A store that may still hold the later run's frozen inputs. */
  readonly store: Store;
  readonly complete: Complete;
}

/** Compares two runs, and lists every row that came or went. @throws {InputError} */
export async function compareRuns(runs: Moved<RunOutputs>, scorer: Scorer): Promise<Changes> {
  const { before, after, after: { results: { cells, failed } } } = runs;
  const pairs = pairCells(before.results, [...cells, ...failed].map(({ id }) => id));
  const plans: PlanChange[] = [];
  for (const { id } of cells.filter(({ id }) => pairs.has(id))) {
    const beforeId = pairs.get(id)!;
    const change = await diffPlans(await before.plan(beforeId), await after.plan(id), Infinity);
    plans.push({ id, beforeId, ...change });
  }
  const oldPlans = await recordedOldPlans(runs);
  const unscored = plans.filter((plan) => differs(plan) && !oldPlans.has(plan.id));
  const notes = unscored.length > 0 ? await scoreOldPlans(runs, unscored, scorer, oldPlans) : [];
  return changesOf(runs, plans, oldPlans, notes);
}

/** Those that the later run scored itself, if it was compared with this earlier one. */
async function recordedOldPlans({ before, after }: Moved<RunOutputs>) {
  const own = await after.json<Changes>("changes.json");
  const cells = own && own.before.run === before.run && own.after.run === after.run
    ? own.cells
    : [];
  return new Map(cells.flatMap(({ id, oldPlan }) => oldPlan ? [[id, oldPlan] as const] : []));
}

/** Adds to `oldPlans`, and returns notes on those that could not be scored. */
async function scoreOldPlans(
  { before, after }: Moved<RunOutputs>,
  plans: readonly PlanChange[],
  { store, complete }: Scorer,
  oldPlans: Map<string, OldPlan>,
): Promise<string[]> {
  const gone = `The earlier plans were not scored, as ${store.location} does not hold the later ` +
    "run's network. Name the store that does, or use: firebreak evaluate --skip-missing";
  const manifest = after.run &&
    await orCorrupt(readRecord<Manifest>(store, KEYS.manifest(after.run)));
  if (!manifest || manifest === "corrupt") return [gone];
  const cells = new Map(manifest.cells.map((cell) => [cell.id, cell]));
  const sizes = new Map(after.results.cells.map(({ id, samples }) => [id, samples?.final]));
  const notes: string[] = [];
  for (const { id, beforeId } of plans) {
    try {
      const file = await before.plan(beforeId);
      const options = { skipMissing: true, scenarios: sizes.get(id) };
      const cell = cells.get(id)!, placed = await placePlan(store, cell, file, options);
      const scored = await finish(scorePlaced(manifest.config, cell, placed), complete);
      const { score } = await scoreOfPlaced(store, placed, scored);
      oldPlans.set(id, { ...score, missing: placed.missing, notes: placed.notes });
    } catch (error) {
      if (error instanceof CorruptObjectError) return [...notes, gone];
      if (!(error instanceof InputError)) throw error;
      notes.push(error.message);
    }
  }
  return notes;
}
