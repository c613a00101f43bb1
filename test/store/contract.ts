/** What every store must do. `open` returns an empty one. */
import assert from "node:assert/strict";
import pLimit from "p-limit";
import { LIST_PAGE, type Store } from "../../src/store/mod.ts";

export const bytesOf = (text: string) => new TextEncoder().encode(text);

export async function checkContract(t: Deno.TestContext, open: () => Store | Promise<Store>) {
  const step = (name: string, check: (store: Store) => Promise<void>) =>
    t.step(name, async () => await check(await open()));

  await step("an absent key is undefined, and deleting it is no error", async (store) => {
    await store.put("a/b", bytesOf("x"));
    for (const key of ["b", "a", "a/b/c"]) assert.equal(await store.get(key), undefined);
    await store.delete("c/d");
    assert.deepEqual(await store.list("c/"), []);
  });

  await step("bytes come back as written, in a buffer of their own", async (store) => {
    const large = Uint8Array.from({ length: 3_000_000 }, (_, i) => i * i % 251);
    for (const bytes of [new Uint8Array(0), large.subarray(5, 300), large]) {
      await store.put("a/object", bytes);
      const read = (await store.get("a/object"))!;
      assert.deepEqual(read, bytes);
      assert.equal(read.buffer.byteLength, bytes.length);
    }
  });

  await step("create keeps the first object, put replaces it, delete frees it", async (store) => {
    assert.equal(await store.create("k", bytesOf("first")), true);
    assert.equal(await store.create("k", bytesOf("second")), false);
    assert.deepEqual(await store.get("k"), bytesOf("first"));
    await store.put("k", bytesOf("third"));
    assert.deepEqual(await store.get("k"), bytesOf("third"));
    await store.delete("k");
    assert.equal(await store.create("k", bytesOf("fourth")), true);
  });

  await step("of many writers at once, exactly one wins", async (store) => {
    const contents = Array.from({ length: 16 }, (_, i) => bytesOf(`${i}`.repeat(10_000)));
    const won = await Promise.all(contents.map((bytes) => store.create("race/k", bytes)));
    assert.equal(won.filter(Boolean).length, 1);
    assert.deepEqual(await store.get("race/k"), contents[won.indexOf(true)]);
    assert.deepEqual(await store.list("race/"), ["race/k"]);
  });

  await step("list is sorted, deep, and stops at its prefix", async (store) => {
    const inside = ["p/a b+c&d=%20.csv", "p/a-b", "p/a/b", "p/z", "p/é"];
    for (const key of [...inside.toReversed(), "pq/a", "o"]) await store.put(key, bytesOf(key));
    assert.deepEqual(await store.list("p/"), inside);
    for (const key of inside) assert.deepEqual(await store.get(key), bytesOf(key));
  });

  await step("entries tell each object's size, and when it was written", async (store) => {
    await store.put("e/b", bytesOf("four"));
    await store.create("e/a/a", bytesOf("x"));
    const entries = await store.entries("e/");
    assert.deepEqual(entries.map(({ key, bytes }) => [key, bytes]), [["e/a/a", 1], ["e/b", 4]]);
    assert.ok(entries.every(({ writtenAt }) => Math.abs(writtenAt - Date.now()) < 600_000));
  });

  await step("list goes past one page", async (store) => {
    const keys = Array.from({ length: LIST_PAGE + 3 }, (_, i) => `many/${i}`);
    await pLimit(16).map(keys, (key) => store.put(key, new Uint8Array(1)));
    assert.deepEqual(await store.list("many/"), keys.sort());
  });

  await step("a key cannot leave the store", async (store) => {
    for (const key of ["../x", "/x", "a//b", "a/", "a\\b", ".hidden", ""]) {
      await assert.rejects(store.put(key, bytesOf("x")), RangeError);
      await assert.rejects(store.get(key), RangeError);
    }
    await assert.rejects(store.list("a"), RangeError);
  });
}
