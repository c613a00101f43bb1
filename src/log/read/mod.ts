/** Share logs as tools export them. @module */
export { isLogHeader } from "./binding.ts";
export { isZone } from "./calendar.ts";
export { decodePieceRows, encodePieceRows } from "./codec.ts";
export { guessLabels, unusedLabelNotes } from "./labels.ts";
export { FIELDS, FORMATS, ROLES } from "./layouts.ts";
export { flagOf, type Labels, LOG_LIMITS, type LogOptions, SPELLINGS } from "./options.ts";
export { likenessToLog, type Piece, type PieceFacts, READER_VERSION, readPiece } from "./piece.ts";
export { joinPieces, type LogFile, readLog } from "./read.ts";
export { dealRows, type PieceRows } from "./rows.ts";
export { formatTime, parseTime, TIME_FORMATS } from "./time.ts";
