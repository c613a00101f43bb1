import type { Heuristic } from "../../heuristic.ts";
import type { Search } from "../search.ts";

/** The actions that the relaxation takes furthest. */
export const rounding: Heuristic<Search> = {
  name: "rounding",
  *propose(search) {
    const { relaxation, aim } = search.relaxed;
    if (search.best.reach <= aim || search.goal.clock.expired()) return;
    yield search.completed(relaxation.round());
  },
};
