/** Which columns of an export hold a share's story, time, user and parent. @module */
import { InputError, nearest } from "../../common/mod.ts";
import { nameKey, quote, quoteAll } from "../../text/mod.ts";

/** What a row says: `user` shared `story` at `time`, having got it from `parent`. */
export const ROLES = ["story", "time", "user", "parent"] as const;
export type Role = typeof ROLES[number];

/** The columns that the user gave, by name or by position from 1. */
export type ChosenColumns = Readonly<Partial<Record<Role | "name", string | number>>>;

/** `reshare`: as the roles say. `post`: the parent shared it, unprompted. `other`: no share. */
export type RowKind = "reshare" | "post" | "other";

/** How one tool writes its export. Names are separated by spaces, likeliest first. */
interface Format {
  readonly name: string;
  /** For each role, its columns. A row's value is that of the first one that it fills in. */
  readonly roles: Readonly<Record<Role, readonly string[]>>;
  /** Columns that say what a row is, and how to read them. A missing one reads as empty. */
  readonly kind?: { readonly columns: readonly string[]; of(cells: string[]): RowKind };
  /** The parent's id, if its column holds more than that. */
  readonly parentIn?: (cell: string) => string;
}

const TIMES = "time timestamp created_at datetime date shared_at posted_at unix_time ts";
const REPOSTED = "subject_uri record.subject.uri commit.record.subject.uri";

const PLAIN: Format = {
  name: "plain",
  roles: {
    story: ["story story_id cascade cascade_id rumor_id rumour_id claim_id url link hashtag item"],
    time: [TIMES],
    user: [
      "user user_id account account_id retweeter sharer author_id author username screen_name",
    ],
    parent: [
      "parent parent_id parent_user parent_user_id retweeted_user_id retweeted_user " +
      "parent_username retweeted_username retweeted_screen_name shared_from via",
    ],
  },
};

/** Tried in order. One fits if the header has a column for each of its four roles. */
const FORMATS: readonly Format[] = [PLAIN, {
  name: "Hoaxy",
  roles: {
    story: ["canonical_url", "article_id id", "url_id", "title"],
    time: ["tweet_created_at"],
    user: ["to_user_id to_user_screen_name"],
    parent: ["from_user_id from_user_screen_name"],
  },
  // Hoaxy also draws an arc to each user who is mentioned or replied to, and who shared nothing.
  kind: {
    columns: ["tweet_type", "is_mention"],
    of([type, mention]) {
      if (/^(origin|reply)$/i.test(type)) return "post";
      return /^(true|t|1)$/i.test(mention) ? "other" : "reshare";
    },
  },
}, {
  name: "twarc2",
  roles: {
    story: ["referenced_tweets.retweeted.id", "referenced_tweets.quoted.id", "id"],
    time: ["created_at"],
    user: ["author_id author.id author.username"],
    parent: ["retweeted_user_id retweeted_username", "quoted_user_id quoted_username"],
  },
}, {
  name: "twarc",
  roles: {
    story: ["retweet_or_quote_id retweeted_status.id_str", "id_str id"],
    time: ["created_at"],
    user: ["user.id_str user_id user_screen_name"],
    parent: ["retweet_or_quote_user_id retweeted_status.user.id_str retweet_or_quote_screen_name"],
  },
}, {
  name: "Bluesky",
  roles: {
    story: [REPOSTED, "uri"],
    time: [`time_us record.createdAt ${TIMES} indexed_at`],
    user: ["did author_did repo user_did"],
    parent: ["via_uri record.via.uri commit.record.via.uri", REPOSTED],
  },
  // A like names a post just as a repost does, and a deletion names none.
  kind: {
    columns: ["collection commit.collection", REPOSTED, "uri", "kind"],
    of([collection, subject, uri, event]) {
      if (!collection && !event) return "reshare";
      return /\.(re)?post$/.test(collection) && (subject || uri) ? "reshare" : "other";
    },
  },
  parentIn: (uri) => /^at:\/\/([^/]+)/.exec(uri)?.[1] ?? uri,
}];

/** A format, as one file has it. Columns go by their places in the header. */
export interface Layout extends Pick<Format, "name" | "parentIn"> {
  readonly places: Readonly<Record<Role, readonly number[]>>;
  /** A place is −1 if the file lacks that column. */
  readonly kind?: { readonly places: readonly number[]; of(cells: string[]): RowKind };
}

/** Whether a table with these columns is a share log, with no help from the user. */
export function isLogHeader(header: readonly string[]): boolean {
  return missingFrom(likeliestLayout(header, {})).length === 0;
}

/** The layout of the file `name`. @throws {InputError} if a column cannot be found */
export function findLayout(header: readonly string[], chosen: ChosenColumns, name: string): Layout {
  for (const role of ROLES) {
    if (chosen[role] !== undefined) needColumn(header, chosen[role], name);
  }
  const layout = likeliestLayout(header, chosen);
  const missing = missingFrom(layout);
  if (missing.length > 0) {
    throw new InputError(
      `${name}: no column gives each share's ${missing.join(" or ")}. The first row has ` +
        `${quoteAll(header)}. Name the columns story,time,user,parent, or say which is which: ` +
        `columns: { ${missing[0]}: NAME } in the config's log, or --${missing[0]} NAME.`,
    );
  }
  if (layout.name !== PLAIN.name && !layout.parentIn && !chosen.user !== !chosen.parent) {
    throw new InputError(
      `${name}: in this ${layout.name} export, choose the columns of both user and parent, or ` +
        "of neither, so that both call users by the same kind of id.",
    );
  }
  return layout;
}

/** The place of a column that the user named. @throws {InputError} */
export function needColumn(
  header: readonly string[],
  column: string | number,
  name: string,
): number {
  const place = placeOf(header, column);
  if (place >= 0) return place;
  if (typeof column === "number") {
    throw new InputError(`${name} has no column ${column}. Its columns are ${quoteAll(header)}.`);
  }
  const meant = nearest(column, header);
  throw new InputError(
    `${name}: no column is named ${quote(column)}. ` +
      (meant ? `Did you mean ${quote(meant)}?` : `The columns are ${quoteAll(header)}.`),
  );
}

/** The first format with all four roles, or else the plain one, which needs no parent. */
function likeliestLayout(header: readonly string[], chosen: ChosenColumns): Layout {
  const firstOf = (names: string) =>
    names.split(" ").map((name) => placeOf(header, name)).find((place) => place >= 0) ?? -1;
  const layouts = FORMATS.map(({ roles, kind, ...format }): Layout => {
    const placesOf = (role: Role) =>
      (chosen[role] === undefined ? roles[role].map(firstOf) : [placeOf(header, chosen[role])])
        .filter((place) => place >= 0);
    const [story, time, user, parent] = ROLES.map(placesOf);
    return {
      ...format,
      places: { story, time, user, parent },
      kind: kind && { places: kind.columns.map(firstOf), of: kind.of },
    };
  });
  return layouts.find(({ places }) => ROLES.every((role) => places[role].length > 0)) ?? layouts[0];
}

function missingFrom({ places }: Layout): Role[] {
  return ROLES.filter((role) => role !== "parent" && places[role].length === 0);
}

function placeOf(header: readonly string[], column: string | number): number {
  if (typeof column === "number") return column <= header.length ? column - 1 : -1;
  const exact = header.indexOf(column);
  return exact >= 0 ? exact : header.map(nameKey).indexOf(nameKey(column));
}
