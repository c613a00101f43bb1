/** The heuristics that need only the sample, and so suit scenarios from any source. @module */
import { exchanges } from "./exchanges.ts";
import { arcsFirst, greedy, warmStart } from "./greedy.ts";
import { rounding } from "./rounding.ts";

/** In the order in which they run. The relaxation starts from the best plan before `rounding`. */
export const ON_SAMPLE = [greedy, arcsFirst, warmStart, rounding, exchanges];
