import { run } from "../mod.ts";
import { dataPath, printTable, type Row, type Suite } from "./harness.ts";
import { type Config, percent, runWhole } from "./support/pipeline.ts";

const DATES = ["2015-01-01", "2015-07-01", "2015-11-01", "2016-01-01"];
const BUDGETS = [10, 50, 200];

const rumours = (): Config => ({
  log: { path: dataPath("logs/twitter-stories.csv.gz"), where: { label: ["false", "unverified"] } },
});

export const suite: Suite = {
  about: "Suspensions chosen on earlier Twitter rumours, replayed on later ones.",
  needsData: true,
  long: true,
  async run() {
    const rows: Row[] = [];
    const means = { promised: 0, replayed: 0, reshares: 0, "h-index": 0 };
    const store = await Deno.makeTempDir({ prefix: "firebreak-bench-" });
    for (const from of DATES) {
      const grid = { method: ["saa" as const, "h-index" as const], accountBudget: BUDGETS };
      // The final sample only sharpens what is promised, so a small one changes no plan.
      const config = { ...rumours(), backtest: { from }, grid, saa: { final: 20_000 } };
      const { results } = await run(config, { store });
      BUDGETS.forEach((accounts, at) => {
        const { stories, promised, prevented, reshares, advantage } = results.cells[at].backtest!;
        const hIndex = results.cells[BUDGETS.length + at].backtest!.prevented.mean;
        const parts = {
          promised,
          replayed: prevented.mean,
          reshares: reshares.mean,
          "h-index": hIndex,
        };
        for (const [name, part] of Object.entries(parts)) {
          means[name as keyof typeof means] += part / (DATES.length * BUDGETS.length);
        }
        const lead = [advantage.low, advantage.high].map((end) => (100 * end).toFixed(1));
        rows.push({ from, stories, accounts, ...inPercent(parts), "lead": lead.join(" to ") });
      });
    }
    await Deno.remove(store, { recursive: true });
    printTable("Shares prevented", [...rows, { from: "mean", ...inPercent(means) }]);

    const one = await runWhole({ config: { ...rumours(), accountBudget: 50 }, workers: 2 });
    printTable("One cell of 50 accounts, with its backtest", [
      { "seconds": one.wallSeconds, "CPU seconds": one.cpuSeconds, "peak MB": one.peakMb },
    ]);
  },
};

function inPercent(parts: Record<string, number>): Row {
  return Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, percent(part)]));
}
