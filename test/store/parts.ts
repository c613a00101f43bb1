import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { buffer } from "node:stream/consumers";
import { listParts, openPart, readLocation, storeCopy } from "../../src/store/mod.ts";

const textOf = async (part) => String(await buffer(await openPart(part)));
const namesOf = ({ parts }) => parts.map(({ name }) => name);

/** What holds of a log's parts below `root`, where `write(path, text)` puts a file. */
export async function checkParts(t, root, write, store) {
  const files = { "day-10.csv": "c", "day-9.csv": "bb", "old/meta.csv": "a", "empty.csv": "" };
  for (const [name, text] of Object.entries({ ...files, "README.md": "x", _SUCCESS: "" })) {
    await write(`shares/${name}`, text);
  }
  const folder = `${root}/shares`;

  await t.step(
    "every data file of a folder is a part, and an empty one gets a warning",
    async () => {
      const listed = await listParts(`${folder}/`);
      assert.deepEqual(namesOf(listed), [
        "shares/day-9.csv",
        "shares/day-10.csv",
        "shares/old/meta.csv",
      ]);
      assert.deepEqual(listed.parts.map(({ bytes }) => bytes), [2, 1, 1]);
      assert.deepEqual(await Promise.all(listed.parts.map(textOf)), ["bb", "c", "a"]);
      assert.match(listed.notes.join(), /^shares\/empty.csv: warning: this part is empty/);
      assert.deepEqual(namesOf(await listParts(folder, { member: "old" })), [
        "shares/old/meta.csv",
      ]);
    },
  );

  await t.step("a file is its own part, and keeps the member to take from it", async () => {
    const { parts: [part] } = await listParts(`${folder}/day-9.csv`, { member: "m" });
    assert.deepEqual([part.name, part.member, await textOf(part)], ["day-9.csv", "m", "bb"]);
    await assert.rejects(listParts(`${root}/none`), /does not exist/);
  });

  await t.step("a copy has the same parts, and only what is new is sent again", async () => {
    for (const input of [folder, `${folder}/day-9.csv`]) {
      const copy = await storeCopy(store, "inputs/", input);
      assert.deepEqual(namesOf(await listParts(copy)), namesOf(await listParts(input)));
      assert.ok(Buffer.from(await readLocation(copy)).equals(await readLocation(input)));
    }
    const before = await listParts(await storeCopy(store, "inputs/", folder));
    await write("shares/today.csv", "new");
    const sent = [], put = store.put.bind(store);
    store.put = (key, bytes) => (sent.push(key.replace(/.*\//, "")), put(key, bytes));
    const { parts } = await listParts(await storeCopy(store, "inputs/", folder));
    assert.deepEqual(sent, ["piece-0", "_firebreak_parts.json"]);
    assert.deepEqual(parts.slice(0, -1), before.parts);
    assert.equal(await textOf(parts.at(-1)), "new");
  });

  await t.step(
    "a part that has changed has another version, and is refused as the old",
    async () => {
      const { parts: [old, same] } = await listParts(folder);
      await write("shares/day-9.csv", "ab");
      const { parts } = await listParts(folder);
      assert.notEqual(parts[0].version, old.version);
      assert.deepEqual(parts[1], same);
      await assert.rejects(textOf(old), { name: "InputError", message: /day-9.csv changed while/ });
    },
  );
}
