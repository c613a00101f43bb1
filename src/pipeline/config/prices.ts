import * as z from "zod";

const price = z.number().min(0).optional();

/** The config's `prices:`, which replace those of the same name in the price table. */
export const pricesSchema = z.strictObject({
  gbSecond: price,
  invocation: price,
  get: price,
  put: price,
  list: price,
  stateTransition: price,
});
export type PriceOverrides = z.infer<typeof pricesSchema>;
