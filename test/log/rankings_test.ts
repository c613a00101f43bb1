import assert from "node:assert/strict";
import { logOfShares, rankedIn } from "./support.ts";

Deno.test("one large story leads by reshares, and several fair ones by h-index", async () => {
  const story = (id, starter, size) =>
    Array.from({ length: size }, (_, i) => [id, 1, `r${i}`, starter]);
  const log = await logOfShares([
    ...story("s", "a", 9),
    ...story("t", "b", 2),
    ...story("u", "b", 2),
    ...story("v", "c", 3),
  ]);
  assert.deepEqual(await rankedIn(log, "reshares", 9), ["a", "b", "c"]);
  assert.deepEqual(await rankedIn(log, "h-index", 9), ["b", "a", "c"]);
});
