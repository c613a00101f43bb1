import { counted } from "../../text/mod.ts";
import { type Budget, METHODS } from "../config/mod.ts";
import type { Cell } from "../manifest/mod.ts";

/** The plans that a cell's bounds cover, in words that can follow "any plan with". */
export function scopeOf({ parameters, problem, log }: Cell): string {
  const { edgeBudget, sourceBudget, accountBudget, accountAction, level, targets } = parameters;
  const upTo = (budget: Budget, noun: string, rest = "") => {
    if (!budget) return [];
    return budget === "unlimited"
      ? `any number of ${noun}s${rest}`
      : `up to ${counted(budget, noun)}${rest}`;
  };
  const account = `${accountAction === "throttle" ? "throttled" : "suspended"} account`;
  const isPriced = problem.costs && accountBudget && accountBudget !== "unlimited";
  const isGrouped = level === "community";
  const clauses = [
    isPriced ? `${account}s that cost up to ${accountBudget} in all` : upTo(accountBudget, account),
    upTo(sourceBudget, "suspended source", isGrouped ? " in whole communities" : ""),
    upTo(edgeBudget, "blocked arc", isGrouped ? " in whole links between communities" : ""),
  ].flat();
  if (clauses.length === 0) return "no action";
  const spared = [
    ...(problem.protected ? ["touching no protected user"] : []),
    ...(targets !== "all" && accountBudget && accountAction === "suspend"
      ? ["suspending no target"]
      : []),
  ];
  if (log?.benign && parameters.collateralWeight !== 0 && METHODS[parameters.method].optimises) {
    clauses.push("no more benign shares at risk");
  }
  const list = new Intl.ListFormat("en-GB");
  return [list.format(clauses), ...(spared.length > 0 ? [list.format(spared)] : [])].join(", ");
}
