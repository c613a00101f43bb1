/** Which of an archive's files, or a workbook's sheets, is the one to read. @module */
import { InputError, nearest } from "../../common/mod.ts";
import { counted, quote, quoteAll } from "../wording.ts";

/** What a reader is looking for. */
export interface Sought {
  /** The file or sheet that the user named. */
  readonly member?: string;
  /** How the user can name one, as a sentence for messages. */
  readonly howToName?: string;
  /** Matches the names that such a file is likely to have. */
  readonly likelyName?: RegExp;
}

const PROSE =
  /(^|\/)(read_?me|licen[cs]e|copying|citation|changelog|notice|meta\.)[^/]*$|\.(md|rst|pdf|html?|docx?|bib|png|jpe?g|svg|py|r|ipynb|sh)$/i;
/** An export may be called `meta.csv` or `notices.jsonl.gz`. */
const TABLE = /\.([ct]sv|jsonl?|ndjson|parquet|xlsx|gz|zst|bz2|zip)$/i;
const COLLATOR = new Intl.Collator("en", { numeric: true });

/** Files whose paths differ only in numbers, hashes or Hive's `key=value` hold one table. */
export function familyOf(path: string): string {
  return path.replace(/=[^/]*\//g, "=/").replace(
    /(?<![a-z])(?=[a-f]*\d)[\da-f]{4,}(-[\da-f]{4,})*|\d+/gi,
    "#",
  )
    .replace(/(^|\/)x[a-z]{2}$/, "$1x#");
}

/**
 * The file to read, or the files of one table. Candidates are narrowed by the user's choice, then by
 * `fits`, which looks at content, and then by name. A choice among several is noted.
 */
export async function choose<File extends { readonly name: string }>(
  files: readonly File[],
  container: { name: string; holds: "file" | "sheet"; fits(file: File): Promise<boolean> },
  sought: Sought,
): Promise<{ chosen: File[]; notes: string[] }> {
  const { name, holds } = container;
  const { member, likelyName, howToName = `Save it as a file of its own.` } = sought;
  const named = namedBy(member, files, name, holds);
  const keyOf = (file: File) => holds === "file" ? familyOf(file.name) : file.name;
  let groups = [...Map.groupBy(named, keyOf).values()];
  async function narrow(test: (file: File) => boolean | Promise<boolean>): Promise<void> {
    if (groups.length === 1) return;
    const kept = [];
    for (const group of groups) if (await test(group[0])) kept.push(group);
    if (kept.length > 0) groups = kept;
  }
  await narrow((file) => !PROSE.test(file.name));
  const rivals = groups;
  await narrow(container.fits);
  await narrow((file) => likelyName?.test(file.name.replace(/.*\//, "")) ?? false);
  if (groups.length > 1) {
    throw new InputError(
      `${name}: it is unclear which ${holds} to read: ` +
        `${quoteAll(groups.map(([first]) => first.name))}. ${howToName}`,
    );
  }

  const [chosen] = groups;
  const others = rivals.filter((group) => group !== chosen).map(([first]) => first.name);
  return { chosen, notes: choiceNotes(name, holds, chosen.map(({ name }) => name), others) };
}

/** Says what was read of a container, unless there was just one thing to read. */
export function choiceNotes(
  name: string,
  holds: "file" | "sheet",
  chosen: readonly string[],
  others: readonly string[],
): string[] {
  const what = chosen.length > 1
    ? `${counted(chosen.length, holds)} as parts of one, from ${quote(chosen[0])} on`
    : `the ${holds} ${quote(chosen[0])}`;
  const rest = others.length > 0 ? `, and not ${quoteAll(others)}` : "";
  return chosen.length > 1 || rest ? [`${name}: read ${what}${rest}.`] : [];
}

/** The files that may be parts of a log, in order: all but prose, or those that `member` names. */
export function chooseParts<File extends { readonly name: string }>(
  files: readonly File[],
  name: string,
  member?: string,
  holds: "file" | "sheet" = "file",
): File[] {
  const named = [...namedBy(member, files, name, holds)];
  if (holds === "sheet") return named;
  named.sort(byName);
  const parts = named.filter(({ name }) => !PROSE.test(name) || TABLE.test(name));
  return parts.length > 0 ? parts : named;
}

/** The warning for the parts of a table, by their names, that hold no rows. */
export function emptyPartNotes(names: readonly string[]): string[] {
  if (names.length === 0) return [];
  const more = names.length > 1 ? ` The same holds for ${quoteAll(names.slice(1))}.` : "";
  return [`${names[0]}: warning: this part is empty.${more} If an export failed, make it again.`];
}

/** The order of a table's parts, in which `part-9` is before `part-10`. */
export function byName(a: { readonly name: string }, b: { readonly name: string }): number {
  return COLLATOR.compare(a.name, b.name) || (a.name < b.name ? -1 : 1);
}

/** The files that the user named, or else all. @throws {InputError} if there are none */
function namedBy<File extends { readonly name: string }>(
  member: string | undefined,
  files: readonly File[],
  name: string,
  holds: string,
): readonly File[] {
  if (files.length === 0) throw new InputError(`${name}: this holds no ${holds} with data in it.`);
  const named = member === undefined ? files : filesNamed(files, member);
  if (named.length > 0) return named;
  const names = files.map(({ name }) => name), near = nearest(member!, names);
  throw new InputError(
    `${name}: no ${holds} is named ${quote(member!)}. ` +
      (near ? `Did you mean ${quote(near)}? ` : "") + `It holds ${quoteAll(names)}.`,
  );
}

/** By its whole path; else, in any case, by the path's end or a folder on it. */
function filesNamed<File extends { name: string }>(files: readonly File[], member: string): File[] {
  const exact = files.filter(({ name }) => name === member);
  const piece = `/${member.toLowerCase().replace(/^\.?\/|\/$/g, "")}/`;
  return exact.length > 0
    ? exact
    : files.filter(({ name }) => `/${name.toLowerCase()}/`.includes(piece));
}
