import { join } from "node:path";
import { stringify } from "yaml";
import { estimateRun, parseConfig } from "../src/pipeline/mod.ts";
import { MemoryStore } from "../src/store/mod.ts";
import { agree, type Measured, printTable, runPeer, type Suite, times } from "./harness.ts";
import { writePlatform } from "./logs/platform.ts";
import { type Config, percent, type Ran, runWhole } from "./support/pipeline.ts";

const [DAYS, BUDGET] = [100, 50];
/** Stories that run past the last day lose about this part of their rows. */
const CUT_OFF = 0.01;

export const suite: Suite = {
  about:
    "Daily lists of 50 accounts from 100 days of a generated platform's shares, on one worker. " +
    "It needs 30 GB of disk.",
  long: true,
  async run() {
    for (const size of [1e7, 1e8]) {
      const folder = await Deno.makeTempDir({ prefix: "firebreak-platform-" });
      try {
        printTable("With the default backtest", await atSize(size, folder));
      } finally {
        await Deno.remove(folder, { recursive: true });
      }
    }
  },
};

async function atSize(size: number, folder: string) {
  const [path, store, held] = ["shares", "store", "held"].map((name) => join(folder, name));
  const rowsPerDay = (1 + CUT_OFF) * size / DAYS;
  await writePlatform(path, { rowsPerDay, users: size / 10, days: DAYS + 1 });
  const last = join(path, [...Deno.readDirSync(path)].map(({ name }) => name).sort().at(-1)!);
  await Deno.rename(last, held);
  const config: Config = { log: { path }, horizon: "24h", accountBudget: BUDGET };
  if (size === 1e7) await besidePandas(config, path);

  const request = parseConfig({ name: "platform.yaml", text: stringify(config) }, folder);
  const estimate = await estimateRun(request, new MemoryStore());
  const first = await runWhole({ config, workers: 1, store });
  await Deno.rename(held, last);
  const next = await runWhole({ config, workers: 1, store });
  return [
    {
      ...rowOf("all 100 days", first),
      "estimated seconds": estimate.seconds,
      "estimated $": estimate.dollars,
    },
    {
      ...rowOf("one more day", next),
      "CPU, over the first": times(next.cpuSeconds / first.cpuSeconds),
    },
  ];
}

function rowOf(run: string, { value, cpuSeconds, wallSeconds, peakMb }: Measured<Ran>) {
  const { results: { log, cells: [{ captured, backtest }] }, usage, longestWait } = value;
  const stages = Object.entries(usage.stages).map(([stage, { seconds }]) => [stage, seconds]);
  return {
    "shares": log!.shares,
    run,
    "seconds": wallSeconds,
    "CPU seconds": cpuSeconds,
    "peak MB": peakMb,
    "longest shard": longestWait,
    ...Object.fromEntries(stages),
    "captured": percent(captured!),
    "prevented": percent(backtest!.prevented.mean),
    "best ranking": percent(backtest!.rival!.prevented.mean),
  };
}

/** With no backtest, beside scripts that only rank by reshares. Our own ranking must agree. */
async function besidePandas(daily: Config, path: string): Promise<void> {
  const config = { ...daily, backtest: false } as const,
    ours = await runWhole({ config, workers: 1 });
  const ranked = await runWhole({
    config: { ...config, method: "reshares" },
    workers: 1,
    withPlans: true,
  });
  const listed = new Set(Object.values(ranked.value.plans)[0].map(({ from }) => from));
  const runs: [string, Measured<unknown>][] = [["Firebreak: read, plan, prove and report", ours]];
  for (const [about, columns] of [["the table", null], ["only its parents", ["parent"]]]) {
    const peer = await runPeer<string[]>("rank_reshares.py", { path, columns, budget: BUDGET });
    // pandas counts a user who reshared one story twice as two.
    agree("Accounts in both rankings", peer.value.filter((id) => listed.has(id)).length, BUDGET, 2);
    runs.push([`pandas: read ${about}, and rank`, peer]);
  }
  printTable(
    "Ten million rows",
    runs.map(([work, { cpuSeconds, peakMb }]) => ({
      work,
      "CPU seconds": cpuSeconds,
      "peak MB": peakMb,
      "our CPU over it": times(ours.cpuSeconds / cpuSeconds),
    })),
  );
}
