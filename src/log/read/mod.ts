/** Share logs as tools export them. @module */
export { type ChosenColumns, isLogHeader, ROLES } from "./layouts.ts";
export { decodePieceRows, encodePieceRows } from "./codec.ts";
export {
  LOG_LIMITS,
  type LogOptions,
  type Piece,
  type PieceFacts,
  READER_VERSION,
  readPiece,
} from "./piece.ts";
export { joinPieces, type LogFile, readLog } from "./read.ts";
export { dealRows, type PieceRows } from "./rows.ts";
export { formatTime, parseTime } from "./time.ts";
export { guessLabels, type Labels, unusedLabelNotes } from "./labels.ts";
