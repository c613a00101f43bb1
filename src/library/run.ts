import { type LocalOptions, runLocally, withScratchStore } from "../engine/local/mod.ts";
import {
  concurrently,
  fetchOutputs,
  planFile,
  type PlanRow,
  prepareFolder,
  readOutput,
  readPlanRows,
  readResults,
  type Results,
  type Usage,
} from "../pipeline/mod.ts";
import { openStore, type Store } from "../store/mod.ts";
import { withFitAsSolve } from "./progress.ts";
import { type Pipeline, requestOf } from "./request.ts";

/** How to run a pipeline. */
export interface RunOptions extends Omit<LocalOptions, "whileWorking"> {
  /** A folder or `s3://…` that keeps the work, so that a later run resumes. Default: keep none. */
  readonly store?: string;
  /** A folder for the output files. Default: write none. */
  readonly out?: string;
}

/** What a run gave. */
export interface Outcome {
  /** Cells that could not be finished are in `results.failed`. */
  readonly results: Results;
  readonly usage: Usage;
  /** Each cell's plan, by the cell's id, with the most valuable action first. */
  readonly plans: ReadonlyMap<string, readonly PlanRow[]>;
  /** Why cells failed; empty if none did. */
  readonly message: string;
}

/**
 * Runs a whole grid on this machine.
 *
 * ```ts
 * const { results, plans } = await run({
 *   graph: { generate: { users: 500 } },
 *   edgeBudget: 20,
 * });
 * const [cell] = results.cells;
 * console.log(cell.reached.mean, cell.lowerBound?.mean, plans.get(cell.id));
 * ```
 *
 * @throws {InputError} on bad input, or the signal's reason if it is aborted
 */
export async function run(pipeline: Pipeline, options: RunOptions = {}): Promise<Outcome> {
  const runIn = (store: Store) => runInStore(pipeline, store, options);
  return options.store ? runIn(await openStore(options.store)) : withScratchStore(runIn);
}

async function runInStore(pipeline: Pipeline, store: Store, options: RunOptions): Promise<Outcome> {
  const request = await requestOf(pipeline, store);
  if (options.out) await prepareFolder(options.out);
  const onProgress = withFitAsSolve(options.onProgress);
  const { run, message } = await runLocally(request, store, { ...options, onProgress });
  if (options.out) await fetchOutputs(store, run, options.out, Object.values(request.files));
  const { results, usage } = await readResults(store, run);
  const plans = await concurrently(results.cells, async ({ id }) => {
    const name = planFile(id);
    const { rows } = await readPlanRows({ name, bytes: await readOutput(store, run, name) });
    return [id, rows.map(({ line: _, ...row }) => row)] as const;
  });
  return { results, usage, plans: new Map(plans), message };
}
