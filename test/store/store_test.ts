import assert from "node:assert/strict";
import { join } from "node:path";
import {
  FileStore,
  MemoryStore,
  metered,
  openStore,
  parseS3,
  readLocation,
  withDraft,
} from "../../src/store/mod.ts";
import { packFolder } from "../../src/text/mod.ts";
import { bytesOf, checkContract } from "./contract.ts";

async function inFolder(use: (folder: string) => Promise<void>) {
  const folder = await Deno.makeTempDir();
  try {
    await use(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

Deno.test("the memory store keeps the contract", (t) => checkContract(t, () => new MemoryStore()));

Deno.test("a draft keeps the contract", (t) =>
  checkContract(t, () => withDraft(new MemoryStore())));

Deno.test("a draft shows its base, and never changes it", async () => {
  const base = new MemoryStore();
  for (const key of ["a/1", "a/2"]) await base.put(key, bytesOf("old"));
  const draft = withDraft(base);
  assert.equal(await draft.create("a/1", bytesOf("new")), false);
  await Promise.all([draft.put("a/3", bytesOf("new")), draft.delete("a/2")]);
  assert.deepEqual(await draft.list("a/"), ["a/1", "a/3"]);
  assert.deepEqual(await base.list("a/"), ["a/1", "a/2"]);
});

Deno.test("the file store keeps the contract", (t) =>
  inFolder((folder) => checkContract(t, () => openStore(join(folder, crypto.randomUUID())))));

Deno.test("a writer that is killed leaves only whole objects", () =>
  inFolder(async (folder) => {
    const size = 2 ** 21;
    const writer = `
      import { FileStore } from "${import.meta.resolve("../../src/store/file.ts")}";
      const store = new FileStore(Deno.args[0]);
      const write = async (lane) => {
        for (let i = 0; i < 20; i++) {
          await store.create("k/" + lane + "-" + i, new Uint8Array(${size}).fill(i));
          await store.put("k/same", new Uint8Array(${size}).fill(i));
          if (i === 1) console.log("under way");
        }
      };
      await Promise.all([0, 1, 2, 3].map(write));`;
    const child = new Deno.Command(Deno.execPath(), {
      args: ["eval", writer, folder],
      stdout: "piped",
    }).spawn();
    const output = child.stdout.getReader();
    await output.read();
    child.kill("SIGKILL");
    await Promise.all([child.status, output.cancel()]);

    const store = new FileStore(folder);
    const keys = await store.list("k/");
    assert.ok(keys.length >= 3);
    for (const key of keys) {
      const bytes = (await store.get(key))!;
      assert.deepEqual([bytes.length, bytes.at(-1)], [size, bytes[0]], key);
    }
  }));

Deno.test("a store or an input that cannot be used says why", () =>
  inFolder(async (folder) => {
    const file = join(folder, "edges.csv");
    await Deno.writeTextFile(file, "a,b");
    const refusal = (message: RegExp) => ({ name: "InputError", message });
    assert.deepEqual(await readLocation(file), bytesOf("a,b"));
    await assert.rejects(readLocation(join(folder, "none.csv")), refusal(/does not exist/));
    await Deno.mkdir(join(folder, "empty"));
    await assert.rejects(readLocation(join(folder, "empty")), refusal(/no data file/));
    await assert.rejects(readLocation("gs://bucket/edges.csv"), refusal(/cannot open gs:/));
    await assert.rejects(openStore("s3://"), refusal(/names no bucket/));
    await assert.rejects(openStore(file), refusal(/is a file/));
    await Deno.truncate(file, 2 ** 31);
    await assert.rejects(readLocation(file), refusal(/holds more than/));
    const below = new FileStore(join(file, "store"));
    await assert.rejects(below.put("a/b", bytesOf("x")), refusal(/writable folder/));
  }));

Deno.test("a folder is read as its data files, in one archive", () =>
  inFolder(async (folder) => {
    await Deno.mkdir(join(folder, "day=2"));
    for (const name of ["b.csv", "day=2/a.csv", "_SUCCESS", ".b.csv.crc"]) {
      await Deno.writeTextFile(join(folder, name), name);
    }
    const files = ["b.csv", "day=2/a.csv"].map((name) => ({ name, bytes: bytesOf(name) }));
    assert.deepEqual(await readLocation(folder), await packFolder(files));
  }));

Deno.test("an S3 location is split into bucket and key", () => {
  assert.deepEqual(parseS3("s3://b/x/y z/"), { bucket: "b", key: "x/y z" });
  assert.deepEqual(parseS3("s3://b"), { bucket: "b", key: "" });
  assert.equal(parseS3("C://data/edges.csv"), undefined);
});

Deno.test("a meter counts requests as S3 bills them", async () => {
  const { store, requests } = metered(new MemoryStore());
  for (let i = 0; i < 1001; i++) await store.create(`a/${i}`, new Uint8Array(1));
  await store.put("b", new Uint8Array(1));
  await Promise.all([store.list("a/"), store.list("none/"), store.get("b"), store.delete("b")]);
  assert.deepEqual(requests, { get: 1, put: 1002, list: 3, delete: 1 });
});
