import { type CellResult, evaluate } from "../mod.ts";
import { printTable, type Row, type Suite } from "./harness.ts";
import {
  type Config,
  percent,
  type Ran,
  runWhole,
  table2On,
  totalsOf,
} from "./support/pipeline.ts";

const FRESH_SCENARIOS = 200_000;

function rowOf({ parameters, reached, prevented, gap, captured, blocked }: CellResult): Row {
  return {
    "disbelief": parameters.disbelief as number,
    "success": parameters.success as number,
    "budget": parameters.edgeBudget,
    "reached": reached.mean,
    "prevented": prevented.mean,
    "gap": percent(gap!.estimate, 2),
    "captured": percent(captured!, 0),
    "median size": blocked.medianCommunitySize ?? "",
    "mean cost": blocked.meanCost?.toFixed(1),
    "count": blocked.count,
  };
}

/** What each plan prevents on a large fresh sample. */
async function preventedBy({ results, plans }: Ran, config: Config): Promise<number[]> {
  const figures: number[] = [];
  for (const [index, { id }] of results.cells.entries()) {
    const options = { cell: index + 1, scenarios: FRESH_SCENARIOS, workers: 0 };
    figures.push((await evaluate({ ...config, randomSeed: 2 }, plans[id], options)).prevented.mean);
  }
  return figures;
}

/** Each plan's effect, as a share of that of the plan from the paper's own procedure. */
async function sharesOfPaper(ran: Ran, config: Config): Promise<number[]> {
  const saa = { ...config.saa, sampling: "plain", refinement: 0 } as const;
  const paper = await runWhole({ config: { ...config, saa }, workers: 2, withPlans: true });
  const theirs = await preventedBy(paper.value, config);
  return (await preventedBy(ran, config)).map((ours, cell) => ours / theirs[cell]);
}

export const suite: Suite = {
  about: "examples/table2.yaml, the 15 cells of the paper's Table 2, as whole runs.",
  needsData: true,
  async run() {
    const totals: Row[] = [];
    for (const name of ["facebook", "imdb", "lastfm"] as const) {
      const config = table2On(name);
      const ran = await runWhole({ config, workers: 2, withPlans: true });
      const { graph, cells } = ran.value.results;
      if (cells.some((cell) => cell.edgeCost > Number(cell.parameters.edgeBudget))) {
        throw new Error(`${name}: a plan is over its budget.`);
      }
      const shares = name === "facebook" ? await sharesOfPaper(ran.value, config) : [];
      printTable(
        `${name}: ${graph.users} users in ${graph.communities} communities`,
        cells.map((cell, i) => ({
          ...rowOf(cell),
          ...(i in shares && { "of the paper's": percent(shares[i]) }),
        })),
      );
      totals.push({ graph: name, ...totalsOf(ran) });
    }
    printTable("Whole runs with two workers", totals);
  },
};
