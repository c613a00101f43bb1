/** Stand-ins for the reading of a large log, so that a run can be priced from a sample of it. @module */
import { joinPieces, LOG_LIMITS, logOf, notableUsers, outlineOf } from "../../log/mod.ts";
import type { Store } from "../../store/mod.ts";
import { type Config, expandAll, secondsAt, secondsIn } from "../config/mod.ts";
import {
  type Dealing,
  HANDS,
  type ListedLog,
  reasonForWhole,
  rowsIn,
  samplePart,
  saveData,
  slicesFor,
  type StoredPart,
  type StoredSlice,
} from "../inputs/mod.ts";
import { hashOf } from "../records/mod.ts";
import { type Job, type ReadTask, runHere } from "../tasks/mod.ts";

/** About how many accounts a large log's plans choose from. */
const LISTABLE = 100_000;
/** A log is taken to have this many windows before the first that a config plans for. */
const HISTORY = 4;

/** Whether a log is planned on in slices, and an estimate would take too long to read it. */
export function isTooLongToRead(config: Config, { parts, options: { name } }: ListedLog): boolean {
  const size = { name, rows: rowsIn(parts) };
  return size.rows > LOG_LIMITS.rows / 2 && !reasonForWhole(config, size) &&
    slicesFor(config, size) > 1;
}

/**
 * Partials for the jobs that read a log or slice it. The log is taken to be like the start of its first
 * and last parts, and to run evenly between their times.
 */
export async function standInsFor(
  store: Store,
  config: Config,
  { parts, options }: ListedLog,
  jobs: readonly Job[],
): Promise<object[]> {
  const pieces = [];
  for (const part of new Set([parts[0], parts.at(-1)!])) {
    const sample = await samplePart(part, options);
    if (sample?.piece.facts.rows) pieces.push(sample.piece);
  }
  // Reading it says what is wrong with it.
  if (pieces.length === 0) return await runHere(store, jobs);
  const facts = pieces.map(({ facts }) => facts);
  if (jobs[0].task.kind === "read") {
    return jobs.map(({ task }): StoredPart => {
      const rows = Math.round(rowsIn((task as unknown as ReadTask).parts!));
      return { pieces: [{ facts: { ...facts[0], rows }, hands: [] }] };
    });
  }
  const { rows } = joinPieces(pieces.map(({ rows }) => rows), facts, options),
    log = logOf(rows, true);
  const [first, last] = spanOf(config, log.time[0], log.time.reduce((a, b) => Math.max(a, b)));
  const { count } = jobs[0].task as unknown as Dealing, { counts, began } = outlineOf(log, last);
  const scale = rowsIn(parts) / count / counts.shares;
  const outline = {
    counts: { ...counts, shares: Math.ceil(scale * counts.shares) },
    end: last,
    began: began.map((_, at) => first + (last - first) * at / began.length),
  };
  const notable = await saveData(store, notableUsers(log, LISTABLE));
  return jobs.map(({ key }) => ({
    slices: Array.from({ length: Math.ceil(count / HANDS) }, (_, at): StoredSlice => {
      const hash = hashOf([key, at]);
      return {
        harmful: hash,
        benign: options.labels?.benign && hash,
        rows: hash,
        notable,
        outline,
        notes: [],
      };
    }),
  }));
}

/** The times that a sample shows, widened to take in those that a config asks for. */
function spanOf(config: Config, first: number, last: number): [first: number, last: number] {
  const { from, to } = Object(config.backtest);
  const asked = [from, to, config.asOf].flatMap((time) => secondsAt(time) ?? []);
  const window = Math.max(
    ...expandAll(config).map(({ horizon, delay }) => secondsIn(horizon) + secondsIn(delay)),
  );
  const end = Math.max(last, ...asked.map((time) => time + window));
  return [Math.min(first, Math.min(end, ...asked) - HISTORY * window), end];
}
