/** Rivals that cost nothing to make. @module */
import type { Heuristic } from "../../heuristic.ts";
import { byDegree } from "../../structure/mod.ts";
import { completed, type Contest } from "../contest.ts";

/** The plan from before rounding and exchanges, which may only have fitted the sample's luck. */
export const earlyStopping: Heuristic<Contest> = {
  name: "early-stopping",
  propose: ({ search, isDoubtful }) => isDoubtful ? [search.relaxed.start.ids] : [],
};

/** The caller's own plans, as they are. */
export const warmStart: Heuristic<Contest> = {
  name: "warm-start",
  propose: ({ search }) => search.starts,
};

/** The degree baseline's plan, which can win where many actions are all but tied. */
export const degree: Heuristic<Contest> = {
  name: "degree",
  *propose(contest) {
    const ids = byDegree(contest.instance, contest.actions);
    yield contest.isDoubtful ? completed(contest, ids) : ids;
  },
};
