/** What a log calls its users, beside their ids. @module */
import { isMissing, nameKey } from "../../text/mod.ts";
import type { Rows } from "../log.ts";
import { type Layout, needColumn } from "./layouts.ts";

/** Likeliest first. */
const OWN = "screen_name username handle user_screen_name user.screen_name author.username " +
  "to_user_screen_name author_name account_name display_name name";
/** Each goes with the parent's column in the same place of its layout. */
const PARENTS = [
  "parent_name parent_screen_name parent_username parent_handle retweeted_username " +
  "retweeted_screen_name from_user_screen_name retweet_or_quote_screen_name " +
  "retweeted_status.user.screen_name",
  "quoted_username",
];

/** Finds the columns that name a row's users. */
export class NameReader {
  /** The columns that are read. */
  readonly places: readonly number[];
  readonly #own: number;
  readonly #ofParent: ReadonlyMap<number, number>;

  constructor(
    header: readonly string[],
    { places }: Layout,
    file: string,
    chosen?: string | number,
  ) {
    const keys = header.map(nameKey), taken = Object.values(places).flat();
    const find = (names = "") =>
      names.split(" ").map((name) => name ? keys.indexOf(nameKey(name)) : -1)
        .find((place) => place >= 0 && !taken.includes(place)) ?? -1;
    this.#own = chosen === undefined ? find(OWN) : needColumn(header, chosen, file);
    this.#ofParent = new Map(places.parent.map((place, at) => [place, find(PARENTS[at])]));
    this.places = [this.#own, ...this.#ofParent.values()].filter((place) => place >= 0);
  }

  /** The column with the name of the user whose id is in column `place`; −1 if there is none. */
  beside(place: number, isOwn: boolean): number {
    return this.#ofParent.get(place) ?? (isOwn ? this.#own : -1);
  }
}

/** Each user's latest name, or an empty text. Of two at one time, the first in order. */
export function latestNames(
  { users, time, user, parent }: Rows,
  texts: readonly string[],
  userName: Int32Array,
  parentName: Int32Array,
): string[] {
  const all = texts.map((name) => isMissing(name) ? "" : name);
  const [names, since] = [users.map(() => ""), new Float64Array(users.length).fill(-Infinity)];
  for (const [ids, places] of [[user, userName], [parent, parentName]]) {
    places.forEach((place, row) => {
      const one = ids[row], name = place < 0 ? "" : all[place];
      if (!name || one < 0 || time[row] < since[one]) return;
      if (time[row] > since[one] || name < names[one]) [names[one], since[one]] = [name, time[row]];
    });
  }
  return names;
}
