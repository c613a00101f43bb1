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
const WEIGHTED = /^(.+?)[:=]\s?(\d*\.?\d+(?:e-?\d+)?)$/i;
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
  const objects = inner.match(/\{[^{}]*\}/g);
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
  const pairs = inner.match(/\([^()]*\)|\[[^[\]]*\]/g) ??
    (match[2]?.includes(":") ? inner.replace(/(['"\d])\s*:/g, "$1,").match(/[^,]+,[^,]+/g) : null);
  if (!pairs) return tokens(inner).map((id) => ({ id }));
  return pairs.map(tokens).filter(([id]) => id).map(([id, weight]) => ({ id, weight }));
}

/** Gives each user in a list an arc of their own. Only one of the two columns may hold lists. */
export function splitLists(listing: Listing): void {
  const { separator } = listing.options;
  if (listing.ids.allWhole || separator === "none") return;
  const ids = listing.ids.all();
  const marks = separator === undefined ? SEPARATORS : [separator === "space" ? " " : separator];
  const suspects = [...ids.keys()].filter((place) =>
    separator !== undefined || /[;|, ]|[\])}]$|:\d*\.\d+$/.test(ids[place]) || isMissing(ids[place])
  );
  if (suspects.length === 0) return;
  /** 1 for the ids in the first column, 2 for the second, 3 for both. */
  const sides = new Uint8Array(ids.length);
  const { from, to } = listing.arcs();
  for (let row = 0; row < from.length; row++) {
    sides[from[row]] |= 1;
    sides[to[row]] |= 2;
  }
  const columns = [listing.endpoints?.from, listing.endpoints?.to].map((name) => `${name ?? ""}`);
  const sideOf = (places: number[]) => places.reduce((side, place) => side | sides[place], 0);
  const lists = new Map<number, Member[]>();

  const enclosed = suspects.filter((place) =>
    BRACKETED.test(ids[place]) && !isPlaceholder(ids[place])
  );
  // `[bob]` and `(bob)` may be names. An empty list, a quote, a comma or a number shows a list.
  const sure = enclosed.filter((place) => /^\w*\W(\W|0\))$|['",]|^\[[\d ]+\]$/.test(ids[place]));
  if (sure.length > 0 && sideOf(sure) < 3) {
    const byId = ids.every((id, place) =>
      !(sides[place] & ~sideOf(sure)) || /^(\d+|did:.*)$/.test(id)
    );
    for (const place of enclosed.filter((place) => sides[place] === sideOf(sure))) {
      const members = bracketed(ids[place], byId);
      if (members) lists.set(place, members);
    }
  }
  let doubtful = sure.find((place) => !lists.has(place) && ids[place].startsWith("["));

  let known: Set<string> | undefined;
  for (const mark of lists.size > 0 ? [] : marks) {
    const cells = suspects.filter((place) =>
      ids[place].includes(mark) && !BRACKETED.test(ids[place])
    );
    const side = sideOf(cells);
    if (side === 0 || (side === 3 && separator === undefined)) continue;
    const cut = (id: string) => id.split(mark).map((one) => one.trim()).filter(Boolean);
    const pieces = cells.slice(0, 10_000).map((place) => cut(ids[place]));
    known ??= new Set(ids);
    const verdict = separator === undefined
      ? judge(pieces, mark, columns[side - 1], known)
      : "lists";
    if (verdict === "unclear") doubtful ??= cells[0];
    if (verdict !== "lists") continue;
    const hasWeights = pieces.flat().every(weighted) &&
      pieces.flat().some((one) => one.includes("."));
    for (const place of hasWeights ? [...ids.keys()].filter((at) => sides[at] === side) : cells) {
      lists.set(place, cut(ids[place]).map((id) => hasWeights && weighted(id) || { id }));
    }
    doubtful = undefined;
    break;
  }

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
        `with an arc for each. If each is one user's id, set ${FIX} to none.`,
    );
  }
  // R and pandas write NA where a post answers nobody.
  const nobody = suspects.filter((place) =>
    isMissing(ids[place]) && sides[place] < 3 && rankOf(columns[sides[place] - 1] ?? "") !== 0
  );
  if (nobody.length > 0) {
    listing.note(`read ${quoteAll(nobody.map((at) => ids[at]))} as an empty cell.`);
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
  const isId = (piece: string) => /^([@#]\S+|-?\d+|\S+@\S+\.\w+|\S+:\d*\.\d+)$/.test(piece);
  if (!isGroupedNumber && pieces.every(isId)) return "lists";
  const isPlural = PLURAL.test(wordsOf(column)) || /mention/i.test(column);
  const mayBeNames = pieces.some((piece) => piece.includes(" ")) ||
    2 * pieces.filter((piece) => /^\P{Ll}/u.test(piece)).length > pieces.length;
  const areUsed = 2 * used > pieces.length;
  if (mayBeNames) {
    if ((isPlural && mark !== " ") || (areUsed && (cells.length > 2 || used === pieces.length))) {
      return "lists";
    }
    return cells.length > 2 && (used >= cells.length || mark === ";") ? "unclear" : "names";
  }
  const haveUsers =
    2 * cells.filter((cell) => cell.some((piece) => known.has(piece))).length >= cells.length;
  if (isPlural || areUsed || (mark !== " " && haveUsers)) return "lists";
  return mark !== " " || cells.length > 2 ? "unclear" : "names";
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
