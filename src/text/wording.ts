import { InputError } from "../common/mod.ts";

/** A fault at a line of a file. */
export function errorAt(name: string, line: number, message: string): InputError {
  return new InputError(`${name}:${line}: ${message}`);
}

/** C0 and C1 controls, the marks and overrides of text direction, and Unicode's line breaks. */
export const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** A character as JSON may write it: `\u001b`. */
export function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/**
 * A user's text, safe to show on one line of a terminal or a page: whatever would move the cursor
 * or reorder the text around it is spelled out. Applying it twice changes nothing more.
 *
 * ```ts
 * printable("\u202eevil"); // "\\u202eevil"
 * ```
 */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escapeCharacter);
}

/** Indented JSON that is safe to show. It parses to the same data, whatever its strings hold. */
export function formatJson(data: unknown): string {
  // A line feed in a string has been escaped already, so those that are left are the layout's.
  return JSON.stringify(data, null, 2).replace(/[^\n -~]+/g, printable);
}

/** A piece of a file as a message shows it: quoted, short, and {@linkcode printable}. */
export function quote(text: string): string {
  return printable(JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}…` : text));
}

/** Pieces of a file, quoted and separated by commas; at most the first 30. */
export function quoteAll(texts: readonly string[]): string {
  return texts.slice(0, 30).map(quote).join(", ") + (texts.length > 30 ? ", …" : "");
}

/** `1 arc`, `2,000 arcs`. */
export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}
