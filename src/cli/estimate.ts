import {
  estimateRun,
  type Forecast,
  formatDollars,
  loadConfig,
  PRICES_SOURCE,
} from "../pipeline/mod.ts";
import { counted, formatJson } from "../text/mod.ts";
import { formatColumns } from "./columns.ts";
import { callerPath, type Command, DEFAULT_CONFIG } from "./command.ts";
import { openPlace, PLACE_FLAGS } from "./place.ts";
import { formatDuration } from "./progress.ts";

export const command: Command = {
  summary: "Count the work that a store still lacks, and price it on AWS.",
  operands: ["[CONFIG]"],
  flags: { ...PLACE_FLAGS, json: { help: "print JSON" } },
  examples: ["firebreak estimate study.yaml", "firebreak estimate study.yaml --stack Firebreak"],
  async run(args) {
    const request = await loadConfig(callerPath(args.operands[0] ?? DEFAULT_CONFIG));
    const { store, stack } = await openPlace(args);
    const found = await estimateRun(request, store, stack?.memoryMb);
    const overridden = Object.keys(request.config.prices ?? {});
    const prices = PRICES_SOURCE +
      (overridden.length > 0 ? `; your own for ${overridden.join(", ")}` : "");
    console.log(args.has("json") ? formatJson({ ...found, prices }) : describe(found, prices));
    const { maxCost = Infinity } = request.config;
    if (found.dollars > maxCost) {
      console.error(`It would be refused: maxCost is ${formatDollars(maxCost)}.`);
    }
    return 0;
  },
};

function describe(found: Forecast, prices: string): string {
  const whole = (count: number) => Math.round(count).toLocaleString("en");
  const stages = Object.entries({ ...found.stages, all: found })
    .filter(([name, { tasks }]) => tasks > 0 || name === "all")
    .map(([name, own]) => [name, whole(own.tasks), whole(own.shards), formatDuration(own.seconds)]);
  const { dollarsByService: { lambda, s3, stepFunctions }, requests: { get, put, list } } = found;
  const computing = `${whole(found.gbSeconds)} GB-seconds at ${found.memoryMb} MB`;
  const bill = [
    ["Lambda", computing, formatDollars(lambda)],
    ["S3", counted(get + put + list, "request"), formatDollars(s3)],
    ["Step Functions", counted(found.stateTransitions, "transition"), formatDollars(stepFunctions)],
    ["Total", "", formatDollars(found.dollars)],
  ];
  return [
    `${counted(found.cells, "cell")}, ${whole(found.cachedCells)} of them already in the store.`,
    formatColumns([["stage", "tasks to run", "shards", "work"], ...stages], (column) => column > 0),
    formatColumns(bill),
    `Prices: ${prices}.`,
  ].join("\n\n");
}
