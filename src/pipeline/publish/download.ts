/** Copies a run's outputs from the store to a folder. @module */
import { dirname, join, resolve } from "node:path";
import { InputError, messageOf } from "../../common/mod.ts";
import type { Store } from "../../store/mod.ts";
import type { Usage } from "../cost/mod.ts";
import { concurrently, KEYS } from "../records/mod.ts";
import { backtestFile, planFile } from "./outputs.ts";
import type { Results } from "./results.ts";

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
    throw new InputError(`Cannot write to ${folder} (${messageOf(error)}). Choose another --out.`);
  }
}

/**
 * Writes a run's outputs into a folder. Outputs of an earlier run there, which the new one does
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
  if (!names.includes("results.json")) throw noOutput(store, run, "results.json");
  await prepareFolder(folder);
  const held = names.filter((name) => keep.includes(resolve(folder, name)));
  const stale = new Set(await earlierOutputs(folder)).difference(new Set(names));
  await concurrently(names.filter((name) => !held.includes(name)), async (name) => {
    const path = join(folder, name);
    await Deno.mkdir(dirname(path), { recursive: true });
    await Deno.writeFile(`${path}.part`, await readOutput(store, run, name));
    await Deno.rename(`${path}.part`, path);
  });
  for (const name of stale) await Deno.remove(join(folder, name)).catch(() => {});
  return held;
}

async function earlierOutputs(folder: string): Promise<string[]> {
  try {
    const { cells }: Results = JSON.parse(await Deno.readTextFile(join(folder, "results.json")));
    const plans = cells.filter(({ id }) => /^[\w.-]+$/.test(id))
      .flatMap(({ id, backtest }) => [planFile(id), ...(backtest ? [backtestFile(id)] : [])]);
    return [...plans, "changes.json"];
  } catch {
    return [];
  }
}
