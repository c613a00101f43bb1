/**
 * When two spellings are one id. Under `spelling: usual`, a link is the same whatever its scheme and
 * its tracking parameters, and a hashtag whatever its case. `loose` also drops every id's case and a
 * user's `@`, and `exact` keeps all as written.
 *
 * @module
 */
import { isMissing } from "../../text/mod.ts";
import type { LogOptions } from "./options.ts";

const LINK = /^(?:https?:\/\/(?:www\.)?|www\.)([^/?#\s]+)([^?#\s]*)(?:\?([^#\s]*))?(#\S*)?$/i;
const TRACKING =
  /^(utm_\w+|(fb|g|d|ms|y|tw|tt)clid|igsh(id)?|mc_[ce]id|_ga|ref_(src|url)|mibextid|__twitter_impression|__cft__.*|__tn__)(=|$)/i;
/** Parameters that only track on these sites, and may name the page on others. */
const TRACKING_ON = /^((mobile\.)?(twitter|x)\.com\?(s|t)|(youtu\.be|youtube\.com)\?(si|feature))=/;
/** pandas writes a column of whole numbers with a point, once any of its cells is empty. */
const POINTED = /^(\d+)\.0$/;
/** A list as JSON, Python, R or PostgreSQL writes it, and one of its items. */
const LIST = /^(?:\[(.*)\]|c\((.*)\)|\{([^:]*|.*:\/\/.*)\}|character\(0\))$/s;
const ITEM = /"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|([^\s,]+)/g;

/** What stands before a handle on Twitter and Reddit, and after one in a sentence. */
const AROUND_HANDLE = /^(@|\/?u\/|https?:\/\/(www\.)?(twitter|x)\.com\/)(?=.)|(?<=\w)[.:]$/g;
/** An id that is its own key, however that is made. */
const PLAIN = /^[\da-z_:-]*(?<!:)$/;

type Spelling = LogOptions["spelling"];

/** What all the usual spellings of a story have in common. */
export function storyKey(id: string): string {
  if (/^#\S+$/.test(id)) return id.slice(1).toLowerCase();
  const link = LINK.exec(id);
  if (!link) return id;
  const [, path, query = "", fragment = ""] = link.slice(1), host = link[1].toLowerCase();
  const kept = query.split("&")
    .filter((pair) => pair && !TRACKING.test(pair) && !TRACKING_ON.test(`${host}?${pair}`));
  // A fragment names a place on the page, unless a script takes it for an address.
  const route = /[/!=]/.test(fragment) && !fragment.includes(":~:") ? fragment : "";
  return `${host}${path.replace(/\/$/, "")}${kept.length ? "?" : ""}${kept.join("&")}${route}`;
}

/** Whether an id that starts with this byte may differ from its {@linkcode storyKey}. */
export function mayHaveKey(firstByte: number): boolean {
  return firstByte === 35 || (firstByte | 32) === 104 || (firstByte | 32) === 119; // #, h or w
}

/** An id without its case, or marks such as `@` around it. */
export function folded(id: string): string {
  return id.normalize("NFKC").replace(AROUND_HANDLE, "").toLowerCase();
}

/** The id in a cell of users or posts; empty if it holds none. */
export function idIn(cell: string): string {
  return isMissing(cell) ? "" : cell.replace(POINTED, "$1");
}

/** The user in a cell; empty if it holds none. */
export function userIn(cell: string, spelling: Spelling): string {
  return spelling === "loose" ? folded(idIn(cell)) : idIn(cell);
}

/** Whether the case of the stories in a column matters. */
export function hasCase(column: string, spelling: Spelling): boolean {
  return spelling === "exact" || (spelling !== "loose" && !/^hashtags?$/i.test(column));
}

/** The stories in a cell: none, one, or those that it lists. */
export function storiesIn(cell: string, spelling: Spelling, column: string): string[] {
  const items = spelling === "exact" ? [cell] : itemsIn(cell, /^hashtags$/i.test(column));
  const ids = items.map(idIn).map((id) => hasCase(column, spelling) ? id : id.toLowerCase());
  return [...new Set(ids)].filter((id) => id !== "");
}

function itemsIn(cell: string, areHashtags: boolean): string[] {
  const list = LIST.exec(cell);
  if (list) {
    const inside = list[1] ?? list[2] ?? list[3] ?? "", matches = [...inside.matchAll(ITEM)];
    // Bare words in brackets are a title, and a list of objects is one story.
    const isList = matches.every(([, , , bare]) =>
      !bare || areHashtags || /^(http|#|\d+$)/.test(bare)
    );
    if (isList) return matches.map(([, a, b, bare]) => (a ?? b)?.replace(/\\(.)/g, "$1") ?? bare);
  }
  const items = cell.split(areHashtags ? /[\s,;|]+/ : /[\s,;|]+(?=https?:\/\/|#)/);
  return areHashtags || items.every((item) => /^(https?:\/\/|#)\S+$/.test(item)) ? items : [cell];
}

/** The groups of places whose ids differ and have one key, with the shortest id first. */
export function twinsAmong(ids: readonly string[], keyOf: (id: string) => string): number[][] {
  const groups = new Map<string, number[]>();
  const isOwnKey = ids.map((id, place) => {
    const key = PLAIN.test(id) ? id : keyOf(id);
    if (key !== id) groups.get(key)?.push(place) ?? groups.set(key, [place]);
    return key === id;
  });
  if (groups.size > 0) ids.forEach((id, place) => isOwnKey[place] && groups.get(id)?.push(place));
  return [...groups.values()].filter((twins) => twins.length > 1).map((twins) =>
    twins.sort((a, b) => ids[a].length - ids[b].length || (ids[a] < ids[b] ? -1 : 1))
  );
}
