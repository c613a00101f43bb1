import { printTable, type Suite } from "./harness.ts";
import { percent, runWhole, table2On, TABLE_2 } from "./support/pipeline.ts";

export const suite: Suite = {
  about:
    "Table 2's plans under both couplings, scored on the user graph (the paper's section 6.2).",
  needsData: true,
  async run() {
    const coupling = ["tied" as const, "independent" as const];
    const grid = TABLE_2.map((product) => ({ ...product, coupling }));
    for (const name of ["facebook", "imdb"] as const) {
      const config = { ...table2On(name), grid, audit: true };
      const { value, wallSeconds } = await runWhole({ config, workers: 2 });
      const rows = value.results.cells.map(({ parameters, prevented, audit }) => ({
        "coupling": parameters.coupling,
        "disbelief": parameters.disbelief as number,
        "success": parameters.success as number,
        "budget": parameters.edgeBudget,
        "prevented in the model": prevented.mean,
        ...Object.fromEntries(
          Object.entries(audit!).flatMap(([draws, score]) => [
            [`${draws}: deviation`, percent(score.deviation!)],
            [`${draws}: prevented`, score.prevented.mean],
          ]),
        ),
      }));
      printTable(`${name}, in ${wallSeconds.toFixed(0)} s`, rows);
    }
  },
};
