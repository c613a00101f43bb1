/** The keys of `log` that say how its rows are to be understood. @module */
import * as z from "zod";
import { FIELDS, FORMATS, isZone, SPELLINGS, TIME_FORMATS } from "../../log/mod.ts";
import { nameKey } from "../../text/mod.ts";
import { flag, fraction, ids, section, text, whole, word } from "./fields.ts";

const column = text("a column's name");
const source = z.union([column, whole(1, 10_000), z.array(column).min(1)], {
  error: "a column's name, its position from 1, or a list of names",
});
const pattern = z.string({ error: "a regular expression" })
  .refine(isPattern, { error: "a regular expression" });
const tests = z.record(z.string(), pattern, { error: 'a map such as { type: "like|follow" }' });

function byField<Value extends z.ZodType>(value: Value) {
  return section(
    Object.fromEntries(FIELDS.map((field) => [field, value])) as Record<
      typeof FIELDS[number],
      Value
    >,
  ).partial();
}

function isPattern(text: string): boolean {
  try {
    return new RegExp(text) instanceof RegExp;
  } catch {
    return false;
  }
}

const layout = z.union([
  z.string().refine((name) => FORMATS.map(nameKey).includes(nameKey(name)), {
    error: `log.layout must be a map, or one of ${FORMATS.join(", ")}.`,
    params: { sentence: true },
  }),
  section({
    ...byField(source).shape,
    rows: text("the path of a list, such as data.items"),
    details: z.record(z.string(), z.string(), { error: "a map such as { quotes: included }" }),
    patterns: byField(pattern),
    skip: tests,
    skipped: text('words such as "likes"'),
    unprompted: tests,
    expect: tests,
    ignore: ids,
  }).partial(),
], { error: "a name, or a map such as { story: link, time: seen, user: by }" });

const zone = "a zone's name, such as Europe/Berlin";

export const LOG_READING = section({
  layout: layout.describe(
    "A known export's name, or a declaration. Default: found by the columns.",
  ),
  columns: byField(source).describe("The log's columns, when their names do not tell."),
  ignore: ids.describe('Ids that are no users, such as "[deleted]". Drops their rows.'),
  timeFormat: word(TIME_FORMATS).describe("Default: what the whole column of times shows."),
  timeZone: text(zone).refine(isZone, { error: zone })
    .describe("The zone of the times that name none. Default: UTC."),
  spelling: word(SPELLINGS).describe("How far two spellings of an id are one. Default: usual."),
  maxUnusable: fraction.describe("The largest fraction of the rows that may be unusable."),
  followQuotes: flag
    .describe("Whether a quote's reshares are in the story that it quotes. Default: true."),
}).partial().shape;
