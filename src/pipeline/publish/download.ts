/** Copies a run's outputs from the store to a folder. @module */
import { join, resolve } from "node:path";
import { InputError, messageOf } from "../../common/mod.ts";
import { isDiskFull, type Store, writeError, writeFiles } from "../../store/mod.ts";
import type { Usage } from "../cost/mod.ts";
import { KEYS } from "../records/mod.ts";
import { accountsFile, backtestFile, planFile } from "./outputs.ts";
import type { Results } from "./results.ts";
import { planChecker } from "./whole_plan.ts";

/** One of a run's outputs, such as `summary.csv`. @throws {InputError} if it has none */
export async function readOutput(store: Store, run: string, name: string): Promise<Uint8Array> {
  const bytes = await store.get(KEYS.outputs(run) + name);
  if (bytes) return bytes;
  throw noOutput(store, run, name);
}

function noOutput(store: Store, run: string, name: string): InputError {
  return new InputError(`The run ${run} has no ${name} in ${store.location}. Has it ended?`);
}

/** A run's `results.json` and `usage.json`. */
export async function readResults(
  store: Store,
  run: string,
): Promise<{ results: Results; usage: Usage }> {
  const read = async (name: string) =>
    JSON.parse(new TextDecoder().decode(await readOutput(store, run, name)));
  return { results: await read("results.json"), usage: await read("usage.json") };
}

/** Makes sure, before any work, that outputs can be written to a folder. @throws {InputError} */
export async function prepareFolder(folder: string): Promise<void> {
  if (folder.startsWith("s3://")) {
    throw new InputError(`--out takes a folder. To keep outputs in ${folder}, pass it as --store.`);
  }
  try {
    await Deno.mkdir(folder, { recursive: true });
    await Deno.remove(await Deno.makeTempFile({ dir: folder }));
  } catch (error) {
    if (isDiskFull(error)) throw writeError(folder, error);
    throw new InputError(`Cannot write to ${folder} (${messageOf(error)}). Choose another --out.`);
  }
}

/**
 * Writes a run's outputs into a folder, all or none. Outputs of an earlier run there, which the new one does
 * not have, are removed; they stay in that run's store. No other file is touched.
 *
 * @param keep the paths of the user's own inputs, which an output must never replace
 * @returns the outputs that were held back for that reason
 */
export async function fetchOutputs(
  store: Store,
  run: string,
  folder: string,
  keep: readonly string[] = [],
): Promise<string[]> {
  const prefix = KEYS.outputs(run);
  const names = (await store.list(prefix)).map((key) => key.slice(prefix.length));
  // The report is published last.
  for (const name of ["results.json", "report.html"]) {
    if (!names.includes(name)) throw noOutput(store, run, name);
  }
  await prepareFolder(folder);
  const read = (name: string) => readOutput(store, run, name);
  const { cells }: Results = JSON.parse(new TextDecoder().decode(await read("results.json")));
  const cellOf = new Map(cells.map((cell) => [planFile(cell.id), cell]));
  const wholePlan = planChecker(run, read);
  const isInput = (name: string) => keep.includes(resolve(folder, name));
  await writeFiles(folder, {
    // `results.json` comes last: until then it lists the plans that have to go.
    names: [...names.filter((name) => name !== "results.json"), "results.json"]
      .filter((name) => !isInput(name)),
    read: (name) => cellOf.has(name) ? wholePlan(cellOf.get(name)!) : read(name),
    outdated: async () => (await earlierOutputs(store, folder)).filter((name) => !isInput(name)),
  });
  return names.filter(isInput);
}

/** The outputs of the run that a folder holds, of those that another run may lack. */
async function earlierOutputs(store: Store, folder: string): Promise<string[]> {
  try {
    const { cells, asOf }: Results = JSON.parse(
      await Deno.readTextFile(join(folder, "results.json")),
    );
    const plans = cells.filter(({ id }) => /^[\w.-]+$/.test(id))
      .flatMap((
        { id, backtest },
      ) => [
        planFile(id),
        ...backtest ? [backtestFile(id)] : [],
        ...asOf ? [accountsFile(id)] : [],
      ]);
    const copies = await isCopy(store, folder, "communities.csv") ? ["communities.csv"] : [];
    return [...plans, ...copies, "changes.json", "plans.parquet"];
  } catch {
    return [];
  }
}

/** Whether the store has a file as it stands in the folder, so that it is no work of the user's. */
async function isCopy(store: Store, folder: string, name: string): Promise<boolean> {
  try {
    const { run } = JSON.parse(await Deno.readTextFile(join(folder, "usage.json")));
    const stored = new TextDecoder().decode(await readOutput(store, run, name));
    return stored === await Deno.readTextFile(join(folder, name));
  } catch {
    return false;
  }
}
