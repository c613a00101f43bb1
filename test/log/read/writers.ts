/** Writes posts as each tool does. A post has an id, story, user and time, and may be `from` another. */
import { formatCsv } from "../../../src/text/mod.ts";

const csv = (cellsOf) => (posts) =>
  formatCsv([
    Object.keys(cellsOf(posts[0])),
    ...posts.map((post) => Object.values(cellsOf(post)).map((cell) => cell ?? "")),
  ]);
const lines = (recordOf) => (posts) =>
  posts.map((post) => JSON.stringify(recordOf(post))).join("\n");

const date = ({ time }) => new Date(1000 * time);
const iso = (post) => date(post).toISOString();
const local = (locale, timeZone, more) => {
  const format = new Intl.DateTimeFormat(locale, {
    timeZone,
    dateStyle: "short",
    timeStyle: "long",
    ...more,
  });
  return (post) => format.format(date(post));
};
const address = ({ user, id }) => `https://x.example/${user}/status/${id}`;
const retweeted = (post) => post.isQuote ? undefined : post.from;
const quoted = (post) => post.isQuote ? post.from : undefined;
const nested = (post, make) => post && make(post);

const plain = (timeOf, options) => ({
  format: "plain",
  options,
  write: csv((post) => ({
    story: post.story,
    time: timeOf(post),
    user: post.user,
    parent: post.from?.user,
  })),
});

const tweet1 = (post) => ({
  created_at: date(post).toUTCString().replace(
    /, (\d+) (\w+) (\d+) (.*) GMT/,
    " $2 $1 $4 +0000 $3",
  ),
  id_str: post.id,
  user: { id_str: post.user, screen_name: `n${post.user}` },
  retweeted_status: nested(retweeted(post), tweet1),
  quoted_status: nested(quoted(post), tweet1),
});

const tweet2 = (post, isFlat) => ({
  id: post.id,
  author_id: post.user,
  created_at: iso(post),
  referenced_tweets: post.from && [{ type: "replied_to", id: "1" }, {
    type: post.isQuote ? "quoted" : "retweeted",
    id: post.from.id,
    ...isFlat && { author_id: post.from.user },
  }],
});

const scraped = (post) => ({
  url: address(post),
  date: iso(post),
  id: post.id,
  user: { username: `n${post.user}`, id: Number(post.user) },
  retweetedTweet: nested(retweeted(post), scraped) ?? null,
  quotedTweet: nested(quoted(post), scraped) ?? null,
});

const toot = (post) => ({
  id: post.id,
  created_at: iso(post),
  uri: address(post),
  url: retweeted(post) ? null : address(post),
  account: { id: `9${post.user}`, acct: post.user },
  reblog: nested(retweeted(post), toot) ?? null,
  quote: nested(quoted(post), (from) => ({ quoted_status: toot(from) })) ?? null,
});

function commit(post) {
  const subject = nested(
    post.from,
    ({ user, id }) => ({ uri: `at://${user}/app.bsky.feed.post/${id}` }),
  );
  const collection = `app.bsky.feed.${retweeted(post) ? "repost" : "post"}`;
  const record = retweeted(post) ? { subject } : { embed: subject && { record: subject } };
  return { operation: "create", collection, rkey: post.id, record };
}

const rootOf = (post) => post.from ? rootOf(post.from) : post;
const fullName = (post) => `t${post.from ? 1 : 3}_${post.id}`;

export const WRITERS = {
  plain: plain(iso),
  "plain, in milliseconds": plain(({ time }) => 1000 * time),
  "plain, with American dates": plain(local("en-US", "America/New_York")),
  "plain, with German dates": plain(local("de", "Europe/Berlin", { timeStyle: "medium" }), {
    timeZone: "Europe/Berlin",
  }),
  "plain, with a spreadsheet's days": plain(({ time }) => (25_569 + time / 86_400).toFixed(6)),
  "plain, with compact dates": plain((post) => iso(post).replace(/\D|\..*/g, "")),
  "plain, with snowflake ids": plain(({ time }) =>
    `${BigInt(1000 * time - 1288834974657) << 22n | 7n}`
  ),
  "plain, as JSON with no empty fields": {
    format: "plain",
    write: lines(({ story, time, user, from }) => ({ story, time, user, parent: from?.user })),
  },
  "plain, with posts for parents": {
    format: "plain",
    write: csv(({ story, id, time, user, from }) => ({
      story,
      id,
      time,
      user,
      parent_id: from?.id,
    })),
  },
  "plain, with untidy links and handles": {
    format: "plain",
    write: csv((post) => ({
      url: `http${post.isQuote ? "s://www." : "://"}news.example/${post.story}?utm_id=${post.id}`,
      date: iso(post).slice(0, 10),
      time: iso(post).slice(11, 19),
      user: post.user,
      parent: post.from ? `@${post.from.user}` : "NA",
    })),
  },
  posts: {
    write: lines(({ id, time, user, from }) => ({ id, time, user, repost_of: from?.id })),
  },
  minet: {
    write: csv((post) => ({
      id: post.id,
      timestamp_utc: post.time,
      user_id: post.user,
      retweeted_id: retweeted(post)?.id,
      retweeted_user_id: retweeted(post)?.user,
      quoted_id: quoted(post)?.id,
      quoted_user_id: quoted(post)?.user,
      url: address(post),
    })),
  },
  rtweet: {
    write: csv((post) => ({
      user_id: post.user,
      status_id: `x${post.id}`,
      created_at: iso(post),
      quoted_status_id: nested(quoted(post), ({ id }) => `x${id}`) ?? "NA",
      quoted_user_id: quoted(post)?.user ?? "NA",
      retweet_status_id: nested(retweeted(post), ({ id }) => `x${id}`) ?? "NA",
      retweet_user_id: retweeted(post)?.user ?? "NA",
      url: `https://${post.user}.example`,
    })),
  },
  snscrape: { write: (posts) => lines(scraped)(posts).replace(/"(\d{19})"/g, "$1") },
  Mastodon: { write: (posts) => JSON.stringify(posts.map(toot), null, 1) },
  Reddit: {
    write: lines((post) => ({
      id: post.id,
      author: post.user,
      created_utc: post.time,
      ...post.from
        ? { link_id: fullName(rootOf(post)), parent_id: fullName(post.from) }
        : { url: "https://news.example" },
    })),
  },
  "Twitter information operations": {
    write: csv((post) => ({
      tweetid: post.id,
      userid: post.user,
      tweet_time: iso(post),
      quoted_tweet_tweetid: quoted(post)?.id,
      retweet_userid: retweeted(post)?.user,
      retweet_tweetid: retweeted(post)?.id,
    })),
  },
  "Coordination Network Toolkit": {
    write: csv(({ id, user, from, time }) => (
      {
        message_id: id,
        user_id: user,
        repost_id: from?.id,
        reply_id: "",
        timestamp: time,
        urls: "",
      }
    )),
  },
  Hoaxy: {
    write: (posts) =>
      JSON.stringify({
        edges: posts.map((post) => ({
          canonical_url: `https://news.example/${post.story}`,
          from_user_id: (post.from ?? post).user,
          to_user_id: post.from ? post.user : "99",
          is_mention: !post.from,
          tweet_created_at: iso(post),
          tweet_type: post.from ? post.isQuote ? "quote" : "retweet" : "origin",
        })),
      }),
  },
  twarc2: {
    write: csv((post) => ({
      id: post.id,
      "referenced_tweets.retweeted.id": retweeted(post)?.id,
      "referenced_tweets.quoted.id": quoted(post)?.id,
      author_id: post.user,
      retweeted_user_id: retweeted(post)?.user,
      quoted_user_id: quoted(post)?.user,
      created_at: iso(post),
    })),
  },
  "twarc2, flattened": { format: "twarc2", write: lines((post) => tweet2(post, true)) },
  "twarc2, in pages": {
    format: "twarc2",
    write: (posts) =>
      JSON.stringify({
        data: posts.map((post) => tweet2(post)),
        includes: { tweets: posts.flatMap(({ from }) => from ? tweet2(from) : []) },
      }),
  },
  twarc: {
    write: csv((post) => ({
      id: post.id,
      created_at: tweet1(post).created_at,
      retweet_or_quote_id: post.from?.id,
      retweet_or_quote_user_id: post.from?.user,
      user_id: post.user,
    })),
  },
  "Twitter 1.1": { format: "twarc", write: lines(tweet1) },
  "Jetstream 1": {
    format: "Bluesky",
    write: lines((post) => (
      { did: post.user, time_us: 1e6 * post.time, kind: "commit", commit: commit(post) }
    )),
  },
  "Jetstream 2": {
    format: "Bluesky",
    write: lines((post) => (
      { $type: "message", payload: { did: post.user, time: iso(post), ...commit(post) } }
    )),
  },
  Telegram: {
    write: (posts) =>
      JSON.stringify({
        name: "Chat",
        messages: posts.map((post) => ({
          type: "message",
          date_unixtime: String(post.time),
          from: `Name ${post.user}`,
          from_id: post.user,
          forwarded_from: post.from && `Name ${post.from.user}`,
          text: ["See ", { type: "link", text: post.story }],
        })),
      }),
  },
  CooRTweet: {
    hasParents: false,
    write: csv(({ story, user, id, time }) => (
      { object_id: story, account_id: user, content_id: id, timestamp_share: time }
    )),
  },
  CrowdTangle: {
    hasParents: false,
    write: csv((post) => ({
      "Facebook Id": post.user,
      "Post Created": `${iso({ time: post.time - 4 * 3600 }).slice(0, 19).replace("T", " ")} EDT`,
      URL: address(post),
      Link: `https://short.example/${post.id}`,
      "Final Link": `https://news.example/${post.story}`,
    })),
  },
  declared: {
    options: {
      layout: {
        rows: "feed.entries",
        time: "seen",
        user: "by.id",
        post: "{by.id}/{key}",
        parentPost: ["links[rel=boost].href", "links[rel=cite].href"],
        patterns: { parentPost: "^post:(.*)" },
        skip: { verb: "like" },
      },
    },
    write: lines(({ id, user, time, from, isQuote }) => {
      const links = from &&
        [{ rel: isQuote ? "cite" : "boost", href: `post:${from.user}/${from.id}` }];
      const entry = { verb: "post", key: id, seen: time, by: { id: user }, links };
      return { feed: { entries: [entry, { ...entry, verb: "Like", by: { id: "fan" } }] } };
    }),
  },
};
