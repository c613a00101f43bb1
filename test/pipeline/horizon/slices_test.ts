import assert from "node:assert/strict";
import { DAY, harmfulOf, iso } from "../../log/forecast/support.ts";
import { DAILY, linesIn, PERIOD, ROWS, runRows, usersIn } from "./support.ts";

Deno.test("over slices, an action is observed as in the whole log, and its account is spared", async () => {
  const free = await runRows(ROWS);
  const [{ user }] = linesIn(await free.text(`accounts/${free.cell.id}.csv`));
  const acts = [user, harmfulOf(ROWS)[0].user].map((id) => `${id},${iso(PERIOD.from + DAY)}`);
  const files = { "acted.csv": ["user,from", ...acts].join("\n") }, acted = { path: "acted.csv" };
  const whole = await runRows(ROWS, { acted }, { files });
  const { cell, results, text, usage } = await runRows(
    ROWS,
    { acted, log: { ...DAILY.log, sliceRows: 200 } },
    { files },
  );
  assert.ok(usage.tasks.read.computed > (whole.usage.tasks.read?.computed ?? 0));
  assert.ok(whole.results.acted.successors.length > 0);
  assert.deepEqual(results.acted, whole.results.acted);
  const listed = usersIn(await text(`plans/${cell.id}.csv`));
  assert.ok(listed.length === DAILY.accountBudget && !listed.includes(user));
});
