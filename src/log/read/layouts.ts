/** How each tool writes its export. A config may declare a layout in the same way. @module */

/** What a row says: `user` shared `story` at `time`, having got it from `parent`. */
export const ROLES = ["story", "time", "user", "parent"] as const;
export type Role = typeof ROLES[number];

/**
 * All that a row may tell.
 *
 * - `post` is its own id, and `parentPost` that of the post which it reshares. They give the parent
 *   if the row names none. With no `story`, a story is a post and all that descends from it.
 * - `origin` is the user who began the story. A parent with no row of their own got it from them.
 * - `date` is the day, where `time` is only a time of day.
 * - `name` and `parentName` are what to call the two users.
 */
export const FIELDS = [
  ...ROLES,
  ...["post", "parentPost", "origin", "date", "name", "parentName"] as const,
] as const;
export type FieldName = typeof FIELDS[number];

/**
 * Where a field is: a column's name, or its position from 1.
 *
 * - `a|b` is the first of those columns that the file has.
 * - A list is the first of them that the row fills in.
 * - `a.b` is a path into JSON, and `a[type=x].b` is the `b` of the item whose `type` is `x`.
 * - `{a}/{b}` joins cells.
 */
export type Source = string | number | readonly string[];
export type Sources = Readonly<Partial<Record<FieldName, Source>>>;

/** For some columns, a regular expression. It must match a whole cell, in any case. */
export type Tests = Readonly<Record<string, string>>;

/** How to read an export. A test of a column that the file lacks is left out. */
export interface Layout extends Sources {
  /** The path of the list that holds the rows, in each record of JSON. */
  readonly rows?: string;
  /** For a list in a row, the record's list that has more on its items, by their `id`. */
  readonly details?: Readonly<Record<string, string>>;
  /** For a field, a regular expression whose first group is the id in its cell. */
  readonly patterns?: Readonly<Partial<Record<FieldName, string>>>;
  /** A row that matches any of these is no share. `skipped` says what such rows hold. */
  readonly skip?: Tests;
  readonly skipped?: string;
  /** A row that matches any of these says only that its parent posted the story. It beats `skip`. */
  readonly unprompted?: Tests;
  /** What these columns must hold, if the file is in this layout at all. */
  readonly expect?: Tests;
  /** Ids that are no users. */
  readonly ignore?: readonly string[];
}

/** A layout that is known by its name, and by columns that a file in it has. */
export interface KnownLayout extends Layout {
  readonly format: string;
  readonly marks: readonly string[];
}

/** A column with such a name gives the story in any layout. */
export const STORIES = "story|story_id|cascade|cascade_id|rumor_id|rumour_id|claim_id";
export const NAMES = "screen_name|username|handle|user_screen_name|author.username|" +
  "to_user_screen_name|author_name|account_name|display_name|name";
export const PARENT_NAMES = [
  "parent_name|parent_screen_name|parent_username|parent_handle|retweeted_username|" +
  "retweeted_screen_name|from_user_screen_name|retweet_or_quote_screen_name|" +
  "retweeted_status.user.screen_name|referenced_tweets[type=retweeted].author.username",
  "quoted_username|quoted_status.user.screen_name|referenced_tweets[type=quoted].author.username",
];
/** Columns that are sure to hold users. Any other column of parents may hold posts. */
export const USER_COLUMNS = /user|author|account|name|handle/i;

const TIMES = "time|timestamp|created_at|datetime|date|shared_at|posted_at|unix_time|ts|" +
  "unix_timestamp|published_at|created_time";
const PARENTS = "parent|parent_id|parent_user|parent_user_id|retweeted_user_id|retweeted_user|" +
  "parent_username|retweeted_username|retweeted_screen_name|shared_from|via|retweet_user_id|" +
  "parent_screen_name|parent_handle|retweet_screen_name|parent_author|forwarded_from";
const PARENT_POSTS = "parent_post|parent_post_id|parent_tweet_id|parent_message_id|repost_id|" +
  "reposted_id|retweeted_id|retweet_id|retweeted_status_id|retweeted_tweet_id|repost_of|retweet_of";

const PLAIN = {
  format: "plain",
  rows: "data|rows|records|results|items|shares|posts",
  story: `${STORIES}|url|link|hashtag|item`,
  time: TIMES,
  date: "date|day",
  user: "user|user_id|account|account_id|retweeter|sharer|author_id|author|username|screen_name",
  parent: PARENTS,
  post: "post|post_id|tweet_id|message_id|comment_id|status_id|id|msg_id|mid|uri",
  parentPost: PARENT_POSTS,
};

/** Jetstream's first version has a record under `commit`, its second under `payload`. */
const inEvent = (path: string) => `${path}|commit.${path}|payload.${path}`;
const REPOSTED = [
  `subject_uri|${inEvent("record.subject.uri")}`,
  inEvent("record.embed.record.uri"),
  inEvent("record.embed.record.record.uri"),
];
const inTweet = (type: string, path: string) =>
  `referenced_tweets.${type}.${path}|referenced_tweets[type=${type}].${path}`;

/** Tried in order. Those before `plain` have a `url` that is no story. */
export const LAYOUTS: readonly KnownLayout[] = [{
  format: "minet",
  marks: ["timestamp_utc", "retweeted_id"],
  time: "timestamp_utc",
  user: "user_id",
  parent: ["retweeted_user_id", "quoted_user_id"],
  post: "id",
  parentPost: ["retweeted_id", "quoted_id"],
  parentName: ["retweeted_user", "quoted_user"],
}, {
  format: "rtweet",
  marks: ["status_id", "retweet_status_id"],
  time: "created_at",
  user: "user_id",
  parent: ["retweet_user_id", "quoted_user_id"],
  post: "status_id",
  parentPost: ["retweet_status_id", "quoted_status_id"],
  parentName: ["retweet_screen_name", "quoted_screen_name"],
}, {
  format: "snscrape",
  marks: ["retweetedTweet|retweetedTweet.id"],
  time: "date",
  user: "user.id",
  parent: ["retweetedTweet.user.id", "quotedTweet.user.id"],
  post: "id",
  parentPost: ["retweetedTweet.id", "quotedTweet.id"],
  name: "user.username",
  parentName: ["retweetedTweet.user.username", "quotedTweet.user.username"],
}, {
  // Ids hold on one server only, and addresses on all.
  format: "Mastodon",
  marks: ["account.acct", "reblog|reblog.id|reblog.uri"],
  time: "created_at",
  user: "account.acct",
  parent: ["reblog.account.acct", "quote.quoted_status.account.acct"],
  post: "uri|id",
  parentPost: ["reblog.uri|reblog.id", "quote.quoted_status.uri"],
  name: "account.display_name",
  parentName: "reblog.account.display_name",
}, {
  format: "Reddit",
  marks: ["link_id", "parent_id"],
  rows: "data.children.data",
  story: ["link_id", "id|name"],
  time: "created_utc|created",
  user: "author",
  post: "id|name",
  parentPost: "parent_id",
  patterns: { story: "^t\\d_(.+)", post: "^t\\d_(.+)", parentPost: "^t\\d_(.+)" },
  name: [],
  ignore: ["[deleted]"],
}, {
  format: "Twitter information operations",
  marks: ["tweetid", "retweet_tweetid"],
  time: "tweet_time",
  user: "userid",
  parent: "retweet_userid",
  post: "tweetid",
  parentPost: ["retweet_tweetid", "quoted_tweet_tweetid"],
}, {
  format: "Coordination Network Toolkit",
  marks: ["message_id", "repost_id", "reply_id"],
  time: "timestamp",
  user: "user_id",
  post: "message_id",
  parentPost: "repost_id",
}, {
  ...PLAIN,
  marks: [PARENTS],
}, {
  // Hoaxy also draws an arc to each user who is mentioned or replied to, and who shared nothing.
  format: "Hoaxy",
  marks: ["from_user_id|from_user_screen_name"],
  rows: "edges",
  story: ["canonical_url", "article_id|id", "url_id", "title", "original_query"],
  time: "tweet_created_at",
  user: "to_user_id|to_user_screen_name",
  parent: "from_user_id|from_user_screen_name",
  unprompted: { tweet_type: "origin|reply" },
  skip: { is_mention: "true|t|1" },
  skipped: "mentions",
  expect: { is_mention: "true|t|1|false|f|0|" },
}, {
  format: "twarc2",
  marks: [
    "referenced_tweets|referenced_tweets.retweeted.id|referenced_tweets.quoted.id|" +
    "retweeted_user_id|retweeted_username|quoted_user_id|quoted_username",
  ],
  rows: "data",
  details: { referenced_tweets: "includes.tweets" },
  time: "created_at",
  user: "author_id|author.id|author.username",
  parent: [
    `retweeted_user_id|${inTweet("retweeted", "author_id")}|retweeted_username`,
    `quoted_user_id|${inTweet("quoted", "author_id")}|quoted_username`,
  ],
  post: "id",
  parentPost: [inTweet("retweeted", "id"), inTweet("quoted", "id")],
}, {
  // Twitter's API 1.1, as JSON or as twarc's CSV.
  format: "twarc",
  marks: ["retweet_or_quote_user_id|retweet_or_quote_screen_name|user.id_str"],
  rows: "statuses",
  time: "created_at",
  user: "user.id_str|user_id|user_screen_name",
  parent: [
    "retweet_or_quote_user_id|retweeted_status.user.id_str|retweet_or_quote_screen_name",
    "quoted_status.user.id_str",
  ],
  post: "id_str|id",
  parentPost: [
    "retweet_or_quote_id|retweeted_status.id_str",
    "quoted_status.id_str|quoted_status_id_str",
  ],
  skip: { "limit.track": ".+", "delete.status.id_str": ".+" },
  skipped: "notices",
}, {
  // An author may give any date, so the time at which a record was seen comes first.
  format: "Bluesky",
  marks: [`${REPOSTED[0]}|via_uri|time_us|${inEvent("rkey")}|payload.did`],
  time: ["time_us|payload.time|indexed_at", `record.createdAt|${TIMES}`],
  user: "did|payload.did|author_did|repo|user_did",
  parent: [`via_uri|${inEvent("record.via.uri")}`, ...REPOSTED],
  origin: REPOSTED,
  post: ["uri", `at://{did|payload.did}/{${inEvent("collection")}}/{${inEvent("rkey")}}`],
  parentPost: REPOSTED,
  patterns: { parent: "^at://([^/]+)", origin: "^at://([^/]+)" },
  skip: {
    [inEvent("collection")]: "(?!.*\\.(re)?post$).+",
    [inEvent("operation")]: "update|delete",
    uri: "at://[^/]+/(?![^/]*\\.(re)?post/)[^/]+\\.[^/]+/.*",
    kind: "identity|account|sync",
    "payload.$type": ".*#(?!commit$).*",
  },
  skipped: "likes, deletions and other events",
}, {
  // Telegram Desktop's result.json, which does not say which message was forwarded.
  format: "Telegram",
  marks: ["from_id", "text_entities|date_unixtime|forwarded_from"],
  rows: "messages|chats.list.messages",
  story: "text",
  time: "date_unixtime|date",
  user: "from_id",
  parent: ["forwarded_from_id", "forwarded_from"],
  name: "from",
  parentName: "forwarded_from",
  skip: { text: "", type: "service" },
  skipped: "messages with no text",
}, {
  format: "CooRTweet",
  marks: ["object_id"],
  story: "object_id",
  time: "timestamp_share",
  user: "account_id|id_user",
  skip: { object_id: "|NA" },
  skipped: "posts with no link",
}, {
  ...PLAIN,
  marks: [],
}, {
  ...PLAIN,
  format: "posts",
  marks: [PARENT_POSTS],
  story: undefined,
}, {
  format: "CrowdTangle",
  marks: ["Facebook Id"],
  story: ["Final Link", "Link"],
  time: "Post Created|Created",
  user: "Facebook Id",
  name: "Page Name|Group Name",
  skip: { Link: "" },
  skipped: "posts with no link",
}, {
  ...PLAIN,
  marks: [],
  story: "urls|links|hashtags",
}];

/** The names by which a config may choose a layout. */
export const FORMATS: readonly string[] = [...new Set(LAYOUTS.map(({ format }) => format))];
