import { deepEqual, doesNotMatch, equal, match } from "node:assert/strict";
import { read, reads, readsWithNote, refuses } from "./support.ts";

/** Who is heard, and who hears. */
const ROLES = `author,retweeter followee,follower followed_id,follower_id following,user
  user,retweeted_by retweeted_user,user forwarded_from,channel original_author,reposter
  poster,sharer in_reply_to_user_id,user_id retweet_screen_name,screen_name channel,subscriber
  original_user,retweet_user source_domain,target_domain user,mentioned parent,user`.split(/\s+/);

for (const pair of ROLES) {
  Deno.test(`news flows from ${pair.replace(",", " to ")}, in either order`, async () => {
    const [speaker, hearer] = pair.split(",");
    await reads(`${speaker},${hearer}\nann,bob\nbob,cy`, "ann>bob|bob>cy");
    await reads(`${hearer},${speaker}\nbob,ann\ncy,bob`, "ann>bob|bob>cy");
    const line = (from, to) => JSON.stringify({ [hearer]: to, [speaker]: from });
    await reads(`${line("ann", "bob")}\n${line("bob", "cy")}`, "ann>bob|bob>cy");
  });
}

Deno.test("a config that corrected the direction with reverse keeps it, and is told", async () => {
  const files = [
    "follower,followee\nbob,ann",
    "author,retweeter\nann,bob",
    '{"author":"ann","retweeter":"bob"}',
    "user_id,following_id\nbob,ann",
  ];
  for (const file of files) {
    await readsWithNote(file, "ann>bob", /graph.reverse is not needed/, { reverse: true });
  }
});

Deno.test("an order that the user asks for is obeyed, with a warning if it is backwards", async () => {
  const backwards = /warning: arcs run from "follower" to "user"/;
  const file = "user,follower\nann,bob";
  await readsWithNote(file, "bob>ann", backwards, { reverse: true });
  const endpoints = { from: "follower", to: "user" };
  await readsWithNote(file, "bob>ann", backwards, { endpoints });
  const { report } = await reads(file, "ann>bob", { endpoints, reverse: true });
  doesNotMatch(report.notes.join(), /warning/);
});

Deno.test("the direction is said in words, and a guess is called one", async () => {
  const flow = async (file, options?) => (await read(file, options)).report.flow;
  deepEqual(await flow("retweeter,author\nbob,ann"), {
    from: "ann",
    to: "bob",
    guessed: false,
    words: `News flows from "author" to "retweeter": ann's posts reach bob.`,
  });
  match((await flow("bob ann", { reverse: true })).words, /column 2 to column 1: ann's .* bob\.$/);
  const guesses = ["ann bob", "user,friend\nann,bob", "source,target,type\nann,bob,Retweet"];
  for (const file of guesses) match((await flow(file)).words, /That is a guess/);
  equal(await flow("ann bob", { directed: false }), undefined);
});

Deno.test("in a table of posts, retweets are found, and those of nobody are counted", async () => {
  const file =
    "status_id,screen_name,text,retweet_count,reply_to_screen_name,retweet_screen_name\n" +
    "1,ann,hi,2,,\n2,bob,hi,2,cy,ann\n3,cy,yo,0,NA,NA";
  await readsWithNote(file, "ann>bob", /passed over 2 rows/);
  await refuses("source,target,weight\nann,,1", /^f:2: an arc needs two users/);
});

Deno.test("a count of followers, or the id of a post, is no user", async () => {
  await refuses("user_id,text,followers,lang\n11,hi,500,en\n12,yo,7,en", /unclear/);
  await refuses("id,author_id,text,in_reply_to\n1,11,hi,\n2,12,yo,1", /unclear/);
});
