/**
 * Cells that hold several users, and ids that are none.
 *
 * A reader takes each cell as one id. The distinct ids are judged afterwards, when the whole file
 * can show whether `Lee, Ann` is one user or two. That costs an ordinary file nothing for each row.
 *
 * @module
 */
import { counted, isMissing, isPlaceholder, quote, quoteAll } from "../../text/mod.ts";
import type { Listing, Member } from "./listing.ts";
import { rankOf, wordsOf } from "./roles.ts";

/** Python's lists, sets and tuples, JSON, Spark, PostgreSQL and R. */
const BRACKETED =
  /^(?:\[(.*)\]|\{(.*)\}|(?:c|list|set|Array|WrappedArray)?\((.*)\)|character\(0\))$/s;
const TOKEN = /u?'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|([^\s,;'"()[\]{}][^,;()[\]{}]*)/g;
const WEIGHTED = /^(.+?)[:=]\s?((?:\d+(?:\.\d+)?|\.\d+)(?:e-?\d+)?)$/i;
const PLURAL =
  /\b((mention|follower|following|followee|friend|target|recipient|neighbou?r|retweeter|user|id|name|contact|link)s|list|cc)\b/;
const SEPARATORS = [";", "|", ",", " "];
const FIX = "graph.separator (or --separator)";

/** `bob:0.5`, as a user and a weight. */
export function weighted(item: string): Member | undefined {
  const [, id, weight] = WEIGHTED.exec(item) ?? [];
  return id === undefined ? undefined : { id, weight };
}

/** The users in a cell with brackets around it. Of an object, its id is taken, or else its name. */
export function bracketed(cell: string, byId = true): Member[] | undefined {
  const match = BRACKETED.exec(cell);
  if (!match) return undefined;
  const inner = match[1] ?? match[2] ?? match[3] ?? "";
  const objects = inner.startsWith("{") && inner.match(/\{[^{}]*\}/g);
  if (objects) {
    const keys = [["id_str", "id", "did"], ["screen_name", "username", "acct", "handle", "name"]];
    const patterns = (byId ? keys : keys.reverse()).flat()
      .map((key) => new RegExp(`['"]${key}['"]\\s*:\\s*(?:u?'([^']*)'|"([^"]*)"|(\\d+))`));
    const ids = objects.map((one) => patterns.map((key) => key.exec(one)).find(Boolean));
    return ids.every(Boolean) ? ids.map((id) => ({ id: id!.slice(1).join("") })) : undefined;
  }
  const tokens = (text: string) =>
    [...text.matchAll(TOKEN)].flatMap(([, single, double, bare]) =>
      bare === undefined
        ? (single ?? double).replace(/\\(.)/g, "$1")
        : /^[\d\s]+$/.test(bare)
        ? bare.trim().split(/\s+/)
        : bare.trim()
    ).filter((id) => id !== "" && !isMissing(id));
  const pairs = /^[([]/.test(inner)
    ? inner.match(/\([^()]*\)|\[[^[\]]*\]/g)
    : match[2] && /^(['"].*?['"]|\d+)\s*:/.test(inner) &&
      inner.replace(/(['"\d])\s*:/g, "$1,").match(/[^,]+,[^,]+/g);
  if (!pairs) return tokens(inner).map((id) => ({ id }));
  return pairs.map(tokens).filter(([id]) => id).map(([id, weight]) => ({ id, weight }));
}

/** A table's distinct ids, by place. */
interface Cells {
  readonly ids: readonly string[];
  /** The places of the ids that are more than a plain word. */
  readonly suspects: readonly number[];
  /** 1 for the ids in the first column, 2 for the second, 3 for both. */
  readonly sides: Uint8Array;
  readonly columns: readonly string[];
}

/** The ids that are lists, and one that may be. */
interface Found {
  readonly lists: Map<number, Member[]>;
  readonly doubtful?: number;
}

/** The column that holds some ids, but for the odd name in the other; 0 if neither does. */
function sideOf(places: readonly number[], sides: Uint8Array): number {
  const holds = (side: number) => places.filter((place) => sides[place] === side).length;
  return [1, 2].find((side) => holds(side) > 0.9 * places.length) ?? 0;
}

function findBracketed({ ids, suspects, sides }: Cells): Found {
  const enclosed = suspects.filter((at) => BRACKETED.test(ids[at]) && !isPlaceholder(ids[at]));
  // `[bob]` and `(bob)` may be names. An empty list, a quote, a comma or a number shows a list.
  const sure = enclosed.filter((place) => /^\w*\W(\W|0\))$|['",]|^\[[\d ]+\]$/.test(ids[place]));
  const side = sideOf(sure, sides), lists = new Map<number, Member[]>();
  const byId = side > 0 && ids.every((id, at) => !(sides[at] & ~side) || /^(\d+|did:.*)$/.test(id));
  for (const place of enclosed) {
    const members = side > 0 && sides[place] === side && bracketed(ids[place], byId);
    if (members) lists.set(place, members);
  }
  return { lists, doubtful: sure.find((place) => !lists.has(place) && ids[place].startsWith("[")) };
}

function findBare({ ids, suspects, sides, columns }: Cells, separator?: string): Found {
  let known: Set<string> | undefined, doubtful: number | undefined;
  for (const mark of separator ? [separator === "space" ? " " : separator] : SEPARATORS) {
    const marked = suspects.filter((at) => ids[at].includes(mark) && !BRACKETED.test(ids[at]));
    const side = sideOf(marked, sides);
    const cells = side ? marked.filter((place) => sides[place] === side) : separator ? marked : [];
    if (cells.length === 0) continue;
    const cut = (id: string) => id.split(mark).map((one) => one.trim()).filter(Boolean);
    const sample = cells.slice(0, 10_000).map((place) => cut(ids[place]));
    const verdict = separator
      ? "lists"
      : judge(sample, mark, columns[side - 1], known ??= new Set(ids));
    if (verdict === "unclear") doubtful ??= cells[0];
    if (verdict !== "lists") continue;
    const pieces = sample.flat();
    const hasWeights = pieces.every(weighted) && pieces.some((piece) => piece.includes("."));
    const membersOf = (place: number) =>
      cut(ids[place]).map((id) => hasWeights && weighted(id) || { id });
    const places = hasWeights && side ? [...ids.keys()].filter((at) => sides[at] === side) : cells;
    return { lists: new Map(places.map((place) => [place, membersOf(place)])) };
  }
  return { lists: new Map(), doubtful };
}

/** Gives each user in a list an arc of their own. Only one of the two columns may hold lists. */
export function splitLists(listing: Listing): void {
  const { separator } = listing.options;
  if (listing.ids.allWhole || separator === "none") return;
  const ids = listing.ids.all();
  const suspects = [...ids.keys()].filter((place) =>
    separator !== undefined || /[;|, ]|[\])}]$/.test(ids[place]) || isMissing(ids[place])
  );
  if (suspects.length === 0) return;
  const sides = new Uint8Array(ids.length);
  const { from, to } = listing.arcs();
  for (let row = 0; row < from.length; row++) {
    sides[from[row]] |= 1;
    sides[to[row]] |= 2;
  }
  const columns = [listing.endpoints?.from, listing.endpoints?.to].map((name) => `${name ?? ""}`);
  const cells = { ids, suspects, sides, columns };
  const enclosed = findBracketed(cells);
  const { lists, doubtful = enclosed.doubtful } = enclosed.lists.size > 0
    ? enclosed
    : findBare(cells, separator);
  if (doubtful !== undefined) {
    listing.note(
      `warning: ${quote(ids[doubtful])} was read as one user. If such cells list several, keep ` +
        `them in one column, and give the mark between them as ${FIX}.`,
    );
  }
  if (lists.size > 0) {
    const [place, members] = [...lists].find(([, { length }]) => length > 1) ?? [...lists][0];
    listing.note(
      `read cells such as ${quote(ids[place])} as lists, here of ${
        counted(members.length, "user")
      }, ` +
        `with an arc for each. ${
          separator ? "" : listing.formerly("each as one user's id", { separator: "none" })
        }`.trimEnd(),
    );
  }
  // R and pandas write NA where a post answers nobody.
  const nobody = suspects.filter((place) =>
    isMissing(ids[place]) && sides[place] < 3 && rankOf(columns[sides[place] - 1] ?? "") !== 0
  );
  if (nobody.length > 0) {
    const before = listing.formerly("it as a user", { separator: "none" });
    listing.note(`read ${quoteAll(nobody.map((at) => ids[at]))} as an empty cell. ${before}`);
  }
  for (const place of nobody) lists.set(place, []);
  if (lists.size > 0) listing.halfRows += listing.replaceUsers(lists);
}

/** Whether the pieces of some cells are users: by their form, their column's name, or their use. */
function judge(
  cells: string[][],
  mark: string,
  column: string,
  known: Set<string>,
): "lists" | "names" | "unclear" {
  const pieces = cells.flat();
  const used = pieces.filter((piece) => known.has(piece)).length;
  const isGroupedNumber = cells.every((cell) => /^[1-9]\d{0,2}( \d{3})+$/.test(cell.join(" ")));
  const isId = (piece: string) =>
    piece.length < 200 && /^([@#]\S+|-?\d+|\S+@\S+\.\w+|\S+:\d*\.\d+)$/.test(piece);
  if (!isGroupedNumber && pieces.every(isId)) return "lists";
  const isPlural = PLURAL.test(wordsOf(column)) || /mention/i.test(column);
  const areUsed = 2 * used > pieces.length, areMany = cells.length > 2;
  // `Ann` and `李` may be parts of a name, as `ann` and `BBC_news` are not.
  const words = pieces.filter((piece) => /^(\p{Lu}[\p{Ll}.'-]*|\p{Lo}+)$| /u.test(piece));
  if (2 * words.length >= pieces.length) {
    if ((isPlural && mark !== " ") || (areUsed && (areMany || used === pieces.length))) {
      return "lists";
    }
    return isPlural || (areMany && (mark !== " " || used >= cells.length)) ? "unclear" : "names";
  }
  const withUsers = cells.filter((cell) => cell.some((piece) => known.has(piece)));
  if (isPlural || areUsed || (mark !== " " && 2 * withUsers.length >= cells.length)) return "lists";
  return mark !== " " || areMany ? "unclear" : "names";
}

/** Leaves out the ids that the user said are no users, and their rows. */
export function dropIgnored(listing: Listing): void {
  const ignored = new Set(listing.options.ignore);
  if (ignored.size === 0) return;
  const ids = listing.ids.all();
  const nameOf = (place: number) =>
    [ids[place], listing.labels[place]].find((id) => ignored.has(id!));
  const places = [...ids.keys()].filter((place) => nameOf(place) !== undefined);
  const found = new Set(places.map((place) => nameOf(place)!));
  const absent = [...ignored.difference(found)];
  if (absent.length > 0) listing.note(`there is no ${quoteAll(absent)} to ignore.`);
  if (found.size === 0) return;
  const rows = listing.replaceUsers(new Map(places.map((place) => [place, []])));
  listing.note(`ignored ${quoteAll([...found])}, and with that ${counted(rows, "row")}.`);
}
