/** YAML text to plain data, keeping ids whole and remembering where everything stands. @module */
import {
  type Document,
  isCollection,
  isMap,
  isNode,
  isPair,
  isScalar,
  Lexer,
  LineCounter,
  parseDocument,
  visit,
  type YAMLError,
} from "yaml";
import { InputError, messageOf } from "../../common/mod.ts";
import { LIMITS } from "./limits.ts";

/** A config file's name and text. */
export interface Source {
  readonly name: string;
  readonly text: string;
}

/** A parsed file. */
export interface Yaml {
  readonly data: unknown;
  /** `file:line` of the value at a path, or of the nearest thing around it that exists. */
  placeOf(path: readonly PropertyKey[]): string;
  /** `file:line` of a user id in an `ids` list. */
  placeOfId(id: string): string;
}

/** Keys whose values are text however they look, so that 007 and 725300176525598721 survive. */
const TEXT_KEYS = new Set([
  "ids",
  "column",
  "name",
  "path",
  "encoding",
  "chances",
  "member",
  "ignore",
  "count",
  "harmful",
  "benign",
]);

/** Keys whose words may be in any case. */
const WORD_KEYS = new Set([
  ...["level", "communities", "coupling", "targets", "suspension", "disbelief", "method"],
  ...["edgeBudget", "sourceBudget", "sampling", "use", "model", "format"],
  ...["accountBudget", "accountAction", "objective", "sources", "diffusion"],
]);

/** Keys that count as absent when nothing follows them, as when their lines are commented out. */
const MAY_BE_BLANK = new Set([
  "name",
  "grid",
  "saa",
  "solver",
  "prices",
  "schedule",
  "alternatives",
]);

/** Reads one YAML document. @throws {InputError} */
export function parseYaml({ name, text }: Source): Yaml {
  // Text copied from a web page has no-break spaces where YAML wants plain ones.
  const plain = (spaces: string) => spaces.replaceAll("\u00a0", " ");
  const source = { name, text: text.replace(/(^|[-:,{[])[ \u00a0]+/gm, plain) };
  refuseDeepNesting(source);
  const lineCounter = new LineCounter();
  const document = parseDocument(source.text, { lineCounter, merge: true, prettyErrors: false });
  const place = (offset = 0) => `${source.name}:${Math.max(1, lineCounter.linePos(offset).line)}`;
  const [error] = document.errors;
  if (error) throw new InputError(`${place(error.pos[0])}: ${describe(error)}`);
  const idOffsets = settleScalars(document);
  try {
    return {
      data: document.toJS({ maxAliasCount: LIMITS.aliases }),
      placeOf: (path) => place(offsetOf(document, path)),
      placeOfId: (id) => place(idOffsets.get(id)),
    };
  } catch (error) {
    throw new InputError(
      `${source.name}: an alias (*name) cannot be expanded: ${messageOf(error)}. ` +
        `Define each anchor first, and use at most ${LIMITS.aliases} aliases.`,
    );
  }
}

/** The parser recurses, so depth is checked on the flat stream of tokens first. */
function refuseDeepNesting({ name, text }: Source): void {
  let [brackets, markers, line] = [0, 0, 1];
  for (const token of new Lexer().lex(text)) {
    if (token === "[" || token === "{") brackets++;
    else if (token === "]" || token === "}") brackets--;
    else if (token === "-" || token === "?") markers++;
    else if (token.includes("\n")) [markers, line] = [0, line + token.split("\n").length - 1];
    if (brackets + markers > LIMITS.configDepth) {
      throw new InputError(
        `${name}:${line}: this is nested more than ${LIMITS.configDepth} deep. ` +
          "Check for a bracket that is not closed.",
      );
    }
  }
}

function describe(error: YAMLError): string {
  switch (error.code) {
    case "TAB_AS_INDENT":
      return "YAML cannot be indented with tabs. Use spaces.";
    case "DUPLICATE_KEY":
      return "this key is given twice. Keep one of them.";
    case "MULTIPLE_DOCS":
      return "a second document starts here. Keep one pipeline to a file.";
    default:
      return `this is not valid YAML (${error.message}). Check the indentation and the brackets, ` +
        'and put quotes around text that holds ": " or starts with a symbol.';
  }
}

/** Keeps text as it was typed, and reads what people mean by `yes`, `"0.5"` and `SAA`. */
function settleScalars(document: Document): Map<string, number> {
  const idOffsets = new Map<string, number>();
  visit(document, {
    Pair(_, { key, value }) {
      if (MAY_BE_BLANK.has(String(key)) && isScalar(value) && !value.source) return visit.REMOVE;
    },
    Scalar(position, node, ancestors) {
      const pair = ancestors.findLast(isPair);
      if (position === "key" || !isScalar(pair?.key)) return;
      const [key, typed] = [String(pair.key.value), node.source ?? ""];
      if (TEXT_KEYS.has(key) || isUnder("where", ancestors)) {
        node.value = typed;
        if (key === "ids" && !idOffsets.has(typed)) idOffsets.set(typed, node.range?.[0] ?? 0);
      } else if (/^(yes|on|true)$/i.test(typed)) node.value = true;
      else if (/^(no|off|false)$/i.test(typed)) node.value = false;
      else if (/^\d+(\.\d+)?$/.test(typed)) {
        // Under `columns`, 2 is a position and "2" is a name.
        if (!isUnder("columns", ancestors)) node.value = Number(typed);
      } else if (WORD_KEYS.has(key) && typeof node.value === "string") {
        node.value = typed.toLowerCase();
      }
    },
  });
  return idOffsets;
}

function isUnder(key: string, ancestors: readonly unknown[]): boolean {
  return ancestors.some((node) => isPair(node) && String(node.key) === key);
}

function offsetOf(document: Document, path: readonly PropertyKey[]): number | undefined {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0];
  for (const step of path) {
    if (!isCollection(node)) break;
    const marker = isMap(node)
      ? node.items.find((pair) => String(pair.key) === step)?.key
      : node.items[Number(step)];
    if (!isNode(marker)) break;
    offset = marker.range?.[0];
    node = node.get(step, true);
  }
  return offset;
}
