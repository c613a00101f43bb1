import assert from "node:assert/strict";
import { dealRows, formatTime, joinPieces, readPiece } from "../../../src/log/mod.ts";
import { readText } from "../support.ts";

const HEADER = "story,time,user,parent";
const table = (header, rows) => `${header}\n${rows.replaceAll(" / ", "\n")}\n`;

/** The rows as `story user<parent`, their times, and the notes. */
async function read(rows, options, header = HEADER) {
  const { rows: all, notes } = await readText(table(header, rows), options);
  const { stories, users, story, user, parent, time } = all;
  const shares = [...story].map((id, row) =>
    `${stories[id]} ${users[user[row]]}<${users[parent[row]] ?? ""}`
  );
  return { shares: shares.join(", "), times: [...time].map(formatTime), notes: notes.join("\n") };
}
const timesOf = async (times, options) =>
  (await read(times.map((time, at) => `s,${time},u${at},`).join(" / "), options)).times;

Deno.test("day and month are settled by any row, or by a setting, and never guessed", async () => {
  assert.deepEqual(await timesOf(["03/04/2024", "13/04/2024"]), ["2024-04-03", "2024-04-13"]);
  assert.deepEqual(await timesOf(["03/04/24", "4/13/24 12:00 AM"]), ["2024-03-04", "2024-04-13"]);
  assert.deepEqual(await timesOf(["03.04.2024"], { timeFormat: "day-first" }), ["2024-04-03"]);
  await assert.rejects(timesOf(["03/04/2024"]), /ambiguous.*timeFormat: day-first/);
  await assert.rejects(timesOf(["13/04/2024", "04/13/2024"]), /log.csv:3: .* month first, unlike/);
  await assert.rejects(timesOf(["13/04/2024"], { timeFormat: "month-first" }), /day first, unlike/);
  await assert.rejects(timesOf(["24-03-14"]), /year has only two digits/);
});

Deno.test("numbers are dates only if all of them can be", async () => {
  assert.deepEqual(await timesOf([20240314, 20240315]), ["2024-03-14", "2024-03-15"]);
  assert.deepEqual(await timesOf([45365, '"45365,5"']), ["2024-03-14", "2024-03-14T12:00:00Z"]);
  assert.equal((await timesOf([20240314, 20240399]))[0], "1970-08-23T06:18:34Z");
  assert.equal((await timesOf([45365, 60]))[0], "1970-01-01T12:36:05Z");
  assert.equal((await timesOf([45365], { timeFormat: "unix" }))[0], "1970-01-01T12:36:05Z");
  assert.deepEqual(await timesOf(["1710406800000000000"]), ["2024-03-14T09:00:00Z"]);
});

Deno.test("a zone holds for the times that name none, or an unclear one", async () => {
  const times = ["2024-01-01 12:00 CST", "2024-07-01 12:00", "2024-07-01T12:00:00Z"];
  await assert.rejects(timesOf(times), /log.csv:2: .* several places use.*timeZone/);
  assert.deepEqual(
    await timesOf(times, { timeZone: "America/Chicago" }),
    ["2024-01-01T18:00:00Z", "2024-07-01T17:00:00Z", "2024-07-01T12:00:00Z"],
  );
});

Deno.test("what makes no sense is warned of, with its fix", async () => {
  for (
    const [rows, warning] of [
      ["s,0,a, / s,1710406800,b,a", /1 row is before 1990, such as 1970-01-01 for "a"/],
      ["s,1710406800,a, / s,2999-01-01,b,a", /1 row is in the future/],
      ["s,1.71041E+09,a, / s,1.71042E+09,b,a", /rounded by a spreadsheet/],
      ["s,1,a, / s,2,b,p1 / t,1,b, / t,2,c,p2", /parents .* "p1", are not among.*parentPost/],
      ["s,1,1,0 / s,2,2,1 / t,1,2,0", /"0" is a parent in every story.*ignore: \["0"\]/],
      ["s,1,Ann, / t,1,ann,", /user "Ann" was read as another than "ann".*spelling: loose/],
      ["Flood,1,a, / flood,2,b,a", /story "Flood" was read as another than "flood"/],
      ["a,1,a, / b,1,b, / c,1,c, / d,1,d, / e,1,e,", /a story of its own/],
    ]
  ) assert.match((await read(rows)).notes, warning);
});

Deno.test("ids of different kinds, and rounded ones, are refused", async () => {
  await assert.rejects(read("s,1,1, / s,2,2,ann / t,2,3,bob"), /must be the same kind of id/);
  const id = "1290000004101012426";
  for (const rounded of ["1.29E+18", `${Number(id)}`, `${BigInt(Number(id))}.0`]) {
    await assert.rejects(read(`s,1,${id}, / s,2,7,${rounded}`), /rounded/);
    await assert.rejects(
      read(`${id},1,a, / 5,2,b,${rounded}`, {}, "id,time,user,repost_id"),
      /rounded/,
    );
  }
  assert.equal((await read(`s,1,${id},1290000004101012427`)).notes, "");
});

Deno.test("spellings are joined only where that is safe, or is asked for", async () => {
  const rows = "s,1,aB, / s,2,Ab,aB / s,3,c,@C / t,1,@c,";
  assert.equal((await read(rows)).shares, "s aB<, s Ab<aB, s c<c, t @c<");
  assert.equal((await read(rows, { spelling: "exact" })).shares, "s aB<, s Ab<aB, s c<@C, t @c<");
  assert.equal((await read(rows, { spelling: "loose" })).shares, "s ab<, s ab<ab, s c<c, t c<");
  assert.equal((await read("s,1,a, / s,2,b,u/A")).shares, "s a<, s b<a");
  const links = "http://a.example/?id=1,1,a, / https://A.example?gclid=x&id=1#top,2,b, / " +
    "http://a.example/?id=2,3,c,";
  assert.equal(
    (await read(links)).shares,
    "http://a.example/?id=1 a<, http://a.example/?id=1 b<, http://a.example/?id=2 c<",
  );
});

Deno.test("every spelling of a story falls to one hand", async () => {
  const rows = Array.from({ length: 20 }, (_, at) => `#Tag${at},1,a, / #tag${at},2,b,a`).join(
    " / ",
  );
  const options = { name: "log.csv" };
  const piece = await readPiece(new TextEncoder().encode(table(HEADER, rows)), options);
  const hands = dealRows(piece.rows, 8).map((hand) => joinPieces([hand], [piece.facts], options));
  assert.equal(hands.reduce((sum, { rows }) => sum + new Set(rows.story).size, 0), 20);
});

Deno.test("a cell that lists stories gives a row in each", async () => {
  for (
    const cell of [
      '"[""#a"",""#b""]"',
      `"c('#a', '#b')"`,
      '"{#a,#b}"',
      "#a #b",
      "#a|#b",
      '"#a, #b"',
    ]
  ) assert.equal((await read(`1,u,${cell}`, {}, "time,user,story")).shares, "#a u<, #b u<", cell);
  const { shares, notes } = await read("[],1,a, / [no list],1,a, / C#a #b,1,a,");
  assert.equal(shares, "[no list] a<, C#a #b a<");
  assert.match(notes, /left out 1 row with no story/);
});

Deno.test("many unusable rows stop the reading, unless that is allowed", async () => {
  const rows = (bad) => [...Array(bad).fill("s,soon,a,"), ...Array(90).fill("s,1,a,")].join(" / ");
  assert.match((await read(rows(10))).notes, /10 rows with a bad time, at log.csv:2,.*"soon"/);
  await assert.rejects(read(rows(30)), /log.csv:2: .* 30 of 120 rows .*maxUnusable: 0.25/);
  assert.match((await read(rows(30), { maxUnusable: 0.25 })).notes, /left out 30 rows/);
});

Deno.test("an ignored user has no rows, and is nobody's parent", async () => {
  assert.equal(
    (await read("s,1,7, / s,2,8,7.0 / s,3,9,8", { ignore: ["7"] })).shares,
    "s 8<, s 9<8",
  );
});

Deno.test("a post that is absent, or later than its reshare, is warned of", async () => {
  const { shares, notes } = await read(
    "p,9000,a, / q,1,b,p / r,5,c,z",
    {},
    "id,time,user,repost_id",
  );
  assert.equal(shares, "p a<, p b<a, z c<");
  assert.match(notes, /1 row, such as that of "c" in "z", the reshared post is not in the log/);
  assert.match(notes, /1 row, such as that of "b" in "p", the time is before/);
});

Deno.test("row numbers beside numbered users do not make posts of the parents", async () => {
  const rows = "1,s,1,3, / 2,s,2,1,3 / 3,t,1,2, / 4,t,2,3,2";
  assert.equal((await read(rows, {}, `id,${HEADER}`)).shares, "s 3<, s 1<3, t 2<, t 3<2");
});

Deno.test("without followQuotes a quote begins a story, and the log can be dealt", async () => {
  const [header, rows] = ["id,time,user,repost_id", "p,1,a, / q,2,b,p / r,3,c,q"];
  assert.equal((await read(rows, {}, header)).shares, "p a<, p b<a, p c<b");
  for (const followQuotes of [true, false]) {
    const bytes = new TextEncoder().encode(table(header, rows));
    assert.equal(
      (await readPiece(bytes, { name: "log", followQuotes })).facts.needsWhole,
      followQuotes,
    );
  }
  assert.equal((await read(rows, { followQuotes: false }, header)).shares, "p a<, p b<a, q c<");
});

Deno.test("posts with no story and no parents are no log", async () => {
  await assert.rejects(
    read("1,1,a / 2,2,b", {}, "id,time,user"),
    /no column gives each share's story/,
  );
});

Deno.test("a column that is chosen as posts is not also read as users", async () => {
  const rows = "p,1,a, / q,2,b,p", header = "id,time,user,parent_id";
  assert.equal(
    (await read(rows, { columns: { parentPost: "parent_id" } }, header)).shares,
    "p a<, p b<a",
  );
  const reddit = ["p,1,a,,t3_p / q,2,b,t3_p,t3_p", { columns: { parent: "parent_id" } }];
  assert.equal(
    (await read(...reddit, "id,created_utc,author,parent_id,link_id")).shares,
    "p a<, p b<a",
  );
});

Deno.test("an export whose parent alone is chosen is read as a plain log, if it can be", async () => {
  const header = "user_id,status_id,created_at,retweet_status_id,retweet_user_id,claim";
  const columns = { story: "claim", parent: "retweet_user_id" };
  assert.equal((await read("1,5,1,,,s / 2,6,2,5,1,s", { columns }, header)).shares, "s 1<, s 2<1");
});

Deno.test("a number beside a column of dates may be a clock, and is warned of", async () => {
  const { notes } = await read("s,2024-03-14,930,a", {}, "story,date,time,user");
  assert.match(notes, /log.csv:2: warning: the time "930" was read as seconds/);
});

Deno.test("chosen parents are users or posts by what they hold, whatever their column is called", async () => {
  for (const parent of ["a", "p"]) {
    const rows = `s,p,1,a, / s,q,2,b,${parent}`, columns = { parent: "repost_of" };
    assert.equal(
      (await read(rows, { columns }, "story,id,time,user,repost_of")).shares,
      "s a<, s b<a",
    );
  }
});
