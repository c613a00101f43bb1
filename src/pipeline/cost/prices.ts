/** What AWS charges, and so what some usage costs. @module */
import type { Requests } from "../../store/mod.ts";
import type { PriceOverrides } from "../config/mod.ts";

/** Whose list prices {@linkcode PRICES} are. */
export const PRICES_SOURCE = "AWS list prices of 2025 for us-east-1 and arm64, without free tiers";

/** US dollars for one of each. S3 charges nothing for a delete. */
export const PRICES = {
  gbSecond: 0.0000133334,
  invocation: 0.2 / 1e6,
  get: 0.0004 / 1e3,
  put: 0.005 / 1e3,
  list: 0.005 / 1e3,
  stateTransition: 0.025 / 1e3,
} as const;

/** Everything that a run is charged for, but storage and logs. */
export interface Billable {
  readonly gbSeconds: number;
  readonly invocations: number;
  readonly requests: Readonly<Requests>;
  readonly stateTransitions: number;
}

export const NO_REQUESTS: Billable["requests"] = { get: 0, put: 0, list: 0, delete: 0 };

/** The dollars that each service charges for some usage. */
export function dollarsByService(
  usage: Billable,
  overrides: PriceOverrides = {},
): Record<"lambda" | "s3" | "stepFunctions", number> {
  const of = (name: keyof typeof PRICES) => overrides[name] ?? PRICES[name];
  const { get, put, list } = usage.requests;
  return {
    lambda: usage.gbSeconds * of("gbSecond") + usage.invocations * of("invocation"),
    s3: get * of("get") + put * of("put") + list * of("list"),
    stepFunctions: usage.stateTransitions * of("stateTransition"),
  };
}

/** The dollars that some usage costs in all. */
export function dollars(usage: Billable, overrides?: PriceOverrides): number {
  const { lambda, s3, stepFunctions } = dollarsByService(usage, overrides);
  return lambda + s3 + stepFunctions;
}

/** Dollars for people: `$12.30`, and two significant digits below ten cents, as in `$0.0041`. */
export function formatDollars(amount: number): string {
  const digits = amount >= 0.1 || amount === 0
    ? { minimumFractionDigits: 2, maximumFractionDigits: 2 }
    : { maximumSignificantDigits: 2 };
  return `$${amount.toLocaleString("en-US", digits)}`;
}
