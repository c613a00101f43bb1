import { type CellResult, type Estimate, evaluate, run } from "../mod.ts";
import { RARE_CASES } from "../test/saa/cases.ts";
import { dataPath, HAS_DATA, printTable, type Row, type Suite } from "./harness.ts";
import { type Config, networkOf, TABLE_2 } from "./support/pipeline.ts";

const SEEDS = 200;
const ON_THIS_THREAD = { workers: 0 };

export const suite: Suite = {
  about: `How often the 95% intervals hold the truth, over ${SEEDS} seeds of hard cases.`,
  long: true,
  async run() {
    const rows: Row[] = [], folder = await Deno.makeTempDir();
    try {
      for (const name of ["almost sealed", "rare cascade"]) {
        const { arcs } = RARE_CASES[name];
        const path = `${folder}/edges.csv`;
        await Deno.writeTextFile(path, ["from,to,disbelief,success", ...arcs].join("\n"));
        const config: Config = {
          graph: { path },
          level: "user",
          sources: { ids: ["s"] },
          disbelief: { column: "disbelief" },
          success: { column: "success" },
          edgeBudget: 1,
          // Small trials keep it quick. The final sample, which gives the intervals, is the default.
          saa: { scenarios: 1000, screening: 1000 },
        };
        rows.push({ case: name, ...await coverageOf(config) });
      }
    } finally {
      await Deno.remove(folder, { recursive: true });
    }
    if (HAS_DATA) {
      const graph = { path: dataPath("formats/dolphins.net") };
      const config = { graph, disbelief: 0.9, success: 0.3, edgeBudget: 8 };
      rows.push({ case: "noisy captured", ...await coverageOf(config) });
    }
    printTable(`Seeds of ${SEEDS} in which an interval holds the truth`, rows);
    if (HAS_DATA) printTable("Ordinary cells", await ordinaryCells());
  },
};

/** Runs a config with each seed, and sets its figures against those of `method: exact`. */
async function coverageOf(config: Config): Promise<Row> {
  const exact: Config = { ...config, method: "exact" };
  const [best] = (await run(exact, ON_THIS_THREAD)).results.cells;
  const counts = { baseline: 0, reached: 0, prevented: 0, captured: 0, "no width": 0, noted: 0 };
  for (let randomSeed = 1; randomSeed <= SEEDS; randomSeed++) {
    const { results: { cells: [cell] }, plans } = await run(
      { ...config, randomSeed },
      ON_THIS_THREAD,
    );
    const truth = await evaluate(exact, plans.get(cell.id)!, ON_THIS_THREAD);
    const figures = ["baseline", "reached", "prevented"] as const;
    for (const name of figures) counts[name] += holds(cell[name], truth[name].mean);
    // It is a floor, so only its low end makes a claim.
    counts.captured += holds(
      { low: cell.capturedLow!, high: 1 },
      truth.prevented.mean / best.prevented.mean,
    );
    counts["no width"] += Number(figures.some((name) => cell[name].low === cell[name].high));
    counts.noted += Number(isNoted(cell));
  }
  return counts;
}

async function ordinaryCells(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const network of ["facebook", "lastfm", "wiki-vote", "ca-grqc", "email-eu-core"] as const) {
    const users = {
      level: ["user" as const],
      sources: [{ topDegree: 20 }],
      disbelief: ["weighted-cascade" as const, 0.98, 0.9, 0.5],
      success: [0.7, 1],
      edgeBudget: [50],
    };
    const grid = network === "facebook" ? [users, ...TABLE_2] : [users];
    const { cells } = (await run({ ...networkOf(network), grid }, ON_THIS_THREAD)).results;
    rows.push({ network, cells: cells.length, noted: cells.filter(isNoted).length });
  }
  return rows;
}

function holds({ low, high }: Omit<Estimate, "mean">, truth: number): number {
  return Number(low - 1e-9 <= truth && truth <= high + 1e-9);
}

function isNoted({ notes }: CellResult): boolean {
  return notes.some((note) => /\brare\b/.test(note));
}
