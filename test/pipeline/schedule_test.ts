import assert from "node:assert/strict";
import { toEventBridgeCron } from "../../src/pipeline/mod.ts";

Deno.test("five fields keep their Unix meaning", () => {
  const cases = {
    "0 3 * * *": "0 3 * * ? *",
    "0 3 * * 0": "0 3 ? * SUN *",
    "0 3 * * 7": "0 3 ? * SUN *",
    "0 3 * * 1": "0 3 ? * MON *",
    "30 6 * * 1-5": "30 6 ? * MON,TUE,WED,THU,FRI *",
    "0 3 * * fri-sun": "0 3 ? * SUN,FRI,SAT *",
    "0 3 * * sun-sun": "0 3 ? * SUN *",
    "0 3 * * 0-7": "0 3 ? * SUN,MON,TUE,WED,THU,FRI,SAT *",
    "0 3 * * */2": "0 3 ? * SUN,TUE,THU,SAT *",
    "*/20 9-17/4 */10 */6 *": "0,20,40 9,13,17 1,11,21,31 1,7 ? *",
    " 0  0 29 feb * ": "0 0 29 FEB ? *",
    "@weekly": "0 0 ? * SUN *",
  };
  for (const [given, meant] of Object.entries(cases)) {
    assert.equal(toEventBridgeCron(given), `cron(${meant})`, given);
  }
});

Deno.test("six fields are EventBridge's own, and pass unchanged", () => {
  for (const given of ["0 3 ? * 1 *", "0/15 * L * ? 2030", "0 8 ? * 6#3 *", "0 8 3W * ? *"]) {
    assert.equal(toEventBridgeCron(given), `cron(${given})`);
    assert.equal(toEventBridgeCron(`cron(${given})`), `cron(${given})`);
  }
});

Deno.test("what EventBridge would refuse or misread is refused with the reason", () => {
  const cases = {
    "daily": /five fields/,
    "60 3 * * *": /minute must be from 0 to 59/,
    "0 24 * * *": /hour must be from 0 to 23/,
    "0 3 * 13 *": /JAN to DEC/,
    "0 3 * * 8": /day of the week must be from 0 to 7/,
    "0 3 * * monday": /SUN to SAT/,
    "0 3 ? * 0 *": /day of the week must be from 1 to 7/,
    "*/0 3 * * *": /minute/,
    "*/90 * * * *": /minute/,
    "0 3 1 * 1": /both a day of the month/,
    "0 3 * * * *": /exactly one/,
    "0 3 30 2 *": /never fires/,
  };
  for (const [given, message] of Object.entries(cases)) {
    assert.throws(() => toEventBridgeCron(given), { name: "InputError", message }, given);
  }
});

Deno.test("an expression keeps to 256 characters, or is refused", () => {
  assert.equal(toEventBridgeCron("*/1 */1 */1 */1 *"), "cron(0-59 0-23 1-31 1-12 ? *)");
  const pairs = (most) => [...Array(most).keys()].filter((value) => value % 3 > 0).join();
  const scattered = `${pairs(60)} ${pairs(24)} ${pairs(32)} ${pairs(12)} ? 2030,2032,2034,2036`;
  assert.throws(() => toEventBridgeCron(scattered), { name: "InputError", message: /256/ });
});
