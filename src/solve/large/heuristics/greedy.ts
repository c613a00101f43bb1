import { ACCOUNT, EDGE, SOURCE } from "../../gates/mod.ts";
import type { Heuristic } from "../../heuristic.ts";
import type { Search } from "../search.ts";

/** Takes the best buy again and again, unless the search has been given a plan to begin with. */
export const greedy: Heuristic<Search> = {
  name: "greedy",
  propose: (search) => search.best.reach === Infinity ? [search.completed([])] : [],
};

/** Spends the budgets in the opposite order. Exchanges keep to one budget, so they cannot do that. */
export const arcsFirst: Heuristic<Search> = {
  name: "arcs-first",
  *propose(search) {
    if (search.pieces.actions.budgets.filter(Boolean).length < 2) return;
    yield search.completed([], [EDGE, ACCOUNT, SOURCE]);
  },
};

/** The caller's own plans, each with the rest of its budgets spent. */
export const warmStart: Heuristic<Search> = {
  name: "warm-start",
  *propose(search) {
    for (const ids of search.starts) yield search.completed(ids);
  },
};
