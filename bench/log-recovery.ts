import { join } from "node:path";
import { type Pipeline, run } from "../mod.ts";
import { tailsOf } from "../src/graph/mod.ts";
import { type Cell, formatCsv } from "../src/text/mod.ts";
import { generateLog, type LogModel, tableOfRows } from "../test/log/generate.ts";
import { syntheticModel } from "../test/log/synthetic.ts";
import { printTable, type Row, type Suite } from "./harness.ts";
import { trueReach } from "./logs/truth.ts";
import { percent } from "./support/pipeline.ts";

const [USERS, STORIES, FRESH_STORIES] = [1000, 5000, 40_000];
const BRANCHINGS = [0.7, 1, 1.3, 1.8], BUDGETS = [5, 25];

export const suite: Suite = {
  about: "Plans from simulated logs, against plans from the probabilities that made the logs.",
  long: true,
  async run() {
    const folder = await Deno.makeTempDir({ prefix: "firebreak-bench-" });
    try {
      const rows = [];
      for (const branching of BRANCHINGS) rows.push(...await compare(folder, branching));
      printTable(`${STORIES} stories among ${USERS} users`, rows);
    } finally {
      await Deno.remove(folder, { recursive: true });
    }
  },
};

async function compare(folder: string, branching: number): Promise<Row[]> {
  const write = (name: string, rows: Iterable<Cell[]>) => {
    Deno.writeTextFileSync(join(folder, name), formatCsv(rows));
    return join(folder, name);
  };
  const model = syntheticModel(USERS, branching, 1);
  const log = { path: write("log.csv", tableOfRows(generateLog(model, STORIES, 1))) };
  const grid = { accountBudget: BUDGETS };
  const fitted = await plansOf({
    log,
    backtest: false,
    grid: { method: ["saa", "reshares"], ...grid },
  });
  const known = await plansOf({
    graph: { path: write("edges.csv", arcsOf(model)) },
    level: "user",
    disbelief: { column: "disbelief" },
    sources: { chances: write("sources.csv", startersOf(model)) },
    grid,
  });
  const cells = [...fitted, ...known];
  const [baseline, ...reach] = trueReach(
    model,
    [[], ...cells.map(({ ids }) => ids)],
    FRESH_STORIES,
  );
  return BUDGETS.map((budget) => {
    const [ours, ranked, best] = [...cells.keys()].filter((at) => cells[at].budget === budget)
      .map((at) => 1 - reach[at] / baseline);
    return {
      branching,
      "true reach": baseline,
      "fitted reach": fitted[0].baseline,
      "accounts": budget,
      "plan from the truth": percent(best),
      "plan from the log": percent(ours),
      "ratio": percent(ours / best),
      "reshares": percent(ranked),
    };
  });
}

async function plansOf(config: Exclude<Pipeline, string>) {
  const { results, plans } = await run({ ...config, precision: 0.02 }, { workers: 1 });
  return results.cells.map(({ id, parameters, baseline }) => ({
    budget: parameters.accountBudget,
    baseline: baseline.mean,
    ids: plans.get(id)!.map(({ from }) => from),
  }));
}

function* arcsOf({ graph, disbelief }: LogModel): Generator<Cell[]> {
  yield ["source", "target", "disbelief"];
  for (const [arc, tail] of tailsOf(graph).entries()) {
    yield [graph.users[tail], graph.users[graph.heads[arc]], disbelief[arc]];
  }
}

function startersOf({ graph, startWeight }: LogModel): Cell[][] {
  const total = startWeight.reduce((sum, weight) => sum + weight);
  return [["user", "chance"], ...graph.users.map((id, user) => [id, startWeight[user] / total])];
}
