/** Every key of a pipeline file. The descriptions become the JSON Schema's. @module */
import * as z from "zod";
import { messageOf } from "../../common/mod.ts";
import { GRAPH_FORMATS } from "../../graph/mod.ts";
import { DEFAULT_PRECISION } from "../../saa/mod.ts";
import { DEFAULT_GAP } from "../../solve/mod.ts";
import { flag, fraction, oneKeyOf, positive, section, text, whole, word } from "./fields.ts";
import { LIMITS } from "./limits.ts";
import { pricesSchema } from "./prices.ts";
import { toEventBridgeCron } from "./schedule.ts";

const path = text("a file's path, or s3://bucket/key")
  .describe("Relative to this file, or s3://bucket/key.");
const randomSeed = whole(0, 2 ** 32 - 1);
const idList = "a list of one or more user ids, such as [alice, bob]";
const ids = z.array(
  z.union([text("a user id"), z.int({ error: "a user id in quotes" }).transform(String)], {
    error: "a user id",
  }),
  { error: idList },
).min(1, { error: idList });
const column = section({ column: text("a column's name") }, "{ column: NAME }");
const endpoint = z.union([text("a column's name"), whole(1, 10_000)], {
  error: "a column's name, or its position from 1",
});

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
  header: flag.optional().describe("Whether the first row names the columns."),
  labels: flag.optional().describe("Call users by their nodes' labels, not their ids."),
  delimiter: text('the text between columns, such as ";"').optional(),
  encoding: text("an encoding, such as windows-1252").optional(),
}, "a map such as { path: edges.csv }").refine((value) => !value.path !== !value.generate, {
  error: "graph needs either path or generate, such as { path: edges.csv }.",
  params: { sentence: true },
});

const budgetText = "a whole number of 0 or more, or unlimited";
const budget = z.union([
  z.int({ error: budgetText }).min(0, { error: budgetText }),
  z.literal("unlimited"),
], { error: budgetText });

/** The keys that a grid can vary, in the order that its cells are listed. */
export const AXES = {
  level: word(["community", "user"]),
  coupling: word(["tied", "independent"]),
  sources: oneKeyOf(
    { largestCommunities: whole(1, 1e7), topDegree: whole(1, 1e7), ids, path },
    "one of { largestCommunities: 1 }, { topDegree: 10 }, { ids: [a, b] } and { path: ids.txt }",
  ),
  disbelief: z.union([fraction, z.literal("weighted-cascade"), column], {
    error: "a number between 0 and 1, weighted-cascade or { column: NAME }",
  }),
  success: z.union([fraction, column], { error: "a number between 0 and 1, or { column: NAME }" }),
  method: word(["saa", "exact", "greedy", "degree", "random"]),
  sourceBudget: budget,
  edgeBudget: budget,
} as const;

function listOf<Value extends z.ZodType>(value: Value) {
  const error = "a list of one or more values";
  return z.array(value, { error }).min(1, { error });
}

function listOrRange<Value extends z.ZodType>(value: Value, end: z.ZodNumber, step: z.ZodNumber) {
  const range = section({ from: end, to: end, step }).refine(({ from, to }) => from <= to, {
    error: "a range whose from is at most its to",
  });
  return z.union([listOf(value), range], {
    error: "a list such as [1, 2], or { from: 1, to: 5, step: 1 }",
  });
}

const product = section({
  level: listOf(AXES.level),
  coupling: listOf(AXES.coupling),
  sources: listOf(AXES.sources),
  disbelief: listOrRange(AXES.disbelief, fraction, positive()),
  success: listOrRange(AXES.success, fraction, positive()),
  method: listOf(AXES.method),
  sourceBudget: listOrRange(budget, whole(0, 1e9), whole(1, 1e9)),
  edgeBudget: listOrRange(budget, whole(0, 1e9), whole(1, 1e9)),
}).partial();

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
  graph: graph.describe("The network. An arc u→v means that news flows from u to v."),
  level: AXES.level.default("community").describe("Plan over communities, or over single users."),
  communities: z.union([word(["cnm", "louvain"]), section({ path })], {
    error: "cnm, louvain or { path: members.csv }",
  }).default("cnm").describe("How users are grouped. A file has the columns user,community."),
  coupling: AXES.coupling.default("tied")
    .describe("Whether the arcs between two communities share one draw."),
  sources: AXES.sources.default({ largestCommunities: 1 }).describe("Who starts the news."),
  targets: z.union([z.literal("all"), oneKeyOf({ ids, path }, "{ ids: [a, b] } or { path: F }")], {
    error: "all, { ids: [a, b] } or { path: ids.txt }",
  }).default("all").describe("The vulnerable users. A source is never one."),
  suspension: word(["remove", "silence"]).default("remove")
    .describe("A removed account is gone; a silenced one can still relay."),
  disbelief: AXES.disbelief.default(0.5).describe(
    "The chance that news stops at an arc by itself.",
  ),
  success: AXES.success.default(0.5).describe("The chance that blocking an arc works."),
  edgeBudget: budget.default(0).describe("How many user arcs may be blocked."),
  sourceBudget: budget.default(0).describe("How many users may be suspended."),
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
    .describe("The pilot's aim: the half-width of the reach's interval, as a share of the reach."),
  solver: section({
    gap: fraction.default(DEFAULT_GAP).describe("Stop at this share of the preventable reach."),
    effort: positive().default(1).describe("Scales the work that a trial may do."),
    timeLimit: positive("seconds").default(780).describe("A safety net for each trial."),
    use: word(["auto", "mip", "large-scale"]).default("auto"),
  }).prefault({}),
  audit: z.union([flag, section({ scenarios: evaluationSize.default(1000) })], {
    error: "true, false or { scenarios: 1000 }",
  }).transform((audit) => audit === true ? { scenarios: 1000 } : audit).default(false)
    .describe("Also score each community plan on the user graph."),
  randomSeed: randomSeed.default(1).describe("Fixes every draw."),
  grid: z.union([product, listOf(product)], {
    error: "a map of axes such as { edgeBudget: [100, 200] }, or a list of such maps",
  }).default({}).describe("A product of axes, or a list of products. Each cell gets a plan."),
  schedule: schedule.optional().describe("When the deployed stack runs this pipeline."),
  memoryMb: whole(128, 10_240).default(2048).describe("The memory of one function."),
  shardSeconds: positive("seconds").optional().describe("The work that a shard is filled to."),
  maxCost: positive("dollars").optional().describe("Refuse or stop a run that costs more on AWS."),
  prices: pricesSchema.optional().describe("Overrides for the price table."),
}, "a map of keys, starting with graph: { path: edges.csv }");

/** A config as people write it. */
export type ConfigInput = z.input<typeof configSchema>;

/** A config with its defaults filled in. */
export type Config = z.output<typeof configSchema>;
