/** What a log calls its users, beside their ids. @module */
import { IdTable, isMissing, nameKey, type TableRow } from "../../text/mod.ts";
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

/** Keeps the names on each row, if the log has columns for them. */
export class NameReader {
  /** The columns that are read. */
  readonly places: readonly number[];
  readonly #own: number;
  readonly #ofParent: ReadonlyMap<number, number>;
  readonly #names = new IdTable();
  /** For each row, its user's name and then its parent's; −1 for none. */
  readonly #read: number[] = [];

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

  /** @param user and `parent`: the columns that gave those ids */
  add(row: TableRow, user: number, parent: number): void {
    if (this.places.length === 0) return;
    for (const place of [this.#ofParent.get(user) ?? this.#own, this.#ofParent.get(parent) ?? -1]) {
      this.#read.push(place < 0 ? -1 : row.place(place, this.#names));
    }
  }

  /** Each user's latest name, or an empty text. Of two at one time, the first in order. */
  namesIn({ users, time, user, parent }: Rows): string[] | undefined {
    if (this.places.length === 0) return undefined;
    const all = this.#names.all().map((name) => isMissing(name) ? "" : name);
    const [names, since] = [users.map(() => ""), new Float64Array(users.length).fill(-Infinity)];
    this.#read.forEach((place, at) => {
      const row = at >> 1, one = (at & 1 ? parent : user)[row], name = all[place];
      if (!name || one < 0 || time[row] < since[one]) return;
      if (time[row] > since[one] || name < names[one]) [names[one], since[one]] = [name, time[row]];
    });
    return names;
  }
}
