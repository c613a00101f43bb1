/** The rankings that analysts use. @module */
import * as RANKINGS from "./table.ts";

export { RANKINGS };
export { ranker, type RankOptions } from "./ranker.ts";
export type RankingName = keyof typeof RANKINGS;
