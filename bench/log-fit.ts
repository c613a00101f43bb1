import { gunzipSync } from "node:zlib";
import { readGraph } from "../src/graph/mod.ts";
import { fitLog, type FitSummary, logOf, readLog, spreadOf } from "../src/log/mod.ts";
import { dataPath, printTable, runApart, serve, type Suite, times } from "./harness.ts";

const TWITTER = "logs/twitter-stories.csv.gz";

interface Order {
  readonly log: string;
  readonly graph?: string;
}

export const suite: Suite = {
  about: "Reading and fitting share logs: how well the fit predicts, and what it takes.",
  needsData: true,
  long: true,
  async run() {
    const fit = (order: Order) => runApart<FitSummary>(import.meta.url, order);
    const twitter = await fit({ log: dataPath(TWITTER) });
    const forum = await fit({
      log: dataPath("logs/christianity-posts.csv"),
      graph: dataPath("logs/christianity-edges.csv"),
    });
    printTable(
      "Log-likelihood of the last 30% of the stories",
      Object.entries({ Christianity: forum, Twitter: twitter }).map(([log, { value }]) => {
        const { stories, shares, logLikelihood } = value.prediction!;
        return { log, stories, shares, ...logLikelihood };
      }),
    );

    const log = await Deno.makeTempFile({ prefix: "firebreak-bench-", suffix: ".csv" });
    writeCopies(log, 10);
    const tenfold = await fit({ log }).finally(() => Deno.remove(log));
    printTable(
      "The Twitter log, and ten copies of it with users of their own",
      [twitter, tenfold].map(({ value, cpuSeconds, peakMb }) => ({
        "rows": value.shares,
        "CPU seconds": cpuSeconds,
        "growth": times(cpuSeconds / twitter.cpuSeconds),
        "peak MB": peakMb,
      })),
    );
  },
};

/** Each copy puts its own digit after every story and user. */
function writeCopies(path: string, copies: number): void {
  const text = gunzipSync(Deno.readFileSync(dataPath(TWITTER))).toString();
  const rowsAt = text.indexOf("\n") + 1;
  Deno.writeTextFileSync(path, text.slice(0, rowsAt));
  for (let copy = 0; copy < copies; copy++) {
    const rows = text.slice(rowsAt).replace(
      /^(\d+)(,.*,\d+),(\d*)$/gm,
      (_, story, middle, parent) => `${story}${copy}${middle}${copy},${parent && parent + copy}`,
    );
    Deno.writeTextFileSync(path, rows, { append: true });
  }
}

if (import.meta.main) {
  await serve(({ log, graph }: Order) => async () => {
    const network = graph ? await readGraph(Deno.readFileSync(graph), { name: graph }) : undefined;
    const shares = logOf((await readLog(Deno.readFileSync(log), { name: log })).rows);
    return fitLog(spreadOf(shares, network?.graph)).summary;
  });
}
