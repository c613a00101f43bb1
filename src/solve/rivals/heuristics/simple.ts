/** Rivals that cost nothing to make. @module */
import type { Heuristic } from "../../heuristic.ts";
import { byDegree } from "../../structure/mod.ts";
import { completed, type Contest } from "../contest.ts";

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
