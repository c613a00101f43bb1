/** Share logs as tools export them. @module */
export { type ChosenColumns, isLogHeader, ROLES } from "./layouts.ts";
export { LOG_LIMITS, type LogFile, type LogOptions, readLog } from "./read.ts";
export { formatTime, parseTime } from "./time.ts";
export { guessLabels, type Labels, unusedLabelNotes } from "./labels.ts";
