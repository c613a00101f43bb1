import {
  describeFailures,
  formatDollars,
  judgeRun,
  listRuns,
  readStatus,
  type RunRecord,
  type RunStatus,
} from "../pipeline/mod.ts";
import { formatJson } from "../text/mod.ts";
import { formatColumns } from "./columns.ts";
import type { Command } from "./command.ts";
import { RESUME } from "./deliver.ts";
import { chooseRun, openPlace, type Place, PLACE_FLAGS } from "./place.ts";
import { formatDuration } from "./progress.ts";

const MOST_FAILURES = 20;

export const command: Command = {
  summary: "List runs, or show one run's stages and failures.",
  operands: ["[RUN]"],
  flags: { ...PLACE_FLAGS, json: { help: "print JSON" } },
  examples: ["firebreak status", "firebreak status latest --stack Firebreak"],
  async run(args) {
    const place = await openPlace(args), { store } = place;
    const [word] = args.operands;
    const print = (data: object, text: string) =>
      console.log(args.has("json") ? formatJson({ formatVersion: 1, ...data }) : text);
    if (word === undefined) {
      const listed = await listRuns(store);
      const runs = await Promise.all(listed.map((run) => current(place, run)));
      print({ runs }, runs.length > 0 ? tableOf(runs) : `There is no run in ${store.location}.`);
      return 0;
    }
    const recorded = await readStatus(store, await chooseRun(place, word));
    const status = await current(place, recorded!);
    print(status, describe(status));
    return status.state === "running" || status.state === "done" ? 0 : 1;
  },
};

async function current<Run extends RunRecord>({ store, stack }: Place, run: Run): Promise<Run> {
  return await judgeRun(store, await stack?.confirm(run) ?? run);
}

function tableOf(runs: readonly RunRecord[]): string {
  const rows = runs.map(({ run, state, engine, startedAt, endedAt }) => [
    run,
    state,
    engine,
    startedAt.replace(/\.\d+/, ""),
    endedAt ? formatDuration((Date.parse(endedAt) - Date.parse(startedAt)) / 1000) : "",
  ]);
  return formatColumns([["run", "state", "engine", "started", "took"], ...rows]);
}

function describe(status: RunStatus): string {
  const { failures, message, dollars, engine } = status;
  const rounds = status.rounds.filter(({ shards }) => shards > 0)
    .map(({ stage, tasks, shards, shardsDone }) => [stage, `${tasks}`, `${shardsDone}/${shards}`]);
  return [
    tableOf([status]),
    rounds.length > 0 &&
    formatColumns([["stage", "tasks", "shards done"], ...rounds], (column) => column > 0),
    dollars > 0 &&
    `${engine === "aws" ? "Spent" : "The time at Lambda's price"}: ${formatDollars(dollars)}`,
    describeFailures(failures, MOST_FAILURES),
    (failures.length === 0 || status.state !== "failed") && message,
    status.state === "dead" && RESUME,
  ].filter(Boolean).join("\n\n");
}
