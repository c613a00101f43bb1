import { deepEqual } from "node:assert/strict";
import { uploadRequest } from "../../src/engine/cloud/upload.ts";
import { FileStore, listParts } from "../../src/store/mod.ts";
import { folderWith, requestFor } from "../pipeline/support.ts";

Deno.test("a request's log is uploaded part by part", async () => {
  const files = { "shares/1.csv": "story,time,user\n", "shares/2.csv": "story,time,user,parent\n" };
  const config = { graph: undefined, log: { path: "shares" }, accountBudget: 1 };
  const store = new FileStore(folderWith());
  await uploadRequest(store, "requests/a.json", requestFor(config, files), () => false);
  const [copy] = /[^"]*\/inputs\/\w+\/shares/.exec(
    new TextDecoder().decode(await store.get("requests/a.json")),
  );
  deepEqual((await listParts(copy)).parts.map(({ name }) => name), Object.keys(files));
});
