/** Which stories are harmful, by a column of labels. @module */
import { InputError } from "../../common/mod.ts";
import { nameKey, quote, quoteAll, type TableRow } from "../../text/mod.ts";
import { BENIGN, HARMFUL } from "../log.ts";
import { Filter, unmatched, valueKey } from "./filter.ts";
import { needColumn } from "./binding.ts";
import type { Labels } from "./options.ts";

/** A column that looks as if it held labels, with its values in lower case. */
export interface LikelyLabels {
  readonly column: string;
  readonly values: readonly string[];
}

/** Names of columns that say what a story is. */
const RATES =
  /^(story|claim|news|tweet|post)?(labels?|veracity|verdict|rating|class|truth|factcheck)$/;
/** Names of columns that say yes or no, and which of the two is harmful. */
const YES_IF_HARMFUL =
  /^(is)?(fake|false|rumou?r|hoax|harmful|misleading|[md]isinfo(rmation)?)(news)?$/;
const NO_IF_HARMFUL = /^(is)?(true|real|accurate|reliable|credible)(news)?$/;
const [YES, NO] = [/^(true|t|yes|y|1)$/, /^(false|f|no|n|0)$/];
const HARMFUL_WORDS =
  /^((mostly)?false|fake|rumou?r|unverified|misleading|hoax|pants(on)?fire|[md]isinformation|unreliable|harmful)$/;
const BENIGN_WORDS = /^((mostly)?true|real|nonrumou?r|accurate|correct|reliable|benign)$/;
/** A column of more values than this holds something else. */
const MOST_LABELS = 20;

/** Reads each row's label: from the column that the config names, or else just to see what it holds. */
export class LabelReader {
  /** −1 if there is no column to read. */
  readonly place: number;
  readonly #harmful: Filter;
  readonly #benign: Filter;

  constructor(header: readonly string[], name: string, labels?: Labels) {
    const isLikely = (column: string) =>
      [RATES, YES_IF_HARMFUL, NO_IF_HARMFUL].some((names) => names.test(nameKey(column)));
    this.place = labels ? needColumn(header, labels.column, name) : header.findIndex(isLikely);
    this.#harmful = new Filter(header[this.place], this.place, labels?.harmful ?? []);
    this.#benign = new Filter(header[this.place], this.place, labels?.benign ?? []);
  }

  /** `HARMFUL`, `BENIGN`, or 0 for any other label. */
  read(row: TableRow): number {
    if (this.place < 0) return 0;
    return (+this.#harmful.passes(row) && HARMFUL) | (+this.#benign.passes(row) && BENIGN);
  }

  /** What the column held. */
  get seen(): LikelyLabels | undefined {
    if (this.place < 0) return undefined;
    const values = [...new Set([...this.#harmful.seen, ...this.#benign.seen])];
    return { column: this.#harmful.column, values };
  }
}

/**
 * What the parts' column of labels held, if that is a few values.
 *
 * @throws {InputError} if the config names a label that no row has
 */
export function joinLabels(
  parts: readonly LikelyLabels[],
  name: string,
  labels?: Labels,
): LikelyLabels | undefined {
  if (parts.length === 0) return undefined;
  const { column } = parts[0], seen = parts.flatMap((part) => part.values);
  const [fault] = [labels?.harmful, labels?.benign]
    .flatMap((wanted = []) => unmatched(column, wanted, seen, name));
  if (fault) throw new InputError(`${fault} List only those under log.labels.`);
  const values = [...new Set(seen.map(valueKey))].sort();
  return values.length > 0 && values.length <= MOST_LABELS ? { column, values } : undefined;
}

/** A column's values, sorted by the words that fact-checkers use. Others are in neither list. */
export function guessLabels({ column, values }: LikelyLabels): Required<Labels> {
  const [harmful, benign] = YES_IF_HARMFUL.test(nameKey(column))
    ? [YES, NO]
    : NO_IF_HARMFUL.test(nameKey(column))
    ? [NO, YES]
    : [HARMFUL_WORDS, BENIGN_WORDS];
  const like = (words: RegExp) => values.filter((value) => words.test(nameKey(value)));
  return { column, harmful: like(harmful), benign: like(benign) };
}

/**
 * A warning that a column of labels is not used, unless they all say that stories are harmful.
 *
 * @param fixIn whether the user has a config to add to, or only flags
 */
export function unusedLabelNotes(
  likely: LikelyLabels | undefined,
  name: string,
  fixIn: "config" | "flags" = "config",
): string[] {
  if (!likely) return [];
  const { column, values } = likely, { harmful, benign } = guessLabels(likely);
  if (harmful.length === values.length) return [];
  const list = (some: readonly string[]) => `[${some.join(", ") || "…"}]`;
  const fix = fixIn === "config"
    ? `Under log, add labels: { column: ${column}, harmful: ${list(harmful)}, benign: ` +
      `${list(benign)} }.`
    : `Add --where ${quote(`${column}=${harmful.join(",") || "…"}`)}.`;
  return [
    `${name}: warning: the column ${quote(column)} holds ${quoteAll(values)}, but every story is ` +
    `taken to be harmful, so the plan may act on those who share true news. ${fix}`,
  ];
}
