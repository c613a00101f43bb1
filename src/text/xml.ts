import { SaxesParser } from "saxes";
import { FILE_LIMITS } from "./limits.ts";
import type { Reading } from "./reading.ts";

/** An open element. Its name has no prefix if it is in the root's namespace. */
export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly line: number;
  readonly parent?: Element;
}

/** What to do as each element opens and closes. `text` is what it holds after its last child. */
export interface Visitor {
  open(element: Element): void;
  close(element: Element, text: string): void;
}

const CHUNK_BYTES = 2 ** 16;
/** What XML forbids and posts hold all the same, and the references that may stand for it. */
// deno-lint-ignore no-control-regex
const FORBIDDEN = /[\x01-\x08\v\f\x0e-\x1f\ufffe\uffff]|&#(x[\da-f]{1,4}|\d{1,5});/gi;

/** Each control has a picture of its own, so ids that differ in one stay apart. */
function standIn(code: number): string | undefined {
  if (code < 32) return [9, 10, 13].includes(code) ? undefined : String.fromCharCode(0x2400 + code);
  return (code >= 0xd800 && code < 0xe000) || code === 0xfffe || code === 0xffff
    ? "\ufffd"
    : undefined;
}

/**
 * Walks an XML document whose root is `root`, without building it. The parser reads no DTD, so no
 * entity but XML's own five is ever expanded, and nothing outside the file is opened.
 */
export function walkXml(
  utf8: Uint8Array,
  root: string,
  file: Reading,
  visitor: Partial<Visitor>,
): void {
  const parser = new SaxesParser();
  let [start, linesAbove] = [0, 0];
  for (; utf8[start] <= 32; start++) if (utf8[start] === 10) linesAbove++;
  const line = () => parser.line + linesAbove;
  let current: Element | undefined;
  let [depth, prefix, text, sinceTag, tagLine] = [0, "", "", 0, 1];

  parser.on("error", ({ message }) => {
    const cause = message.replace(/^\d+:\d+: /, "").replace(/\.$/, "").slice(0, 100);
    throw file.error(
      line(),
      cause.includes("undefined entity")
        ? "this entity is not one of XML's own, and no others are expanded. Write out its text."
        : `this is not well-formed XML (${cause}). Correct it, or export the file again.`,
    );
  });
  parser.on("opentag", ({ name, attributes }) => {
    if (!current) prefix = name.slice(0, name.indexOf(":") + 1);
    name = name.startsWith(prefix) ? name.slice(prefix.length) : name;
    if (!current && name !== root) throw file.error(line(), `the root must be <${root}>.`);
    file.checkDepth(++depth, line());
    [text, sinceTag, tagLine] = ["", 0, line()];
    current = { name, attributes, line: tagLine, parent: current };
    visitor.open?.(current);
  });
  parser.on("text", (piece) => text += piece);
  parser.on("cdata", (piece) => text += piece);
  parser.on("closetag", () => {
    // A workbook's <t> keeps its spaces. A graph's label does not, as it may become an id.
    const isKept = current!.name === "t" && current!.attributes["xml:space"] === "preserve";
    visitor.close?.(current!, isKept ? text : text.trim());
    [current, text] = [current!.parent, ""];
    depth--;
  });

  const decoder = new TextDecoder();
  let [held, mended] = ["", false];
  for (let at = start; at < utf8.length; at += CHUNK_BYTES) {
    if ((sinceTag += CHUNK_BYTES) > FILE_LIMITS.valueBytes) throw file.tooLong(tagLine);
    const chunk = held + decoder.decode(utf8.subarray(at, at + CHUNK_BYTES), { stream: true });
    // A reference that is cut in two waits for its other half.
    held = /&#?\w*$/.exec(chunk.slice(-8))?.[0] ?? "";
    const whole = chunk.slice(0, chunk.length - held.length);
    parser.write(whole.replace(FORBIDDEN, (found, digits, offset) => {
      const shown = standIn(digits ? Number(`0${digits}`) : found.charCodeAt(0));
      if (shown && !mended) {
        const below = whole.slice(0, offset).split("\n").length - 1;
        file.note(
          "replaced control characters, which XML forbids, by signs such as ␛.",
          line() + below,
        );
        mended = true;
      }
      return shown ?? found;
    }));
  }
  parser.write(held).close();
}
