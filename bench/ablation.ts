/**
 * What each heuristic is worth: one trial of each cell, solved with all and then without each.
 *
 * `deno run -A bench/ablation.ts [rows.jsonl]` saves each cell's row to the file as it goes, and
 * skips the cells that are there already. With heuristics' names after the file, it takes a closer
 * look at those: each cell in which one changed the plan is scored again on a larger sample.
 *
 * A cell is solved again only without the heuristics whose plan led at some point, since the others
 * change nothing but which scenarios a race uses. Where a trial is pooled, one part follows the
 * steering part, and the better of the trial's plan and the shortlist's counts, as after screening.
 * All of a cell's plans are scored together on its screening sample, which none has seen.
 */
import { existsSync } from "node:fs";
import {
  EMPTY_PLAN,
  type Instance,
  type Plan,
  reachByScenario,
  STREAMS,
} from "../src/model/mod.ts";
import { chooseSampleSizes } from "../src/saa/mod.ts";
import {
  boundPart,
  DEFAULT_GAP,
  drawTrial,
  HEURISTICS,
  type Iterate,
  planFromShortlist,
  poolBounds,
  solveWeighted,
} from "../src/solve/mod.ts";
import { printTable, type Suite } from "./harness.ts";
import { ablationCases } from "./support/cases.ts";
import { measure } from "./support/measure.ts";

const OPTIONS = { gap: DEFAULT_GAP, effort: 1, deadline: Infinity };
/** A difference counts if it is so many standard errors, and this fraction of what is prevented. */
const STANDARD_ERRORS = 3, LEAST_LOSS = 0.005;

/** A closer look scores so many times the scenarios. */
const CLOSER = 16;

/** How much less is prevented without a heuristic, as a fraction, with its standard error. */
type Loss = Record<"loss" | "error", number>;

interface Result {
  readonly cell: string;
  readonly foundBy: string;
  readonly losses: Record<string, Loss>;
  readonly cpuSeconds: number;
}

export const suite: Suite = {
  about: "What each of the solver's heuristics is worth, by switching it off.",
  needsData: true,
  long: true,
  run: () => ablateAll(),
};

async function ablateAll(path?: string, ...closer: string[]): Promise<void> {
  const saved = path && existsSync(path) ? Deno.readTextFileSync(path).split("\n") : [];
  const rows: Result[] = saved.filter(Boolean).map((line) => JSON.parse(line));
  const byCell = new Map(rows.map((result) => [result.cell, result]));
  for (const [cell, build] of ablationCases()) {
    const before = byCell.get(cell),
      only = before && closer.filter((name) => before.losses[name]?.error > 0);
    if (only?.length === 0) continue;
    const { value, cpuSeconds } = await measure(async () => ablate(await build(), only));
    const result = {
      cell,
      foundBy: (before ?? value).foundBy,
      losses: { ...before?.losses, ...value.losses },
      cpuSeconds: cpuSeconds + (before?.cpuSeconds ?? 0),
    };
    byCell.set(cell, result);
    if (path) Deno.writeTextFileSync(path, `${JSON.stringify(result)}\n`, { append: true });
  }
  const results = [...byCell.values()];
  const minutes = Math.round(results.reduce((sum, { cpuSeconds }) => sum + cpuSeconds, 0) / 60);
  printTable(
    `Each heuristic switched off, over ${results.length} cells, in ${minutes} CPU minutes`,
    HEURISTICS.map((name) => rowOf(name, results)),
  );
}

function rowOf(heuristic: string, results: readonly Result[]) {
  const tried = results.filter(({ losses }) => heuristic in losses)
    .map(({ cell, losses }) => ({ cell, ...losses[heuristic] }));
  const clear = tried.filter(({ loss, error }) =>
    Math.abs(loss) > Math.max(STANDARD_ERRORS * error, LEAST_LOSS)
  );
  const worse = clear.filter(({ loss }) => loss > 0).sort((a, b) => b.loss - a.loss);
  return {
    heuristic,
    "found the plan": results.filter(({ foundBy }) => foundBy === heuristic).length,
    "worse without": worse.length,
    "better without": clear.length - worse.length,
    "largest loss": worse[0] && `${(100 * worse[0].loss).toFixed(1)}%`,
    "in": worse[0]?.cell,
  };
}

/** @param only The heuristics to take a closer look at, in place of all. */
async function ablate(
  instance: Instance,
  only?: string[],
): Promise<Pick<Result, "foundBy" | "losses">> {
  const { sizes, pooling } = chooseSampleSizes(instance, { randomSeed: 1 });
  const sampleOf = (stream: number, count: number) => ({ randomSeed: 1, stream, first: 0, count });
  const sample = sampleOf(STREAMS.trial(0), sizes.scenarios);
  const trial = drawTrial([{ instance, sample }]), led = new Set<string>();
  const whole = await solveWeighted(trial, [1], { ...OPTIONS, onLead: (name) => led.add(name) });
  led.add(whole.foundBy).delete("greedy");
  if (led.has("region-cuts") || led.has("periphery")) led.add("community-cuts");

  // By the heuristic that is off, the plans that would go on to screening.
  const candidates = new Map<string, Plan[]>();
  const fromParts: Plan[] = [];
  let winner = "";
  if (pooling) {
    const part = (stream: number, from?: Iterate) =>
      poolBounds([boundPart(instance, sampleOf(stream, pooling.scenarios), { ...OPTIONS, from })]);
    const { shortlist } = part(sample.stream, part(STREAMS.pilot).next);
    const choose = (options: object) =>
      planFromShortlist(instance, sample, shortlist, { ...OPTIONS, ...options });
    fromParts.push(choose({ onLead: (name: string) => winner = name }));
    candidates.set(winner, [whole.plan, choose({ without: [winner] })]);
  }
  for (const name of led.intersection(new Set(only ?? led))) {
    const { plan } = await solveWeighted(trial, [1], { ...OPTIONS, without: [name] });
    candidates.set(name, [plan, ...fromParts]);
  }

  const all = [whole.plan, ...fromParts];
  const reachOf = scored(
    instance,
    [EMPTY_PLAN, ...all, ...[...candidates.values()].flat()],
    sizes.screening * (only ? CLOSER : 1),
  );
  const bestOf = (plans: Plan[]) =>
    plans.reduce((a, b) => mean(reachOf(b)) < mean(reachOf(a)) ? b : a);
  const ours = reachOf(bestOf(all)), prevented = mean(reachOf(EMPTY_PLAN)) - mean(ours);
  const lossOf = (plans: Plan[]): Loss => {
    const losses = reachOf(bestOf(plans)).map((reach, k) => (reach - ours[k]) / prevented);
    const loss = mean(losses), variance = mean(losses.map((each) => (each - loss) ** 2));
    return { loss, error: Math.sqrt(variance / (losses.length - 1)) };
  };
  return {
    foundBy: bestOf(all) === whole.plan ? whole.foundBy : winner,
    losses: Object.fromEntries([...candidates].map(([name, plans]) => [name, lossOf(plans)])),
  };
}

/** Each plan's reach in each of so many fresh scenarios. Equal plans are scored once. */
function scored(instance: Instance, plans: Plan[], count: number): (plan: Plan) => number[] {
  const distinct = new Map(plans.map((plan) => [JSON.stringify(plan), plan]));
  const sample = { randomSeed: 1, stream: STREAMS.screening, first: 0, count };
  const reaches = reachByScenario(instance, [...distinct.values()], sample),
    keys = [...distinct.keys()];
  return (plan) => [...reaches[keys.indexOf(JSON.stringify(plan))]];
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

if (import.meta.main) await ablateAll(...Deno.args);
