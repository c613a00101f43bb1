/** Uses every part of the library that its argument names, and prints what must not vary. */
import assert from "node:assert/strict";
import { existsSync, writeFileSync } from "node:fs";
import process from "node:process";
import Graph from "graphology";

const firebreak = await import(process.argv[2]);
const { run, evaluate, InputError, bestPathArc } = firebreak;

const graph = new Graph({ multi: true });
graph.mergeDirectedEdge("troll", "725300176525598721", { doubt: 0.1, draw: () => {} });
graph.mergeUndirectedEdge("725300176525598721", "bob", { doubt: 0.4 });
graph.mergeDirectedEdge("troll", "zoë", { doubt: 0.7 });
const pipeline = {
  graph,
  level: "user",
  sources: { ids: ["troll"] },
  disbelief: { column: "doubt" },
  edgeBudget: 1,
  saa: { trials: 2, scenarios: 64, screening: 64, final: 256 },
};

const shares = [];
const onProgress = ({ share }) => shares.push(share);
const { results, plans } = await run(pipeline, { workers: 1, out: "out", onProgress });
const plan = plans.get(results.cells[0].id);
assert.deepEqual(plan, [{ action: "block", from: "troll", to: "725300176525598721" }]);
assert.ok(existsSync("out/report.html"));
assert.deepEqual([shares[0], shares.at(-1)], [0, 1]);

const notes = [];
writeFileSync("edges.csv", "from,to,doubt\ntroll,ann,0.5\nann,ann,0.5\n");
const onFile = { ...pipeline, graph: { path: "edges.csv" } };
const scores = [
  await evaluate({ ...pipeline, graph: { graphology: graph, directed: false } }, plan, {
    workers: 0,
  }),
  await evaluate(onFile, [], { workers: 0, onNote: (note) => notes.push(note) }),
];
assert.ok(notes.length > 0);

const failure = async (act) => {
  try {
    await act();
  } catch (error) {
    return error;
  }
  assert.fail("It did not throw.");
};
const refusals = [
  await failure(() => run({ ...pipeline, success: NaN })),
  await failure(() => bestPathArc({ disbelief: [2], success: [1] })),
];
assert.ok(refusals.every((error) => error instanceof InputError));

const [controller, reason] = [new AbortController(), new Error("Enough.")];
const stop = { workers: 1, signal: controller.signal, onProgress: () => controller.abort(reason) };
assert.equal(await failure(() => run(pipeline, stop)), reason);
assert.equal(await failure(() => run(pipeline, stop)), reason);
const onNote = () => {
  throw reason;
};
assert.equal(await failure(() => evaluate(onFile, [], { onNote })), reason);

console.log(JSON.stringify({
  exports: Object.keys(firebreak),
  results,
  scores,
  notes,
  refusals: refusals.map(({ name, message }) => [name, message]),
  path: bestPathArc({ disbelief: [0.1, 0.2, 0.3], success: [0.2, 0.9, 1] }),
}));
