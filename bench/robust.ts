import type { CellResult } from "../mod.ts";
import { loadGraph, loadSources, printTable, type Row, type Suite, times } from "./harness.ts";
import { type Config, networkOf, percent, runWhole } from "./support/pipeline.ts";

/** Each of these is a product of one value for each key, so it is one world. */
type World = { disbelief: [number | "weighted-cascade"]; success: [number] } & {
  sources?: [{ ids: string[] }];
};

export const suite: Suite = {
  about: "The robust plan against each single world's plan: least share, bound and time.",
  long: true,
  needsData: true,
  async run() {
    await compare(
      "Facebook communities, budget 500",
      { ...networkOf("facebook"), edgeBudget: 500 },
      [
        { disbelief: [0], success: [0.5] },
        { disbelief: [0.5], success: [0.5] },
        { disbelief: [0.5], success: [1] },
      ],
    );
    for (const name of ["wiki-vote", "email-eu-core"] as const) {
      const graph = await loadGraph(name);
      const ids = loadSources(name, graph).map((user) => graph.users[user]);
      const config: Config = { ...networkOf(name), level: "user", edgeBudget: 50 };
      await compare(`${name} users, budget 50`, config, [
        { disbelief: ["weighted-cascade"], success: [1], sources: [{ ids: ids.slice(0, 15) }] },
        { disbelief: [0.99], success: [0.5], sources: [{ ids }] },
        { disbelief: ["weighted-cascade"], success: [0.7], sources: [{ ids: ids.slice(10) }] },
      ]);
    }
  },
};

async function compare(title: string, config: Config, worlds: World[]): Promise<void> {
  const run = (more: Config) => runWhole({ config: { ...config, ...more }, workers: 2 });
  const alone = await run({ grid: worlds });
  const crossed = await run({ grid: worlds, alternatives: worlds });
  const robust = await run({ grid: worlds[0], alternatives: worlds, objective: "robust" });
  const [cell] = robust.value.results.cells;
  const order = cell.worlds!.map(({ parameters }) => JSON.stringify(parameters));
  const numberOf = ({ parameters }: NonNullable<CellResult["worlds"]>[number]) =>
    order.indexOf(JSON.stringify(parameters)) + 1;
  const rowOf = (plan: string, { worlds }: CellResult): Row => ({
    plan,
    ...Object.fromEntries(
      worlds!.toSorted((a, b) => numberOf(a) - numberOf(b))
        .map((world) => [`world ${numberOf(world)}`, percent(world.share!)]),
    ),
    least: percent(Math.min(...worlds!.map(({ share }) => share!))),
  });
  printTable(`${title}: shares`, [
    ...crossed.value.results.cells.map((one) =>
      rowOf(`for world ${numberOf(one.worlds![0])}`, one)
    ),
    { ...rowOf("robust", cell), bound: percent(cell.robust!.bound!) },
  ]);
  printTable(`${title}: time`, [{
    "each world once, CPU seconds": alone.cpuSeconds,
    "robust, CPU seconds": robust.cpuSeconds,
    "ratio": times(robust.cpuSeconds / alone.cpuSeconds),
    "robust, seconds": robust.wallSeconds,
  }]);
}
