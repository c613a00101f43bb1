/** A cell on a small log, followed as if that were large and dealt into slices. */
import { filterRows, HARMFUL, logOf } from "../../../src/log/mod.ts";
import { loadRows, saveLog, saveRows } from "../../../src/pipeline/inputs/stored.ts";
import { cachedRecord } from "../../../src/pipeline/records/mod.ts";
import { answerCell } from "../../../src/pipeline/tasks/answer.ts";
import { finish, kindOf } from "../../../src/pipeline/tasks/mod.ts";

/** The cell, with its rows dealt into slices. `handOf` takes a story's id. */
export async function dealt(store, cell, count, handOf) {
  const all = await loadRows(store, cell.log.rows);
  const hands = all.stories.map(handOf), slices = [];
  for (let hand = 0; hand < count; hand++) {
    const rows = filterRows(all, (row) => hands[all.story[row]] === hand);
    const [harmful, benign] = [true, false].map((is) =>
      logOf(filterRows(rows, (row) => (!rows.label || rows.label[row] === HARMFUL) === is), true)
    );
    slices.push({
      harmful: await saveLog(store, harmful),
      benign: benign.user.length > 0 ? await saveLog(store, benign) : undefined,
      rows: await saveRows(store, rows),
    });
  }
  const log = { ...cell.log, hash: slices[0].harmful, slices };
  return { ...cell, log, backtest: cell.backtest && { ...cell.backtest, slices } };
}

/** Runs a cell's tasks one by one. */
export function answerOf(store, manifest, cell) {
  return finish(answerCell(manifest, cell), async (jobs) => {
    const partials = [];
    for (const { key, task } of jobs) {
      partials.push(await cachedRecord(store, key, () => kindOf(task).run(store, task, Infinity)));
    }
    return partials;
  });
}
