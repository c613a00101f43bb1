import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { dirname, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { FileStore, listParts, openPart, storeCopy } from "../../src/store/mod.ts";
import { checkParts } from "./parts.ts";

Deno.test("the parts of a log on disk", async (t) => {
  const root = await Deno.makeTempDir(), store = new FileStore(join(root, "store"));
  async function write(path, text) {
    await Deno.mkdir(dirname(join(root, path)), { recursive: true });
    await Deno.writeTextFile(join(root, path), text);
  }
  try {
    await checkParts(t, root, write, store);
    await t.step("a large file is copied in pieces", async () => {
      const bytes = Buffer.alloc(2 ** 25 + 5, "abcdefg");
      await Deno.writeFile(join(root, "large"), bytes);
      const { parts: [part] } = await listParts(await storeCopy(store, "in/", join(root, "large")));
      assert.equal((await store.list("in/")).length, 3);
      assert.ok(bytes.equals(await buffer(await openPart(part))));
    });
  } finally {
    await Deno.remove(root, { recursive: true });
  }
});
