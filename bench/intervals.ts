/**
 * How often a backtest's 95% intervals hold, on resamples of real stories.
 *
 * The truth is what a daily list of 50 accounts did to all the stories of a log's period. A resample
 * draws some of those stories, either one by one or in runs of neighbours.
 */
import { run } from "../mod.ts";
import { type Random, seededRandom } from "../src/graph/mod.ts";
import {
  advantageOf,
  fractionLost,
  knownAt,
  logOf,
  type Losses,
  readLog,
  replayAll,
  restsOnFew,
  type Schedule,
  windowsOf,
} from "../src/log/mod.ts";
import type { Estimate } from "../src/saa/mod.ts";
import { printTable, type Row, type Suite } from "./harness.ts";
import { dailyOn, type LogName, LOGS, pathOf } from "./support/logs.ts";
import { percent } from "./support/pipeline.ts";

const SIZES = [6, 20, 50, 172, 1000], RUNS = [1, 5], RESAMPLES = 2000;

export const suite: Suite = {
  about: "Coverage of a backtest's intervals, on resamples of the stories of four real logs.",
  needsData: true,
  long: true,
  async run() {
    const rows: Row[] = [];
    for (const log of Object.keys(LOGS) as LogName[]) {
      const [plan, rival] = await lossesOn(log);
      for (const stories of SIZES) {
        for (const run of RUNS) {
          rows.push({ log, stories, "in runs of": run, ...coverage(plan, rival, stories, run) });
        }
      }
    }
    printTable("Intervals that hold the truth / that hold it or carry the note", rows);
  },
};

/** What each story lost to the plan, and to the accounts most reshared in the last 30 days. */
async function lossesOn(name: LogName): Promise<Losses[]> {
  const { labels, from, to } = LOGS[name], path = pathOf(name);
  const out = await Deno.makeTempDir({ prefix: "firebreak-bench-" });
  const grid = [{ collateralWeight: [0] }, { method: ["reshares" as const], lookback: ["30d"] }];
  const { results: { cells } } = await run({ ...dailyOn(name), grid }, { out });
  const tables = cells.map(({ id }) => Deno.readTextFileSync(`${out}/backtest/${id}.csv`));
  await Deno.remove(out, { recursive: true });

  const { rows } = await readLog(await Deno.readFile(path), { name: path, labels });
  const log = logOf(knownAt(rows, path).harmful, true);
  const schedule = { from: Date.parse(from) / 1000, to: Date.parse(to) / 1000, horizon: 86_400 };
  const entrants = tables.map((table) => listsIn(table, schedule));
  const setting = { suspension: "remove", success: 1 } as const;
  const { lossesOf } = await replayAll([() => log], schedule, entrants, setting);
  return tables.map((_, at) => {
    const losses = lossesOf(at);
    if (fractionLost(losses).mean === cells[at].backtest!.prevented.mean) return losses;
    throw new Error(`The replay of ${cells[at].id} differs from its backtest.`);
  });
}

function listsIn(table: string, schedule: Schedule) {
  const lists = Array.from({ length: windowsOf(schedule) }, (): string[] => []);
  for (const line of table.replaceAll('"', "").trim().split(/\r?\n/).slice(1)) {
    const [window, , user] = line.split(",");
    lists[(Date.parse(window) / 1000 - schedule.from) / schedule.horizon].push(user);
  }
  return lists.map((suspended) => ({ suspended, blocked: [] }));
}

function coverage(plan: Losses, rival: Losses, stories: number, run: number): Row {
  const [prevented, advantage] = [fractionLost(plan).mean, advantageOf(plan, rival).mean];
  const holds = ({ low, high }: Estimate, truth: number) => low <= truth && truth <= high;
  const random = seededRandom(stories);
  const tries = Array.from({ length: RESAMPLES }, () => {
    const drawn = draw(plan.shares.length, stories, run, random);
    const [own, other] = [plan, rival].map(({ shares, lost }) => ({
      shares: drawn.map((story) => shares[story]),
      lost: drawn.map((story) => lost[story]),
    }));
    const estimate = fractionLost(own);
    return {
      noted: restsOnFew(own),
      prevented: holds(estimate, prevented),
      advantage: holds(advantageOf(own, other), advantage),
      width: estimate.high - estimate.low,
    };
  });
  const part = (test: (one: typeof tries[0]) => boolean) =>
    percent(tries.filter(test).length / RESAMPLES);
  const held = (field: "prevented" | "advantage") =>
    `${part((one) => one[field])} / ${part((one) => one[field] || one.noted)}`;
  return {
    "prevented": held("prevented"),
    "advantage": held("advantage"),
    "note": part(({ noted }) => noted),
    "median width": percent(tries.map(({ width }) => width).sort((a, b) => a - b)[RESAMPLES / 2]),
  };
}

/** Runs wrap round the end, so that every story is as likely as any other. */
function draw(all: number, stories: number, run: number, random: Random): number[] {
  const firsts = Array.from({ length: Math.ceil(stories / run) }, () => Math.floor(random() * all));
  return firsts.sort((a, b) => a - b)
    .flatMap((first) => Array.from({ length: run }, (_, at) => (first + at) % all))
    .slice(0, stories);
}
