/** The rankings that analysts use. @module */
import * as RANKINGS from "./table.ts";

export { RANKINGS };
export { rank, type RankOptions, type Rule } from "./ranker.ts";
export type RankingName = keyof typeof RANKINGS;
