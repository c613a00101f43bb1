/** The keys that a grid can vary, and the products of their values. @module */
import * as z from "zod";
import {
  fraction,
  ids,
  keyOf,
  oneKeyOf,
  path,
  positive,
  section,
  TAIL,
  text,
  whole,
  word,
} from "./fields.ts";
import { METHODS, OBJECTIVES } from "./methods.ts";
import { delay, horizon, lookback } from "./time.ts";

const columnName = text("a column's name");
const column = section({ column: columnName }, "{ column: NAME }");

const budgetText = "a whole number of 0 or more, or unlimited";
const budget = z.union([
  z.int({ error: budgetText }).min(0, { error: budgetText }),
  z.literal("unlimited"),
], { error: budgetText });

const weightText = "a number of 0 or more";
const weight = z.number({ error: weightText }).min(0, { error: weightText });

const tail = z.number({ error: TAIL }).gt(0, { error: TAIL }).max(1, { error: TAIL });

const sourcesText = "one of { largestCommunities: 1 }, { topDegree: 10 }, { ids: [a, b] }, " +
  "{ path: ids.txt }, { chances: starters.csv }, { anyone: 3 } and fitted";

/** The keys that a grid can vary, in the order that its cells are listed. */
export const AXES = {
  level: word(["community", "user"]),
  coupling: word(["tied", "independent"]),
  diffusion: word(["cascade", "threshold"]),
  sources: z.union([
    z.literal("fitted"),
    oneKeyOf({
      largestCommunities: whole(1, 1e7),
      topDegree: whole(1, 1e7),
      ids,
      path,
      chances: path.describe("A table with the columns user,chance."),
      anyone: positive().describe("How many users start the news on average; any of them may."),
    }, sourcesText),
  ], { error: sourcesText }),
  disbelief: z.union([
    fraction,
    z.literal("weighted-cascade"),
    z.literal("fitted"),
    oneKeyOf({ column: columnName, count: columnName }, "{ column: NAME } or { count: NAME }"),
  ], {
    error:
      "a number between 0 and 1, weighted-cascade, fitted, { column: NAME } or { count: NAME }",
  }),
  success: z.union([fraction, column], { error: "a number between 0 and 1, or { column: NAME }" }),
  horizon,
  delay,
  method: keyOf(METHODS),
  lookback,
  collateralWeight: weight,
  objective: keyOf(OBJECTIVES),
  tail,
  accountAction: word(["suspend", "throttle"]),
  accountBudget: budget,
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

const budgets = listOrRange(budget, whole(0, 1e9), whole(1, 1e9));
const world = {
  diffusion: listOf(AXES.diffusion),
  sources: listOf(AXES.sources),
  disbelief: listOrRange(AXES.disbelief, fraction, positive()),
  success: listOrRange(AXES.success, fraction, positive()),
};

/** A product of axes, or a list of such products. */
function products<Shape extends z.ZodRawShape>(axes: Shape, example: string) {
  const product = section(axes).partial();
  return z.union([product, listOf(product)], {
    error: `a map of axes such as ${example}, or a list of such maps`,
  });
}

/** The config's `grid`. */
export const grid = products({
  level: listOf(AXES.level),
  coupling: listOf(AXES.coupling),
  ...world,
  horizon: listOf(horizon),
  delay: listOf(delay),
  method: listOf(AXES.method),
  lookback: listOf(lookback),
  collateralWeight: listOrRange(weight, weight, positive()),
  objective: listOf(AXES.objective),
  tail: listOrRange(tail, tail, positive()),
  accountAction: listOf(AXES.accountAction),
  accountBudget: budgets,
  sourceBudget: budgets,
  edgeBudget: budgets,
}, "{ edgeBudget: [100, 200] }");

/** The config's `alternatives`. */
export const alternatives = products(world, "{ disbelief: [0.2, 0.8] }");
