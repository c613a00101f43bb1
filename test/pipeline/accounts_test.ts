import assert from "node:assert/strict";
import { InputError } from "../../src/common/mod.ts";
import { evaluateText, runConfig } from "./support.ts";

/** Three sources feed one hub, which has 100 readers. Every arc is believed. */
const readers = Array.from({ length: 100 }, (_, i) => `hub,r${i}`);
const HUB = { "edges.csv": ["from,to", "a,hub", "b,hub", "c,hub", ...readers].join("\n") };
const BASE = {
  level: "user",
  sources: { ids: ["a", "b", "c"] },
  disbelief: 0,
  success: 1,
  saa: { trials: 2, scenarios: 200, screening: 500, final: 4000 },
};
const CHAIN = { "edges.csv": "from,to\na,b\nb,c" };

async function planned(config, files = {}) {
  const { cell, text } = await runConfig({ ...BASE, ...config }, { ...HUB, ...files });
  const rows = (await text(`plans/${cell.id}.csv`)).trim().split("\n").slice(1);
  return { cell, rows };
}

for (const method of ["saa", "exact", "greedy", "degree"]) {
  Deno.test(`${method} suspends or throttles a hub that is no source`, async () => {
    const suspended = await planned({ method, accountBudget: 1 });
    assert.deepEqual(suspended.rows, ["suspend,hub,,101"]);
    const { reached, accountCost, sourceCost, scope } = suspended.cell;
    assert.deepEqual([reached.mean, accountCost, sourceCost], [0, 1, 0]);
    assert.equal(scope, "up to 1 suspended account");
    const throttled = await planned({ method, accountBudget: 1, accountAction: "throttle" });
    assert.deepEqual([throttled.rows, throttled.cell.reached.mean], [["throttle,hub,,100"], 1]);
  });
}

Deno.test("costs steer the plan, and names go into its file", async () => {
  const files = { "accounts.csv": "user,name,cost\nhub,Hub,4\na,=Ann,\n" };
  const { cell, rows } = await planned(
    { accountBudget: 3, accounts: { path: "accounts.csv" } },
    files,
  );
  assert.deepEqual(rows, ["suspend,a,,101,'=Ann,", "suspend,b,,101,,", "suspend,c,,101,,"]);
  assert.equal(cell.scope, "suspended accounts that cost up to 3 in all");
});

Deno.test("a source's suspension is paid by either budget", async () => {
  const { cell } = await planned({
    accountBudget: 2,
    sourceBudget: 1,
    protected: { ids: ["hub"] },
  });
  assert.deepEqual([cell.reached.mean, cell.sourceCost, cell.accountCost], [0, 1, 2]);
  assert.match(cell.scope, /2 suspended accounts and up to 1 suspended source, touching no prot/);
});

Deno.test("protected users and named targets are left alone", async () => {
  const spared = await planned({ accountBudget: 1, edgeBudget: 1, protected: { ids: ["hub"] } });
  assert.deepEqual(spared.rows.filter((row) => /^\w+,hub,/.test(row)), []);
  assert.equal(spared.cell.reached.mean, 100);
  const named = await planned({ accountBudget: 2, targets: { ids: ["hub", "r1"] } });
  assert.equal(named.cell.reached.mean, 2);
});

Deno.test("uncertain sources start independently, and stay targets", async () => {
  const reach = async (sources, files) =>
    (await runConfig({ ...BASE, method: "exact", sources }, { ...CHAIN, ...files })).cell.baseline
      .mean;
  const table = { "starters.csv": "user,chance\na,50%\nb,0.2\nc,0" };
  assert.equal(await reach({ chances: "starters.csv" }, table), 1.7);
  assert.equal(await reach({ anyone: 1.5 }), 0.5 + 0.75 + 0.875);
  const { cell } = await runConfig({ ...BASE, sources: { anyone: 1.5 } }, CHAIN);
  assert.ok(Math.abs(cell.baseline.mean - 2.125) < 0.08);
});

Deno.test("evaluate scores any action, and notes those that the config does not allow", async () => {
  const score = (config, rows) =>
    evaluateText({ ...BASE, ...config }, HUB, `action,from,to\n${rows}`);
  const allowed = await score({ accountBudget: 1 }, "suspend,hub,");
  assert.deepEqual([allowed.reached.mean, allowed.accountCost, allowed.notes], [0, 1, []]);
  const cases = [
    [{ sourceBudget: 1 }, "suspend,hub,", /1 suspension.*"hub".*needs accountBudget/],
    [{ accountBudget: 1 }, "throttle,hub,", /1 throttle.*accountAction is suspend/],
    [{ edgeBudget: 1, protected: { ids: ["hub"] } }, "block,hub,r1", /1 block.*protected/],
    [{ accountBudget: 1 }, "suspend,r1,\nsuspend,r2,", /spends 2.*accountBudget of 1/],
  ];
  for (const [config, rows, note] of cases) {
    const { prevented, notes } = await score(config, rows);
    assert.ok(prevented.mean > 0);
    assert.match(notes.join("\n"), note);
  }
});

Deno.test("evaluate skips and counts the rows that are gone, if asked", async () => {
  const plan = "action,from,to\nblock,hub,r1\nblock,r1,r2\nsuspend,gone,";
  await assert.rejects(evaluateText(BASE, HUB, plan), /plan.csv:3: .*--skip-missing/);
  const { skipped, prevented } = await evaluateText(BASE, HUB, plan, { skipMissing: true });
  assert.deepEqual([skipped, prevented.mean], [2, 1]);
});

Deno.test("bad input is refused with its line and the fix", async () => {
  const [chances, accounts] = [{ sources: { chances: "t.csv" } }, { accounts: { path: "t.csv" } }];
  const cases = [
    [chances, "user,chance\na,0.1\nz,0.1", /^t.csv:3: the source "z" is not a user.*Correct/],
    [chances, "user,chance\na,20", /^t.csv:2: .*between 0 and 1.*For 20%, write 0.2/],
    [chances, "user,chance\na,", /^t.csv:2: .*is empty/],
    [chances, "user,chance\na,0", /^t.csv gives nobody a chance/],
    [chances, "user,chance\na,0.1\na,0.2", /^t.csv:3: "a" has other values on line 2/],
    [accounts, "user,cost\na,1\nb,0", /^t.csv:3: the cost of "b" .*Give the cheapest accounts 1/],
    [accounts, "user,cost\na,1.5", /^t.csv:2: .*whole number/],
    [accounts, 'user,cost\na,"1,000"', /^t.csv:2: .*plain digits/],
    [accounts, "user,name\nz,Zed", /^t.csv:2: the account "z" is not a user/],
    [{ protected: { path: "t.csv" } }, "a\nz", /^t.csv:2: the protected user "z"/],
    [
      { sources: { ids: ["a"] }, protected: { ids: ["a", "b", "c"] } },
      "",
      /^pipeline.yaml:\d+: every user is protected/,
    ],
    [{ accountBudget: 1 }, "", /^pipeline.yaml:4: no target is left/],
    [{ sources: { anyone: 4 } }, "", /^pipeline.yaml:4: .*has 3 users/],
    [
      { sources: { anyone: 1 }, accountBudget: 1, targets: { ids: ["a", "b", "c"] } },
      "",
      /nobody to suspend.*throttle/,
    ],
    [{ level: "community", accountBudget: 1 }, "", /:\d+: accountBudget needs level: user/],
    [{ level: "community", sources: { anyone: 1 } }, "", /:4: sources by chance need level: user/],
    [{ sources: "all" }, "", /write \{ anyone: 1 \}\.$/],
    [{ sources: "fitted" }, "", /sources: fitted needs a log/],
    [{ method: "reshares" }, "", /method: reshares needs a log/],
  ];
  for (const [config, table, message] of cases) {
    await assert.rejects(
      runConfig({ ...BASE, ...config }, { ...CHAIN, "t.csv": table }),
      (error) => {
        assert.ok(error instanceof InputError, error.stack);
        assert.match(error.message, message);
        return true;
      },
    );
  }
});

Deno.test("a cell that blocks nothing has smaller trials, and the same final sample", async () => {
  const { results: { cells } } = await runConfig({
    graph: { generate: { model: "followers", users: 200, arcs: 800 } },
    level: "user",
    sources: { ids: ["150"] },
    disbelief: 0.8,
    method: "degree",
    accountBudget: 1,
    precision: 0.02,
    saa: { final: 256 },
    grid: { edgeBudget: [0, 1] },
  });
  const [accounts, both] = cells;
  assert.ok(accounts.samples.scenarios < both.samples.scenarios);
  assert.deepEqual(accounts.baseline, both.baseline);
});
