/** Moments and lengths of time, as a config gives them. @module */
import * as z from "zod";
import { parseTime } from "../../log/mod.ts";

const UNITS = { m: 60, h: 3600, d: 86_400 };
const DURATION = /^\d+(\.\d+)?[mhd]$/;
const WRITTEN = "a number with m, h or d after it, such as 90m, 6h or 7d";

/** A length of time, as it was written. */
export type Duration = string | 0;

/** The seconds of a duration: 0 if there is none, and `Infinity` for `all`. */
export function secondsIn(duration: Duration = 0): number {
  if (duration === "all") return Infinity;
  if (duration === 0) return 0;
  return parseFloat(duration) * UNITS[duration.at(-1) as keyof typeof UNITS];
}

const durationOr = (error: string) => z.string({ error }).regex(DURATION, { error, abort: true });
const atLeastAMinute = (error: string) =>
  durationOr(error).refine((text) => secondsIn(text) >= UNITS.m, { error: "1m or more" });

export const horizon = atLeastAMinute(WRITTEN);
export const delay = z.union([z.literal(0), durationOr(`0, or ${WRITTEN}`)], {
  error: `0, or ${WRITTEN}`,
});
export const lookback = z.union([z.literal("all"), atLeastAMinute(`all, or ${WRITTEN}`)], {
  error: `all, or ${WRITTEN}`,
});

/** A date, a time or a Unix time, as the value of the key `name`. */
export function moment(name: string): z.ZodType<string | number, string | number> {
  return z.union([z.string(), z.number()], { error: "a date, such as 2015-07-01" })
    .superRefine((given, context) => {
      const fault = parseTime(String(given));
      if (typeof fault !== "string") return;
      context.addIssue({ code: "custom", message: `${name} ${fault}`, params: { sentence: true } });
    });
}

/** The seconds since 1970 of a {@linkcode moment}, if there is one. */
export function secondsAt(given?: string | number): number | undefined {
  return given === undefined ? undefined : parseTime(String(given)) as number;
}
