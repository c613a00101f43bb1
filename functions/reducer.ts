import {
  compareWithEarlier,
  describeFailures,
  endRun,
  KEYS,
  type Manifest,
  needRecord,
  noticeOf,
  openRound,
  overspent,
  readRecord,
  readRound,
  type ReduceEvent,
  rescore,
  type Round,
  saveRound,
  type Step,
  stepOf,
  type Survey,
  survey,
} from "../src/pipeline/mod.ts";
import type { Store } from "../src/store/mod.ts";
import type { Call } from "./context.ts";
import { resume } from "./coordinator.ts";
import { publish } from "./publish.ts";

/** A larger run needs the room that its spare partials take, to read the earlier run in. */
const MOST_WARM_CELLS = 10_000;

/** Judges a round by the partials that it left, then opens the next one or publishes the run. */
export async function reducer({ run, round: number }: ReduceEvent, call: Call): Promise<Step> {
  const { store, engine } = call;
  const settled = await readRecord<Round>(store, KEYS.round(run, number + 1));
  if (settled) return stepOf(run, settled);

  const round = await readRound(store, run, number);
  if (round.stage === "read") return await resume(run, round, call);
  const manifest = await needRecord<Manifest>(store, KEYS.manifest(run));
  const found = await surveyWarm(store, manifest, { run, round });
  const running = { run, engine, manifest };
  const isWhole = found.finished.length === manifest.cells.length;
  const stop = isWhole ? undefined : await overspent(store, run, engine, manifest.config);
  if (found.next && !stop) {
    return stepOf(run, await openRound(store, running, found, round));
  }

  if (manifest.cells.length > MOST_WARM_CELLS) warm = undefined;
  const comparison = await compareWithEarlier(store, running, found.finished, number);
  const rescored = comparison && await rescore(store, running, comparison, found.finished);
  // The earlier plans get one round, and whatever it leaves unscored is published as such.
  const jobs = comparison?.round === number ? rescored!.due : [];
  if (jobs.length > 0 && !await overspent(store, run, engine, manifest.config)) {
    const next = { stage: jobs[0].task.stage, jobs };
    return stepOf(run, await openRound(store, running, { ...found, next }, round));
  }

  // The tasks that a stopped round left undone have not failed.
  const { failures } = stop ? round : found;
  const stage = isWhole ? "done" : "failed";
  const end = {
    state: stop ? "stopped" : stage,
    message: stop ?? describeFailures(failures),
  } as const;
  warm = undefined;
  const told = await publish(call, running, { found, round, rescored });
  await endRun(store, run, end);
  const notice = noticeOf(store, running, { ...end, ...told });
  const last = { round: number + 1, stage, message: end.message, notice, failures } as const;
  return stepOf(run, await saveRound(store, run, { ...last, computed: round.computed }));
}

/** The partials that this process has read, and the reduction that it would spare reading them. */
let warm: { run: string; round: number; known: Map<string, object> } | undefined;

/** A warm reducer fetches only what the last round added, unless that would fail a cell. */
async function surveyWarm(
  store: Store,
  manifest: Manifest,
  ended: { run: string; round: Round },
): Promise<Survey> {
  const { run, round: { round, failures } } = ended;
  const known = warm?.run === run && warm.round === round ? warm.known : new Map();
  const wasWarm = known.size > 0;
  let found = await survey(store, manifest, ended, known);
  if (wasWarm && found.failures.length > failures.length) {
    // The cause may be an older partial that has been damaged since, which can be made again.
    known.clear();
    found = await survey(store, manifest, ended, known);
  }
  warm = { run, round: round + 1, known };
  return found;
}
