/** What a run published, read back from its store or from a folder. @module */
import { join } from "node:path";
import { InputError } from "../../common/mod.ts";
import { readLocation, type Store } from "../../store/mod.ts";
import type { PlanFile } from "../inputs/mod.ts";
import { parseCells, planChecker, planFile, readOutput, type Results } from "../publish/mod.ts";

/** One run's outputs. */
export interface RunOutputs {
  /** Null for a folder with no `usage.json`. */
  readonly run: string | null;
  readonly results: Results;
  /** @throws {InputError} if it is gone or cut short */
  plan(cell: string): Promise<PlanFile>;
  /** A JSON output, if the run has it. */
  json<Body>(name: string): Promise<Body | undefined>;
}

/**
 * The outputs of a run in a store.
 *
 * @param fields the only ones that are needed of each cell
 * @throws {InputError} if it has none
 */
export async function storedOutputs(
  store: Store,
  run: string,
  fields?: readonly string[],
): Promise<RunOutputs> {
  return { run, ...await outputsBy(run, (name) => readOutput(store, run, name), fields) };
}

/** The outputs in a folder, or under an S3 prefix. @throws {InputError} if it has none */
export async function folderOutputs(folder: string): Promise<RunOutputs> {
  const inside = (name: string) =>
    folder.startsWith("s3://") ? `${folder.replace(/\/$/, "")}/${name}` : join(folder, name);
  const outputs = await outputsBy(folder, (name) => readLocation(inside(name)));
  return { run: (await outputs.json<{ run: string }>("usage.json"))?.run ?? null, ...outputs };
}

async function outputsBy(
  place: string,
  read: (name: string) => Promise<Uint8Array>,
  fields?: readonly string[],
): Promise<Omit<RunOutputs, "run">> {
  const parse = async (name: string) => {
    const body = jsonIn(await read(name), name === "results.json" ? fields : undefined);
    const isWhole = name !== "results.json" || Boolean(body?.graph && body.cells && body.failed);
    if (body?.formatVersion === 1 && isWhole) return body;
    throw new InputError(
      body?.formatVersion > 1
        ? `${name} of ${place} has format version ${body.formatVersion}. Upgrade Firebreak.`
        : `${name} of ${place} is damaged, or is not Firebreak's. Fetch it again: firebreak report`,
    );
  };
  const results: Results = await parse("results.json");
  const cells = new Map(results.cells.map((cell) => [cell.id, cell]));
  const wholePlan = planChecker(place, read);
  return {
    results,
    plan: async (cell) => ({
      name: `${planFile(cell)} of ${place}`,
      bytes: await wholePlan(cells.get(cell)!),
    }),
    json: (name) =>
      parse(name).catch((error) => error instanceof InputError ? undefined : Promise.reject(error)),
  };
}

function jsonIn(bytes: Uint8Array, fields?: readonly string[]) {
  try {
    return fields ? parseCells(bytes, fields) : JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}
