import { encodeGraph, generateGraph } from "../src/graph/mod.ts";
import { scoreLargest } from "./evaluation/largest.ts";
import { otherWork } from "./evaluation/speed.ts";
import { printTable, type Suite } from "./harness.ts";

export const suite: Suite = {
  about: "Evaluation on generated follower networks. Memory is the whole process, graph included.",
  long: true,
  async run() {
    const path = await Deno.makeTempFile();
    try {
      for (const users of [100_000, 1_000_000]) {
        const graph = generateGraph({ model: "followers", users, arcs: 10 * users, randomSeed: 1 });
        await Deno.writeFile(path, encodeGraph(graph));
        const title = `${users.toLocaleString("en-US")} users, with 10 arcs each`;
        printTable(title, await otherWork({ path }));
      }
    } finally {
      await Deno.remove(path);
    }
    const rows = [await scoreLargest("weighted-cascade"), await scoreLargest(0.5)];
    printTable("Ten million users without names, with 10 arcs each: 128 scenarios", rows);
  },
};
