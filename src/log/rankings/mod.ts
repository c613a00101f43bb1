/** The rankings that analysts use. @module */
import * as RANKINGS from "./table.ts";

export { RANKINGS };
export type RankingName = keyof typeof RANKINGS;
