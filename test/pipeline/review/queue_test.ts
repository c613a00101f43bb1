import assert from "node:assert/strict";
import { gunzipSync } from "node:zlib";
import { evidenceOn, knownAt, readLog } from "../../../src/log/mod.ts";
import { MemoryStore } from "../../../src/store/mod.ts";
import { benignOf, csvOfRows, DAY, harmfulOf, iso, START } from "../../log/forecast/support.ts";
import { dataPath, HAS_DATA } from "../../support/data.ts";
import { gridOf, linesIn, ROWS, runRows, usersIn } from "../horizon/support.ts";

const SMALL = { trials: 2, scenarios: 100, screening: 100, final: 200 };

/** An account's counts, straight from the rows. */
function naiveCounts(harmful, benign, id) {
  const storiesIn = (rows) => new Set(rows.map(({ story }) => story));
  const [own, named] = ["user", "parent"].map((role) => harmful.filter((row) => row[role] === id));
  const hasRow = storiesIn(own);
  const starts = [
    ...own.filter(({ parent }) => !parent),
    ...named.filter(({ story }) => !hasRow.has(story)),
  ];
  return {
    stories: storiesIn([...own, ...named]).size,
    started: storiesIn(starts).size,
    reshares: named.length,
    benignStories:
      storiesIn(benign.filter(({ user, parent }) => user === id || parent === id)).size,
    benignReshares: benign.filter(({ parent }) => parent === id).length,
  };
}

Deno.test("the queue has each account of a plan, with the counts of a naive count", async () => {
  const [harmful, benign] = [harmfulOf(ROWS), benignOf(ROWS)];
  for (const config of [{}, { horizon: undefined, saa: SMALL }, { accountAction: "throttle" }]) {
    const { cells, text } = await runRows(ROWS, {
      ...config,
      ...gridOf({ method: ["saa", "reshares"] }),
    });
    for (const { id } of cells) {
      const [queue, plan] = [await text(`accounts/${id}.csv`), await text(`plans/${id}.csv`)].map(
        linesIn,
      );
      assert.equal(queue.length, 3);
      assert.deepEqual(
        queue.map(({ user, expected }) => [user, expected]),
        plan.map(({ from, regained }) => [from, regained]),
      );
      for (const row of queue) {
        for (const [column, count] of Object.entries(naiveCounts(harmful, benign, row.user))) {
          assert.equal(Number(row[column]), count, `${column} of ${row.user}`);
        }
        const last = [...harmful, ...benign].filter(({ user }) => user === row.user);
        assert.equal(Date.parse(row.lastSeen) / 1000, Math.max(...last.map(({ time }) => time)));
        const reshared = Map.groupBy(
          harmful.filter(({ parent }) => parent === row.user),
          (one) => one.story,
        );
        const most = Math.max(0, ...[...reshared.values()].map(({ length }) => length));
        assert.equal(reshared.get(/\w+/.exec(row.examples)[0])?.length ?? 0, most);
        assert.equal(row.collateral === "", "horizon" in config);
      }
    }
  }
});

async function evidenceIn(text, ids, options = {}) {
  const { rows } = await readLog(new TextEncoder().encode(text), { name: "log.csv", ...options });
  return evidenceOn([() => knownAt(rows, "log.csv").rows], ids);
}

Deno.test("an account is flagged if it rests on one story, or mostly shares benign ones", async () => {
  const story = (name, label, user, readers) => [
    { story: name, label, time: START, user, parent: "" },
    ...Array.from(
      { length: readers },
      (_, at) => ({ story: name, label, time: START + 1, user: `r${at}`, parent: user }),
    ),
  ];
  const rows = [
    ...story("a", "false", "viral", 40),
    ...story("b", "false", "viral", 1),
    ...["c", "d"].flatMap((name) => story(name, "false", "steady", 5)),
    ...["e", "f"].flatMap((name) => story(name, "false", "desk", 5)),
    ...["g", "h", "i"].flatMap((name) => story(name, "true", "desk", 1)),
  ];
  const labels = { column: "label", harmful: ["false"], benign: ["true"] };
  const found = await evidenceIn(csvOfRows([...rows, ...rows]), ["viral", "steady", "desk"], {
    labels,
  });
  assert.deepEqual(found.map(({ flags }) => flags), [["one story"], [], ["mostly benign"]]);
  assert.deepEqual(found.map(({ reshares }) => reshares), [41, 10, 10], "repeats count once");
});

Deno.test("an account gets its latest name in the log, also if it is only ever a parent", async () => {
  const rows = ["s,2000,1,Ann B,9,Source", "t,1000,1,Ann A,,", "t,3000,1,NA,9,", "s,2500,2,,1,"];
  const namesUnder = async (header, order, options) =>
    (await evidenceIn([header, ...order].join("\n"), ["1", "9", "2"], options)).map(({ name }) =>
      name
    );
  for (const order of [rows, rows.toReversed()]) {
    const header = "story,time,user_id,screen_name,parent_id,parent_name";
    assert.deepEqual(await namesUnder(header, order), ["Ann B", "Source", undefined]);
  }
  const header = "story,time,user,who,parent,other";
  assert.deepEqual(await namesUnder(header, rows), [undefined, undefined, undefined]);
  assert.equal((await namesUnder(header, rows, { columns: { name: "who" } }))[0], "Ann B");
});

Deno.test("a name in the queue runs as no formula, and the config's own names come first", async () => {
  const rows = ROWS.map((row) => ({ ...row, screen_name: `=${row.user}` }));
  const run = async (config, files) => {
    const { cell, text } = await runRows(rows, { backtest: false, ...config }, { files });
    return linesIn(await text(`accounts/${cell.id}.csv`));
  };
  const [{ user, name }] = await run();
  assert.equal(name, `'=${user}`);
  const [first] = await run({ accounts: { path: "a.csv" } }, {
    "a.csv": `user,name\n${user},Own\n`,
  });
  assert.equal(first.name, "Own");
});

Deno.test("an account is listed since the first of the runs in a row that list it", async () => {
  const store = new MemoryStore(), since = new Map(), seen = new Set();
  for (const day of [8, 9, 10, 11, 12, 13]) {
    const asOf = iso(START + day * DAY);
    const { cell, text } = await runRows(ROWS, { asOf, backtest: false }, { store });
    const listed = usersIn(await text(`plans/${cell.id}.csv`));
    for (const user of since.keys()) if (!listed.includes(user)) since.delete(user);
    for (const { user, listedSince } of linesIn(await text(`accounts/${cell.id}.csv`))) {
      if (!since.has(user)) since.set(user, Date.parse(asOf));
      assert.equal(Date.parse(listedSince), since.get(user));
      seen.add(Math.min(2, (Date.parse(asOf) - since.get(user)) / 1000 / DAY));
    }
  }
  assert.deepEqual([...seen].sort(), [0, 1, 2]);
});

const PUBLIC = {
  "twitter-stories": { harmful: ["false", "unverified"], benign: ["true", "non-rumor"] },
  "twitter-politifact": { harmful: ["false"], benign: ["true"] },
  "facebook-de2021": undefined,
};

Deno.test("so the counts are on the public logs", { ignore: !HAS_DATA }, async () => {
  for (const [file, lists] of Object.entries(PUBLIC)) {
    const text = gunzipSync(Deno.readFileSync(dataPath(`logs/${file}.csv.gz`))).toString();
    const lines = text.trim().split(/\r?\n/).slice(1);
    // Rows drawn evenly name busy accounts and quiet ones.
    const ids = new Set(
      lines.filter((_, at) => at % (lines.length >> 4) === 0).flatMap((line) =>
        line.split(",").slice(3)
      ),
    );
    ids.delete("");
    const rows = lines.flatMap((line) => {
      const [story, label, , user, parent] = line.split(",");
      return ids.has(user) || ids.has(parent) ? { story, label, user, parent } : [];
    });
    const [harmful, benign] = lists
      ? [lists.harmful, lists.benign].map((some) =>
        rows.filter(({ label }) => some.includes(label))
      )
      : [rows, []];
    const labels = lists && { column: "label", ...lists };
    const mayList = new Set(harmful.flatMap(({ user, parent }) => [user, parent]));
    const listed = [...ids].filter((id) => mayList.has(id));
    assert.ok(listed.length > 5);
    for (const found of await evidenceIn(text, listed, { labels })) {
      assert.deepEqual(found, { ...found, ...naiveCounts(harmful, benign, found.user) });
    }
  }
});
