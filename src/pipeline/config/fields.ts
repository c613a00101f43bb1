/**
 * The kinds of value that the config is made of. Each one's `error` finishes the sentence
 * "KEY must be …", which explain.ts writes.
 *
 * @module
 */
import * as z from "zod";
import { nearest } from "../../common/mod.ts";

/** Names that people reach for, and the keys that they may have meant. */
const FALSE_FRIENDS: Readonly<Record<string, readonly string[]>> = {
  seed: ["randomSeed", "sources"],
  seeds: ["sources", "randomSeed"],
  budget: ["edgeBudget", "sourceBudget", "accountBudget"],
  file: ["path"],
  undirected: ["directed"],
};

function unknownKey(key: string, known: readonly string[]): string {
  const friends = Object.hasOwn(FALSE_FRIENDS, key) ? FALSE_FRIENDS[key] : [nearest(key, known)];
  const meant = friends.filter((name) => name !== undefined && known.includes(name));
  return meant.length > 0
    ? `Did you mean ${meant.join(" or ")}?`
    : `The keys here are ${known.join(", ")}.`;
}

/** A map with fixed keys. */
export function section<Shape extends z.ZodRawShape>(
  shape: Shape,
  expected = `a map with keys such as ${Object.keys(shape).slice(0, 3).join(", ")}`,
): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys" ? unknownKey(issue.keys[0], Object.keys(shape)) : expected,
  });
}

type OneKey<Shape extends z.ZodRawShape> = {
  [Key in keyof Shape]: { [Only in Key]: z.output<Shape[Key]> };
}[keyof Shape];

/** A map with exactly one of some keys. */
export function oneKeyOf<Shape extends z.ZodRawShape>(
  shape: Shape,
  expected: string,
): z.ZodType<OneKey<Shape>, OneKey<Shape>> {
  const schema: z.ZodType = section(shape, expected).partial()
    .refine((value) => Object.keys(value).length === 1, { error: expected })
    .meta({ minProperties: 1, maxProperties: 1 });
  return schema as z.ZodType<OneKey<Shape>, OneKey<Shape>>;
}

/** One of a few words. */
export function word<const Words extends readonly [string, ...string[]]>(
  words: Words,
): z.ZodEnum<{ [Word in Words[number]]: Word }> {
  return z.enum(words, { error: `one of ${words.join(", ")}` });
}

/** One of the keys of a table. */
export function keyOf<Key extends string>(
  table: Readonly<Record<Key, unknown>>,
): z.ZodEnum<{ [Word in Key]: Word }> {
  return word(Object.keys(table) as [Key, ...Key[]]);
}

/** A whole number in a range. */
export function whole(least: number, most: number): z.ZodInt {
  const error = `a whole number from ${least} to ${most.toLocaleString("en")}`;
  return z.int({ error }).min(least, { error }).max(most, { error });
}

/** A number above 0. */
export function positive(unit = ""): z.ZodNumber {
  const error = `a number${unit && ` of ${unit}`} above 0`;
  return z.number({ error }).positive({ error });
}

/** Text that is not empty. */
export function text(error: string): z.ZodString {
  return z.string({ error }).min(1, { error });
}

/** What a probability must be; explain.ts knows it, to help with percentages. */
export const FRACTION = "between 0 and 1";

/** What `tail` must be. explain.ts knows it too. */
export const TAIL = "above 0 and at most 1, such as 0.05 for the worst one scenario in 20";

/** A number from 0 to 1. */
export const fraction: z.ZodNumber = z.number({ error: FRACTION })
  .min(0, { error: FRACTION }).max(1, { error: FRACTION });

/** True or false. */
export const flag: z.ZodBoolean = z.boolean({ error: "true or false" });

/** Where a file is. */
export const path: z.ZodString = text("a file's path, or s3://bucket/key")
  .describe("Relative to this file, or s3://bucket/key.");

const idList = "a list of one or more user ids, such as [alice, bob]";

/** User ids, which are text even when they look like numbers. */
export const ids: z.ZodArray<z.ZodType<string, string | number>> = z.array(
  z.union([text("a user id"), z.int({ error: "a user id in quotes" }).transform(String)], {
    error: "a user id",
  }),
  { error: idList },
).min(1, { error: idList });
