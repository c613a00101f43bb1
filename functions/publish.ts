import {
  changesSince,
  countTasks,
  type Ending,
  publishResults,
  readInvocations,
  readRun,
  type Rescored,
  type Round,
  type Running,
  saveOutput,
  type Survey,
  usageOf,
} from "../src/pipeline/mod.ts";
import type { Call } from "./context.ts";

/** Writes every output of a run, and returns what there is to tell of it. */
export async function publish(
  { store, meter, work }: Call,
  { run, manifest }: Running,
  { found, round, rescored }: { found: Survey; round: Round; rescored?: Rescored },
): Promise<Pick<Ending, "headline" | "changes">> {
  const tasks = countTasks(
    found.finished.flatMap(({ used }) => used).concat(rescored?.used ?? [], manifest.reading ?? []),
    round,
  );
  const published = await work(() =>
    publishResults(store, run, manifest, found, rescored?.comparison.plans)
  );
  const { results } = published;
  const changes = rescored && await work(() => changesSince(store, rescored, { run, results }));
  if (changes) await saveOutput(store, run, "changes.json", changes);
  // Only a run's last invocation draws, so no other pays for loading the report's libraries.
  const { headlineOf, renderReport } = await import("../src/report/mod.ts");
  const usage = usageOf(
    await readRun(store, run),
    [...(await readInvocations(store, run)), meter()],
    tasks,
    manifest.config.prices,
  );
  await saveOutput(store, run, "usage.json", usage);
  const report = await renderReport({
    ...published,
    usage,
    changes,
    config: manifest.source.text,
    notes: manifest.notes,
  });
  await saveOutput(store, run, "report.html", report);
  return { headline: headlineOf(results), changes };
}
