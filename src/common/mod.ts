/** What every layer shares: errors, the wording of messages, and grouping. @module */
export { inChunks } from "./chunks.ts";
export { InputError, messageOf } from "./errors.ts";
export { groupBy, type Grouping } from "./group_by.ts";
export { nearest } from "./nearest.ts";
export { runningTotals } from "./running_totals.ts";
