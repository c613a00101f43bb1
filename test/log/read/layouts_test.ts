import assert from "node:assert/strict";
import * as fc from "fast-check";
import { encodeLog, FORMATS, joinPieces, logOf, readPiece } from "../../../src/log/mod.ts";
import { WRITERS } from "./writers.ts";

/** Trees of posts. One that is reshared, but for the first, is a quote. */
const forests = fc.array(
  fc.array(fc.tuple(fc.nat(9), fc.nat(), fc.nat(90_000), fc.boolean()), { maxLength: 6 }),
  { minLength: 1, maxLength: 4 },
).map((trees) =>
  trees.flatMap((tree, story) => {
    const id = (at) => String(1768200000000000001n + BigInt(1000 * story + at));
    // 14 March 2024, and then the first days of April, which could be read either way.
    const time = 1710406800 + (story && 18 + story) * 86_400;
    const posts = [{ id: id(0), user: `410${story}`, time, story: `s${story}` }];
    // The first story has a reshare, which is what tells some layouts from a list of posts.
    for (const [user, pick, wait, isQuote] of story ? tree : [[7, 0, 60, false], ...tree]) {
      const from = posts[pick % posts.length];
      if (from.from) from.isQuote = true;
      const own = { id: id(posts.length), user: `4${story}${posts.length}${user}`, isQuote };
      posts.push({ ...own, story: from.story, time: from.time + wait + 1, from });
    }
    return posts;
  })
);

async function logIn(parts, options) {
  const pieces = await Promise.all(
    parts.map((text, at) =>
      readPiece(new TextEncoder().encode(text), { ...options, name: `${at}` })
    ),
  );
  const [rows, facts] = ["rows", "facts"].map((key) => pieces.map((piece) => piece[key]));
  return joinPieces(rows, facts, { ...options, name: "log" });
}

for (
  const [name, { write, format = name, options, hasParents = true }] of Object.entries(WRITERS)
) {
  Deno.test(`${name}: in any order and any overlapping parts, a log has the same bytes`, async () => {
    const splits = forests.chain((posts) =>
      fc.tuple(
        fc.shuffledSubarray(posts, { minLength: posts.length }),
        fc.array(fc.tuple(fc.nat(3), fc.nat(9)), {
          minLength: posts.length,
          maxLength: posts.length,
        }),
      )
    );
    await fc.assert(
      fc.asyncProperty(splits, async ([posts, homes]) => {
        const parts = [0, 1, 2, 3].map((part) => posts.filter((_, at) => homes[at].includes(part)));
        const file = await logIn(parts.filter((some) => some.length > 0).map(write), options);
        const users = [...new Set(posts.map(({ user }) => user))];
        const stories = [...new Set(posts.map(({ story }) => story))];
        const expected = logOf({
          users,
          stories,
          story: Int32Array.from(posts, ({ story }) => stories.indexOf(story)),
          time: Float64Array.from(posts, ({ time }) => time),
          user: Int32Array.from(posts, ({ user }) => users.indexOf(user)),
          parent: Int32Array.from(posts, ({ from }) => hasParents ? users.indexOf(from?.user) : -1),
        });
        // Each layout has its own names for stories.
        const [got, wanted] = [logOf(file.rows), expected].map((log) => ({ ...log, stories: [] }));
        assert.deepEqual(got, wanted);
        assert.deepEqual(encodeLog(got), encodeLog(wanted));
        assert.equal(file.format, format);
        assert.deepEqual(file.notes.filter((note) => note.includes("warning")), []);
      }),
      { seed: 1, numRuns: 15 },
    );
  });
}

Deno.test("every layout has a writer", () => {
  const written = Object.entries(WRITERS).map(([name, { format = name }]) => format);
  assert.deepEqual(FORMATS.filter((format) => !written.includes(format)), []);
});
