import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { parquetWriteBuffer } from "hyparquet-writer";
import { describeLog, isLogHeader, readLog } from "../../../src/log/mod.ts";
import { readText } from "../support.ts";

/** Each row as `story user<parent`. */
async function read(text, options) {
  const { rows: { stories, users, story, user, parent } } = await readText(text, options);
  return [...story].map((id, row) =>
    `${stories[id]} ${users[user[row]]}<${users[parent[row]] ?? ""}`
  );
}

Deno.test("plain columns in any order, with other delimiters and names", async () => {
  const expected = ["s a<", "s b<a"];
  assert.deepEqual(await read("Parent;User;Time;Story\n;a;1;s\na;b;2;s\n"), expected);
  assert.deepEqual(await read("url\ttimestamp\tuser_id\tparent_id\ns\t1\ta\ns\t2\tb\ta"), expected);
  const columns = { story: "what", time: "when", user: "who", parent: "whence" };
  assert.deepEqual(await read("who,whence,what,when\na,,s,1\nb,a,s,2\n", { columns }), expected);
  const zipped = await readLog(gzipSync("story,time,user\ns,1,a\n"), { name: "log.csv.gz" });
  assert.equal(describeLog(zipped).hasParents, false);
});

Deno.test("parents as pandas and R write them", async () => {
  const text = "story,time,user,parent\ns,1,7,NA\ns,2,8,7.0\ns,3,9,8.0\nt,1,7,nan\n";
  assert.deepEqual(await read(text), ["s 7<", "s 8<7", "s 9<8", "t 7<"]);
});

Deno.test("Hoaxy: a retweet flows to its to_user, and a mention is no share", async () => {
  const text = "canonical_url,from_user_id,id,is_mention,to_user_id,tweet_created_at,tweet_type\n" +
    "u,1,5,true,9,2020-01-01T00:00:00.000Z,origin\n" +
    "u,1,5,false,2,2020-01-01T00:01:00.000Z,retweet\n" +
    "u,2,5,true,9,2020-01-01T00:01:00.000Z,retweet\n" +
    "u,3,5,false,1,2020-01-01T00:02:00.000Z,reply\n";
  assert.deepEqual(await read(text), ["u 1<", "u 2<1", "u 3<"]);
  assert.match((await readText(text)).notes.join(), /left out 1 row of mentions/);
});

Deno.test("twarc: a tweet and its retweets are one story", async () => {
  const second = "id,referenced_tweets.retweeted.id,referenced_tweets.quoted.id,author_id," +
    "retweeted_user_id,quoted_user_id,created_at,text\n" +
    '10,,,1,,,2021-01-01T00:00:00.000Z,"two\nlines"\n' +
    "11,10,,2,1,,2021-01-01T00:01:00.000Z,RT\n12,,10,3,,1,2021-01-01T00:02:00.000Z,look\n";
  assert.deepEqual(await read(second), ["10 1<", "10 2<1", "10 3<1"]);
  const first = "id,created_at,retweet_or_quote_id,retweet_or_quote_user_id,user_id\n" +
    "10,Wed Oct 10 20:19:24 +0000 2018,,,1\n11,Wed Oct 10 20:20:00 +0000 2018,10,1,2\n";
  assert.deepEqual(await read(first), ["10 1<", "10 2<1"]);
  await assert.rejects(read(second, { columns: { user: "text" } }), /both user and parent/);
});

Deno.test("Bluesky: the parent is in the address of what was reposted", async () => {
  const post = "at://did:plc:a/app.bsky.feed.post/1";
  const text = "did,time_us,collection,subject_uri,via_uri\n" +
    `did:plc:b,1725911162329308,app.bsky.feed.repost,${post},\n` +
    `did:plc:c,1725911163329308,app.bsky.feed.repost,${post},at://did:plc:b/app.bsky.feed.repost/2\n` +
    `did:plc:d,1725911164329308,app.bsky.feed.like,${post},\n`;
  assert.deepEqual(await read(text), [
    `${post} did:plc:b<did:plc:a`,
    `${post} did:plc:c<did:plc:b`,
  ]);
});

Deno.test("where keeps rows by their text, and says what it did not find", async () => {
  const text = "story,time,user,label,lang\ns,1,a,FALSE,en\nt,1,b,true,en\nu,1,c,false,fr\n";
  assert.deepEqual(await read(text, { where: { label: ["false"], lang: ["en"] } }), ["s a<"]);
  const { notes } = await readText(text, { where: { label: ["false", "unverifed"] } });
  assert.match(notes.join(), /no row has "unverifed" as its label/);
  await assert.rejects(
    read(text, { where: { label: ["fake"] } }),
    /holds "FALSE", "false", "true"/,
  );
  await assert.rejects(read(text, { where: { lable: ["false"] } }), /Did you mean "label"/);
});

Deno.test("a bad log is refused with its line and the fix", async () => {
  for (
    const [text, message] of [
      ["", /empty/],
      ["story,time,user\n", /has no shares/],
      ["source,target\na,b\n", /no column gives each share's story or time or user.*story: NAME/],
      ["story,time,user\ns,1,a\ns,03/04/2015,b\n", /^log.csv:3: the time "03\/04\/2015" is ambig/],
      ["story,time,user\ns,,a\n", /^log.csv:2: this row has no time/],
      ["story,time,user,parent\ns,1,,a\n", /^log.csv:2: this row has no user/],
    ]
  ) await assert.rejects(readText(text), { name: "InputError", message });
});

Deno.test("an edge list with times is no log", () => {
  assert.ok(isLogHeader(["story", "time", "user"]));
  assert.ok(!isLogHeader(["source", "target", "time"]));
  assert.ok(!isLogHeader(["user", "parent", "timestamp"]));
});

Deno.test("JSON Lines from Bluesky's Jetstream, and Parquet", async () => {
  const subject = { uri: "at://a/app.bsky.feed.post/1" };
  const events = [
    {
      did: "b",
      time_us: 1725911162329308,
      kind: "commit",
      commit: { collection: "app.bsky.feed.repost", record: { subject } },
    },
    { did: "c", time_us: 1725911163329308, kind: "identity" },
    {
      did: "d",
      time_us: 1725911164329308,
      kind: "commit",
      commit: { collection: "app.bsky.feed.post" },
    },
  ];
  const lines = events.map((event) => JSON.stringify(event)).join("\n");
  assert.deepEqual(await read(lines, { name: "log.jsonl" }), [`${subject.uri} b<a`]);
  const columnData = Object.entries({
    story: ["s", "s"],
    text: ["not", "read"],
    time: [new Date(0), new Date(86_400_000)],
    user: ["a", "b"],
    parent: [null, "a"],
  }).map(([name, data]) => ({ name, data }));
  const file = await readLog(new Uint8Array(parquetWriteBuffer({ columnData })), { name: "log" });
  assert.partialDeepStrictEqual(describeLog(file), { shares: 2, starts: 1, to: "1970-01-02" });
});

Deno.test("a placeholder among the users is warned of, but not one for no parent", async () => {
  const notesOn = async (user) =>
    (await readText(`story,time,user,parent\ns,1,${user},NA\n`)).notes;
  assert.deepEqual(await notesOn("a"), []);
  assert.match((await notesOn("[deleted]")).join(), /\[deleted\]/);
});
