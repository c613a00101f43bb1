import type { InputError } from "../common/mod.ts";
import { FILE_LIMITS, sizeInWords } from "./limits.ts";
import { errorAt } from "./wording.ts";

/** What a reader tells the user as it goes: its notes, and its faults, with their file and line. */
export class Reading {
  readonly notes: string[] = [];

  /** `name` is the file that is being read, which may be one of several. */
  constructor(public name: string) {}

  /** A fault at a line of this file. */
  error(line: number, message: string): InputError {
    return errorAt(this.name, line, message);
  }

  /** Tells the user something about this file, or about one of its lines. */
  note(message: string, line?: number): void {
    this.notes.push(`${this.name}${line === undefined ? "" : `:${line}`}: ${message}`);
  }

  /** Drops the notes from `start` on that an earlier file has already given. */
  dropRepeatedNotes(start: number): void {
    const gist = (note: string) => note.slice(note.indexOf(": "));
    const earlier = new Set(this.notes.slice(0, start).map(gist));
    this.notes.push(...this.notes.splice(start).filter((note) => !earlier.has(gist(note))));
  }

  /** Refuses nesting past the limit. */
  checkDepth(depth: number, line: number): void {
    if (depth <= FILE_LIMITS.nesting) return;
    throw this.error(line, `this is nested more than ${FILE_LIMITS.nesting} deep, the limit.`);
  }

  /** The fault of passing a limit. */
  tooMany(line: number, limit: string): InputError {
    return this.error(line, `the file has more than ${limit}, the limit. Use a part of it.`);
  }

  /** The fault of a value that runs past the limit. */
  tooLong(line: number): InputError {
    const limit = sizeInWords(FILE_LIMITS.valueBytes);
    return this.error(line, `a value here is longer than ${limit}, the limit. Remove it.`);
  }
}
