import assert from "node:assert/strict";
import { objectionTo } from "./support/tools.ts";

Deno.test("an optional tool that is old or missing is passed over, with the fix", () => {
  assert.match(objectionTo("moto_server", "5.2.1"), /is 5.2.1, and 5.2.7 .* pip install/);
  assert.match(objectionTo("node", undefined), /is missing/);
  assert.match(objectionTo("node", "v8.17.0"), /is 8.17.0/);
  for (const version of ["5.2.7", "5.2.10", "5.10.0", "6.0"]) {
    assert.equal(objectionTo("moto_server", `moto ${version}`), undefined);
  }
});
