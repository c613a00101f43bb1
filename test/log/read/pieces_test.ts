import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  dealRows,
  decodePieceRows,
  encodePieceRows,
  joinPieces,
  readPiece,
} from "../../../src/log/mod.ts";

const options = { name: "log.csv" };
const pieceOf = (text, more) => readPiece(new TextEncoder().encode(text), { ...options, ...more });
const linesOf = ({ rows: { stories, users, story, time, user, parent } }) =>
  [...story].map((id, row) => [stories[id], time[row], users[user[row]], users[parent[row]]].join())
    .sort();

Deno.test("hands hold whole stories and only their own ids, nest, and survive storage", async () => {
  const user = fc.nat(300).map((number) => number % 2 ? `${number + 1}` : `é${number}`);
  const time = fc.nat(2 ** 30).map((number) => 1.6e9 + number / 4);
  const row = fc.tuple(fc.nat(20), time, user, fc.option(user)).map((cells) => cells.join());
  const parts = fc.array(fc.array(row, { minLength: 1, maxLength: 300, size: "max" }), {
    minLength: 1,
    maxLength: 3,
  });
  await fc.assert(
    fc.asyncProperty(parts, async (parts) => {
      const pieces = await Promise.all(
        parts.map((rows) => pieceOf(["story,time,user,parent", ...rows, ""].join("\n"))),
      );
      const facts = JSON.parse(JSON.stringify(pieces.map((piece) => piece.facts)));
      const [four, eight] = [4, 8].map((count) => {
        const dealt = pieces.map(({ rows }) => dealRows(rows, count).map(encodePieceRows));
        return dealt[0].map((_, hand) =>
          joinPieces(dealt.map((hands) => decodePieceRows(hands[hand])), facts, options)
        );
      });
      assert.deepEqual(eight.flatMap(linesOf).sort(), parts.flat().sort());
      const stories = eight.flatMap(({ rows }) => rows.stories);
      assert.equal(new Set(stories).size, stories.length);
      four.forEach((file, hand) => {
        assert.deepEqual(linesOf(file), [eight[hand], eight[hand + 4]].flatMap(linesOf).sort());
        const { users, user, parent } = file.rows;
        assert.equal(users.length, new Set([...user, ...parent, -1]).size - 1);
      });
    }),
    { seed: 1, numRuns: 20 },
  );
});

Deno.test("a stored piece of another version, or cut short, is refused", async () => {
  const bytes = encodePieceRows((await pieceOf("story,time,user\ns,1,a\n")).rows);
  assert.throws(() => decodePieceRows(bytes.subarray(0, -1)), /cut short/);
  assert.throws(() => decodePieceRows(new Uint8Array(bytes).with(4, 99)), /version 99/);
});

Deno.test("a run of a file's lines is told of by the file's line numbers", async () => {
  const text = "story,time,user\ns,1,a\ns,2,b,c\n";
  await assert.rejects(pieceOf(text, { firstLine: 101 }), { message: /^log.csv:103: / });
});

Deno.test("a part may lack the parents if it is JSON, and is warned of if it has a header", async () => {
  const more = { columns: { parent: "of" } };
  const join = async (texts, more) => {
    const pieces = await Promise.all(texts.map((text) => pieceOf(text, more)));
    return joinPieces(pieces.map(({ rows }) => rows), pieces.map(({ facts }) => facts), options);
  };
  const [post, reshare] = ['"user":"a"', '"user":"b","of":"a"']
    .map((fields) => `{"story":"s","time":1,${fields}}`);
  const file = await join([post, reshare], more);
  assert.deepEqual([linesOf(file), file.notes], [["s,1,a,", "s,1,b,a"], []]);
  await assert.rejects(join([post], more), /no column is named "of"/);
  const { notes } = await join([
    "story,time,user,parent\ns,1,a,\n",
    "story,time,user,of\ns,2,b,a\n",
  ]);
  assert.match(notes.join(), /warning: this part has no column of parents/);
});
