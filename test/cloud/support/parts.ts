/** A log in parts on S3, read by the stack's shards. */
import assert from "node:assert/strict";
import { stringify } from "yaml";
import {
  parseConfig,
  readResults,
  type Request,
  type RunStatus,
} from "../../../src/pipeline/mod.ts";
import { dailyParts, IN_PARTS, runParts } from "../../pipeline/reading/support.ts";
import type { Cloud } from "./cloud.ts";
import { BUCKET } from "./template.ts";

/** `submit` leaves what is here in place, as a schedule does with any bucket. */
const FOLDER = `${BUCKET}/inputs`;

/** Plans on 13 days and then on 14, which must fetch the new part alone. */
export async function checkLogInParts(
  { s3, lambda, stack: { store } }: Cloud,
  finish: (request: Request) => Promise<RunStatus>,
) {
  const log = { ...IN_PARTS.log, sliceRows: 400 }, parts = Object.entries(dailyParts());
  const config = { ...IN_PARTS, name: "club-parts", shardSeconds: 0.01, backtest: false };
  const text = stringify({ ...config, log: { ...log, path: `s3://${FOLDER}/shares` } });
  const request = parseConfig({ name: "parts.yaml", text }, "/");
  for (const [name, rows] of parts.slice(0, -1)) await s3.write(`${FOLDER}/${name}`, rows);
  assert.equal((await finish(request)).rounds[0].stage, "read");

  const [[name, rows]] = parts.slice(-1), from = lambda.calls.length;
  await s3.write(`${FOLDER}/${name}`, rows);
  const { run, state, message } = await finish(request);
  assert.equal(state, "done", message);
  const fetched = lambda.calls.slice(from).map(({ resource }) => resource)
    .filter((resource) => resource.endsWith(".csv") && resource.includes(FOLDER));
  assert.deepEqual(fetched.map((resource) => resource.endsWith(name)), [true]);
  assert.deepEqual(
    (await readResults(store, run)).results.cells,
    (await runParts({ ...config, log })).cells,
  );
}
