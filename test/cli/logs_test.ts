import assert from "node:assert/strict";
import { join } from "node:path";
import { parse } from "yaml";
import { folderWith } from "../pipeline/support.ts";
import { cli, ROOT } from "./support.ts";

const LOGS = join(ROOT, "test/fixtures/logs");
const FROM = "2024-03-14T09:00:00Z";

/** By stories, shares, users and starts. Each log is made up, and starts at `FROM` unless it says. */
const READ = {
  "2 7 5 2": [
    "handle-at.csv",
    "handle-case.csv",
    "hashtag-case.csv",
    "id-beside-handle.csv",
    "minet.csv",
    "own-url-as-story.csv",
    "parent-is-post.csv",
    "parent-zero.csv",
    "reddit-comments.csv",
    "rtweet.csv",
    "snscrape.jsonl",
    "telegram-result.json",
    "time-compact.csv",
    "time-excel-serial.csv",
    "time-rfc2822.csv",
    "time-snowflake.csv",
    "time-two-columns.csv",
    "time-us.csv",
    "time-zone-name.csv",
    "twarc2-flat.jsonl",
    "twarc2-pages.jsonl",
    "twitter-v1-quotes.jsonl",
    "url-tracking.csv",
    "deephawkes.txt",
    ["row-without-story.csv", /warning: left out 1 row with no story, at .*:5/],
    ["story-na.csv", /warning: left out 2 rows with no story/],
    ["twarc2-id-only-row.csv", /warning: left out 1 row with no user/],
  ],
  "2 6 4 2": [
    "bluesky-backdated.csv",
    "mastodon.jsonl",
    "repost-id.csv",
    "twarc2-no-author.csv",
    "twitter-io-archive.csv",
    ["row-without-user.csv", /warning: left out 1 row with no user/],
    ["twitter-v1-notice.jsonl", /left out 1 row of notices/],
  ],
  "2 7 4 2": [["user-deleted.csv", /add --ignore "\[deleted\]"/]],
  "2 5 3 2": [["user-deleted.csv --ignore [deleted]", /left out 2 rows by users who are ignored/]],
  "2 7 5 7": ["netinf.txt"],
  "2 8 6 2": ["twarc2-retweet-of-quote.csv"],
  "3 8 5 3": ["jetstream-posts.jsonl"],
  "3 9 5 3": ["url-list.csv"],
  "1 5 5 1": [
    ["hoaxy-search.csv", /^$/, "2024-03-14T09:04:00Z"],
    ["jet-via.jsonl", /^$/, "2025-10-09T16:19:20Z"],
  ],
  "2 4 4 2": [["jet-v2-small.jsonl", /left out 1 row of likes/, "2025-10-09T09:03:20Z"]],
  "1 2 2 2": [["link-shares.csv", /left out 1 row of posts with no link/, "2021-08-21T23:53:20Z"]],
};

const REFUSED = {
  "4cat.csv": /each row has a story of its own.*--parent-post/,
  "bsky-like.csv": /has no shares, only 1 row of likes/,
  "hoaxy-swapped.json": /is_mention is "retweet"/,
  "id-ends-in-zeros.csv": /match no user, as they were rounded/,
  "parent-as-float.parquet": /match no user, as they were rounded/,
};

for (const [counts, cases] of Object.entries(READ)) {
  for (const one of cases) {
    const [words, note = /^(?!.*warning)/s, start = FROM] = [one].flat();
    Deno.test(`inspect ${words}`, async () => {
      const { stdout, stderr } = await cli(LOGS, "inspect", ...words.split(" "), "--json");
      assert.match(stderr, note);
      const { stories, shares, users, starts, from } = JSON.parse(stdout).log;
      assert.deepEqual([[stories, shares, users, starts].join(" "), from], [counts, start]);
    });
  }
}

for (const [name, message] of Object.entries(REFUSED)) {
  Deno.test(`inspect refuses ${name}`, async () => {
    const { code, stderr } = await cli(LOGS, "inspect", name);
    assert.equal(code, 2);
    assert.match(stderr, message);
  });
}

Deno.test("columns that the user names keep their layout's other rules", async () => {
  for (
    const words of [
      "reddit-comments.csv --story link_id --time created_utc",
      "telegram-result.json --story text --user from --parent forwarded_from",
    ]
  ) {
    const { stdout } = await cli(
      LOGS,
      "fit",
      ...words.split(" "),
      "--json",
      "--out",
      folderWith({}),
    );
    assert.partialDeepStrictEqual(JSON.parse(stdout), {
      stories: 2,
      shares: 7,
      users: 5,
      starts: 2,
    });
  }
});

Deno.test("inspect shows one story as it was understood", async () => {
  const { stdout } = await cli(LOGS, "inspect", "jet-via.jsonl");
  assert.match(
    stdout,
    /One story +"at:.*\n.*uauthor" starts it\n[^]*urelay" got it from ".*uauthor"/,
  );
});

Deno.test("a log that lacks a column gets no advice about a graph, and init keeps the fix", async () => {
  const folder = folderWith({
    "log.csv": "url,when,user,text\nu,01/02/2024,a,x\nu,01/03/2024,b,y\n",
  });
  assert.match((await cli(folder, "inspect", "log.csv")).stderr, /share's time\..* --time NAME/);
  const flags = "--time when --time-format day-first --time-zone Asia/Tokyo".split(" ");
  assert.equal((await cli(folder, "init", "log.csv", ...flags)).code, 0);
  assert.deepEqual(parse(await Deno.readTextFile(join(folder, "pipeline.yaml"))).log, {
    path: "log.csv",
    columns: { time: "when" },
    timeFormat: "day-first",
    timeZone: "Asia/Tokyo",
  });
  assert.equal((await cli(folder, "estimate")).code, 0);
});

Deno.test("the parts of a folder may be in different layouts", async () => {
  const [a, b] = ["minet.csv", "twarc2-pages.jsonl"].map((name) =>
    Deno.readTextFileSync(join(LOGS, name))
  );
  const folder = folderWith({
    "a.csv": a,
    "b.jsonl": b,
    "users.csv": "id,username,created_at\n1,a,1\n",
  });
  const { stdout, stderr } = await cli(folder, "inspect", ".", "--json");
  assert.partialDeepStrictEqual(JSON.parse(stdout).log, { format: "minet, twarc2", shares: 7 });
  assert.match(stderr, /left out .*users.csv/);
});

Deno.test("a config declares a layout, and is told of a fault in one", async () => {
  const estimate = (log) =>
    cli(
      folderWith({
        "feed.json": '{"feed":[{"k":1,"at":1,"by":"a"},{"k":2,"at":2,"by":"b","of":1}]}',
        "pipeline.yaml": `log: { path: feed.json, ${log} }\naccountBudget: 1`,
      }),
      "estimate",
    );
  const declared = await estimate(
    "layout: { rows: feed, time: at, user: by, post: k, parentPost: of }",
  );
  assert.equal(declared.code, 0, declared.stderr);
  for (
    const [log, message] of [
      ["layout: twerk", /log.layout must be a map, or one of .*twarc2/],
      ["layout: { skip: { by: '(' } }", /must be a regular expression/],
      ["timeZone: Mars", /log.timeZone must be a zone's name/],
    ]
  ) assert.match((await estimate(log)).stderr, message);
});
