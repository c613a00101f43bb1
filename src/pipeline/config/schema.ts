/** Every key of a pipeline file. The descriptions become the JSON Schema's. @module */
import * as z from "zod";
import { messageOf } from "../../common/mod.ts";
import { GRAPH_FORMATS } from "../../graph/mod.ts";
import { DEFAULT_PRECISION } from "../../saa/mod.ts";
import { DEFAULT_GAP, HEURISTICS } from "../../solve/mod.ts";
import { alternatives, AXES, grid } from "./axes.ts";
import {
  flag,
  fraction,
  ids,
  oneKeyOf,
  path,
  positive,
  section,
  text,
  whole,
  word,
} from "./fields.ts";
import { LIMITS } from "./limits.ts";
import { LOG_READING } from "./log_reading.ts";
import { notifySchema } from "./notify.ts";
import { pricesSchema } from "./prices.ts";
import { toEventBridgeCron } from "./schedule.ts";
import { moment } from "./time.ts";

const randomSeed = whole(0, 2 ** 32 - 1);
const endpoint = z.union([text("a column's name"), whole(1, 10_000)], {
  error: "a column's name, or its position from 1",
});

const delimiter = text('the text between columns, such as ";"').optional();
const encoding = text("an encoding, such as windows-1252").optional();
const member = text("the name of a file or a sheet").optional()
  .describe("Which file of an archive or folder, or which sheet of a workbook.");
const userList = oneKeyOf({ ids, path }, "{ ids: [a, b] } or { path: ids.txt }");

const generate = section({
  model: word(["costars", "followers"]).default("costars"),
  users: whole(10, 10_000_000).default(23_505),
  arcs: whole(1, 100_000_000).optional().describe("For followers; default 10 for each user."),
  randomSeed: randomSeed.default(1),
}).refine((spec) => spec.model === "followers" || spec.arcs === undefined, {
  error: "arcs goes with model: followers. Remove it, or change the model.",
  path: ["arcs"],
  params: { sentence: true },
});

const graph = section({
  path: path.optional(),
  generate: generate.optional().describe("A seeded synthetic network, in place of a file."),
  directed: flag.optional().describe("Default: what the file says, else true."),
  reverse: flag.default(false).describe('True for "u follows v" lists: news flows from v to u.'),
  largestComponent: flag.default(false).describe("Keep only the largest connected part."),
  format: word(GRAPH_FORMATS).optional().describe("Default: found from the content."),
  columns: section({ from: endpoint, to: endpoint }).optional()
    .describe("The endpoint columns, when their names do not tell."),
  member,
  ignore: ids.optional().describe('Ids that are no users, such as "[deleted]". Drops their rows.'),
  separator: text('the mark between users in a cell, such as "|", space or none').optional()
    .describe("For cells that list several users."),
  header: flag.optional().describe("Whether the first row names the columns."),
  labels: flag.optional().describe("Call users by their nodes' labels, not their ids."),
  delimiter,
  encoding,
}, "a map such as { path: edges.csv }");

const wanted = "a value, or a list of values such as [false, unverified]";
const value = z.union([z.string(), z.boolean(), z.number()], { error: wanted }).transform(String);
const values = z.union([value.transform((one) => [one]), z.array(value).min(1)], { error: wanted });
const log = section({
  path,
  ...LOG_READING,
  where: z.record(z.string(), values, { error: "a map such as { label: [false, unverified] }" })
    .optional().describe("Keeps only the rows that have one of these values in each column."),
  labels: section({
    column: text("a column's name").default("label"),
    harmful: values,
    benign: values.optional(),
  }, "a map such as { column: label, harmful: [false], benign: [true] }").optional()
    .describe("Which stories to stop, and which to spare. Default: every story is harmful."),
  sliceRows: whole(1, 1_000_000_000).optional().describe(
    "A log with more rows than this is dealt by story into slices, which plans with a horizon " +
      "go through one at a time. Default 2,500,000.",
  ),
  member,
  delimiter,
  encoding,
}, "a map such as { path: shares.csv }");

const backtestText = "false, { from: 2015-07-01 } or { holdOut: 0.3 }, and it may have a to";
const heldText = "above 0 and below 1";
const backtest = z.union([
  flag,
  section({
    from: moment("backtest.from"),
    holdOut: fraction.refine((held) => held !== 0 && held !== 1, { error: heldText }),
    to: moment("backtest.to"),
  }, backtestText).partial()
    .refine(
      (given) => Object.keys(given).length > 0 && !("from" in given && "holdOut" in given),
      { error: backtestText },
    ),
], { error: backtestText });

const cron = text('a cron expression, such as "0 3 * * 1"').superRefine((value, context) => {
  try {
    toEventBridgeCron(value);
  } catch (error) {
    context.addIssue({ code: "custom", message: messageOf(error), params: { sentence: true } });
  }
});

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

const zoneText = "a time zone's name, such as Europe/Paris";
const schedule = z.union([
  cron.transform((cron) => ({ cron, timezone: "UTC" })),
  section({
    cron,
    timezone: text(zoneText).refine(isTimeZone, { error: zoneText }).default("UTC"),
  }),
], { error: 'a cron expression, or { cron: "0 3 * * 1", timezone: Europe/Paris }' });

const evaluationSize = whole(1, LIMITS.evaluationScenarios);

/** A pipeline file, checked and with its defaults filled in. */
export const configSchema = section({
  name: text("a name for the experiment").max(200, { error: "at most 200 characters" })
    .default("experiment"),
  graph: graph.prefault({})
    .describe("The network. An arc u→v means that news flows from u to v."),
  log: log.optional()
    .describe("Who shared what, when and from whom. Probabilities and sources are fitted to it."),
  backtest: backtest.optional()
    .describe("Plans on the log's earlier stories, and replays on its later ones."),
  horizon: AXES.horizon.optional()
    .describe("Plans for this long from now, with the stories that are still spreading."),
  asOf: moment("asOf").optional()
    .describe("Now. Later rows are not used. Default: just after the log's last row."),
  acted: section({ path }, "{ path: acted.csv }").optional()
    .describe("What was really done: a table with the columns user, from and, if it ended, until."),
  delay: AXES.delay.optional()
    .describe("A story's label is known this long after its first row. Default: 0."),
  collateralWeight: AXES.collateralWeight.optional()
    .describe("One benign share lost counts as this many harmful ones. Default: 1."),
  lookback: AXES.lookback.optional()
    .describe("A ranking counts only the rows this recent. Default: all."),
  strikes: whole(1, 1e6).optional()
    .describe("method: strikes lists those who shared this many harmful stories. Default: 3."),
  level: AXES.level.default("community").describe("Plan over communities, or over single users."),
  communities: z.union([word(["cnm", "louvain"]), section({ path })], {
    error: "cnm, louvain or { path: members.csv }",
  }).default("cnm").describe("How users are grouped. A file has the columns user,community."),
  coupling: AXES.coupling.default("tied")
    .describe("Whether the arcs between two communities share one draw."),
  sources: AXES.sources.default({ largestCommunities: 1 }).describe("Who starts the news."),
  targets: z.union([z.literal("all"), userList], {
    error: "all, { ids: [a, b] } or { path: ids.txt }",
  }).default("all").describe("The vulnerable users. A source is never one."),
  suspension: word(["remove", "silence"]).default("remove")
    .describe("A removed account is gone; a silenced one can still relay."),
  diffusion: AXES.diffusion.optional().describe(
    "cascade: each arc brings news by its own draw. threshold: the arcs into a user add up. " +
      "Default: cascade.",
  ),
  disbelief: AXES.disbelief.default(0.5).describe(
    "The chance that news stops at an arc by itself.",
  ),
  success: AXES.success.default(0.5).describe("The chance that blocking an arc works."),
  edgeBudget: AXES.edgeBudget.default(0).describe("How many user arcs may be blocked."),
  sourceBudget: AXES.sourceBudget.default(0).describe("How many sources may be suspended."),
  accountBudget: AXES.accountBudget.default(0)
    .describe("Pays for acting on any user, source or not."),
  accountAction: AXES.accountAction.default("suspend")
    .describe("What accountBudget buys. A throttle blocks every arc out of the account."),
  accounts: section({ path }, "{ path: accounts.csv }").optional()
    .describe("A table with the column user, and any of name and cost."),
  protected: userList.optional()
    .describe("Users who are never suspended or throttled, and whose arcs are never blocked."),
  alternatives: alternatives.optional()
    .describe("Other worlds that may be the true one. Each plan is scored in all of them."),
  objective: AXES.objective.default("expected")
    .describe("robust seeks the plan that does best in its worst world; cvar, on its worst days."),
  tail: AXES.tail.optional()
    .describe("For objective: cvar, the fraction of scenarios that count as worst. Default: 0.05."),
  method: AXES.method.default("saa").describe("How the plan is chosen."),
  saa: section({
    trials: whole(1, LIMITS.trials).describe("Independent solves."),
    scenarios: whole(1, LIMITS.trialScenarios).describe("Scenarios in each trial."),
    refinement: whole(0, LIMITS.trialScenarios)
      .describe("Scenarios of one more solve, which adds a candidate plan. 0 for none."),
    screening: evaluationSize.describe("Scenarios that pick the best trial's plan."),
    final: evaluationSize.describe("Fresh scenarios that score it."),
    sampling: word(["latin", "plain"]).describe("How a trial's scenarios are drawn."),
  }).partial().default({})
    .describe("Sample sizes. Default: the paper's at community level, a pilot's at user level."),
  precision: fraction.positive({ error: "above 0" }).default(DEFAULT_PRECISION)
    .describe(
      "The pilot's aim: the half-width of the reach's interval, as a fraction of the reach.",
    ),
  solver: section({
    gap: fraction.default(DEFAULT_GAP).describe("Stop at this fraction of the preventable reach."),
    effort: positive().default(1).describe("Scales the work that a trial may do."),
    timeLimit: positive("seconds").default(780).describe("A safety net for each trial."),
    use: word(["auto", "mip", "large-scale"]).default("auto"),
    without: z.array(word(HEURISTICS as [string, ...string[]]), { error: "a list of heuristics" })
      .optional().describe("Heuristics to switch off, to see what each is worth."),
  }).prefault({}),
  audit: z.union([flag, section({ scenarios: evaluationSize.default(1000) })], {
    error: "true, false or { scenarios: 1000 }",
  }).transform((audit) => audit === true ? { scenarios: 1000 } : audit).default(false)
    .describe("Also score each community plan on the user graph."),
  randomSeed: randomSeed.default(1).describe("Fixes every draw."),
  grid: grid.default({}).describe(
    "A product of axes, or a list of products. Each cell gets a plan.",
  ),
  schedule: schedule.optional().describe("When the deployed stack runs this pipeline."),
  notify: notifySchema.optional()
    .describe("On AWS, sends the headline and the report's location through SNS when a run ends."),
  memoryMb: whole(128, 10_240).default(2048).describe("The memory of one function."),
  shardSeconds: positive("seconds").optional().describe("The work that a shard is filled to."),
  maxCost: positive("dollars").optional().describe("Refuse or stop a run that costs more on AWS."),
  prices: pricesSchema.optional().describe("Overrides for the price table."),
}, "a map of keys, starting with graph: { path: edges.csv }");

/** A config as people write it. */
export type ConfigInput = z.input<typeof configSchema>;

/** A config with its defaults filled in. */
export type Config = z.output<typeof configSchema>;

/** A stored config, with the defaults of the keys that have been added since it was stored. */
export function upgradeConfig(stored: Config): Config {
  return { ...configSchema.parse({}), ...stored };
}
