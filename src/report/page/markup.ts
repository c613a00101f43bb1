/** HTML and SVG in which whatever is interpolated stays text. @module */

/** Text that is already markup. */
export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** What a template takes. `false`, `null` and `undefined` give nothing. */
export type Content = Markup | string | number | false | null | undefined | readonly Content[];

// XML 1.0 has no way to write these, so one of them in an id would spoil a saved figure.
const UNWRITABLE = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function written(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === "number") return String(Math.round(content * 100) / 100);
  if (typeof content !== "string") return content ? content.map(written).join("") : "";
  return content.replace(UNWRITABLE, "\ufffd").replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`);
}

/** A template tag that escapes strings, and rounds numbers as befits coordinates. */
export function markup(pieces: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(pieces.reduce((text, piece, i) => text + written(contents[i - 1]) + piece));
}
