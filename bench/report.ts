/** What a report costs the reducer and the reader, as the grid grows. @module */
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { generateGraph } from "../src/graph/mod.ts";
import { renderReport, type ReportInput } from "../src/report/mod.ts";
import { madeUpCell, madeUpRun, product } from "../test/report/made_up.ts";
import { measure, printTable, type Row, type Suite } from "./harness.ts";

const BROWSER = fileURLToPath(new URL("../test/browser/", import.meta.url));

const steps = (count: number, step: number) =>
  Array.from({ length: count }, (_, i) => Number(((i + 1) * step).toFixed(2)));

const LARGE = { disbelief: steps(8, 0.1).concat(0), success: steps(10, 0.1) };
const BUDGETS = steps(24, 25);

/** Every user is a source, as the report would be told if all were listed. */
function withEverySource(run: ReportInput): ReportInput {
  const sources = run.graph.users.map((_, user) => user);
  return { ...run, plans: new Map([...run.plans].map(([id, plan]) => [id, { ...plan, sources }])) };
}

const GRIDS = {
  "community, small": product({ success: [0.25, 0.5, 1], edgeBudget: steps(5, 100) }),
  "community, large": product({ ...LARGE, edgeBudget: BUDGETS }),
  "user, large": product({ level: ["user"], ...LARGE, edgeBudget: BUDGETS }),
  "user, 90 source sets": product({
    level: ["user"],
    sources: steps(90, 1).map((topDegree) => ({ topDegree })),
    edgeBudget: BUDGETS,
  }),
};

function* runs(): Generator<[string, ReportInput]> {
  const cellsOf = (grid: typeof GRIDS[keyof typeof GRIDS]) => grid.map((cell) => madeUpCell(cell));
  const graph = generateGraph({ model: "costars", randomSeed: 1 });
  for (const [name, grid] of Object.entries(GRIDS)) yield [name, madeUpRun(cellsOf(grid), graph)];
  const huge = generateGraph({
    model: "followers",
    users: 600_000,
    arcs: 1_200_000,
    randomSeed: 1,
  });
  yield ["user, all sources", withEverySource(madeUpRun(cellsOf(GRIDS["user, large"]), huge))];
}

/** Playwright is no dependency of the product, so the browser's side runs under its own config. */
async function inBrowser(file: string): Promise<Row> {
  const { success, stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--config", join(BROWSER, "deno.json"), join(BROWSER, "timing.ts"), file],
    stderr: "inherit",
  }).output();
  if (!success) throw new Error("The report failed in the browser.");
  return JSON.parse(new TextDecoder().decode(stdout));
}

export const suite: Suite = {
  about: "Writing and using a report of 15 and of 2,160 made-up cells",
  async run() {
    const file = await Deno.makeTempFile({ suffix: ".html" });
    const rows: Row[] = [];
    try {
      for (const [name, run] of runs()) {
        const { value: page, cpuSeconds } = await measure(() => renderReport(run));
        await Deno.writeTextFile(file, page);
        const written = { "write, CPU s": cpuSeconds, MB: page.length / 1e6 };
        rows.push({
          grid: name,
          users: run.graph.users.length,
          cells: run.plans.size,
          ...written,
          ...await inBrowser(file),
        });
      }
    } finally {
      await Deno.remove(file);
    }
    printTable("The report, on generated networks", rows);
  },
};
