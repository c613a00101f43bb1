/** A backtest's plans, and those of the rivals that it is set against, replayed on a log. @module */
import { findArc, findUser, type Graph, tailOf } from "../../../graph/mod.ts";
import {
  advantageOf,
  fractionLost,
  type NamedPlan,
  REPLAY_VERSION,
  replayAll,
  type ReplaySetting,
  restsOnFew,
  type Schedule,
  unmetFraction,
  windowsOf,
} from "../../../log/mod.ts";
import { accountsOf, type Plan } from "../../../model/mod.ts";
import { type Estimate, exactly } from "../../../saa/mod.ts";
import { loadData, loadGraph, loadLog, type Problem } from "../../inputs/mod.ts";
import type { Kind } from "./kind.ts";
import { loadPlans } from "./windows.ts";

/** The keys of the records that hold a plan for every window, and which of their rankings, if any. */
export interface Entered {
  readonly keys: readonly string[];
  readonly ranking?: number;
}

export interface ReplayTask extends Schedule {
  /** That in whose numbers the plans are. */
  readonly problem: Problem;
  /** The cell and then each rival. */
  readonly entrants: readonly Entered[];
  /** The hash of a plan by ids, which is held for every window. It comes before the entrants. */
  readonly held?: string;
  /** The hashes of the slices, and of the targets' ids, which are absent for everyone. */
  readonly harmful: readonly string[];
  readonly benign: readonly string[];
  readonly targets?: string;
  /** For a standing plan, the hash of the log that it was made from. */
  readonly earlier?: string;
}

/** How one entrant did. */
export interface Outcome {
  /** The fractions of the harmful shares that were lost, and of the benign ones. */
  readonly prevented: Estimate;
  readonly collateral?: Estimate;
  /** The first entrant's `prevented` less this one's, paired on the same stories. */
  readonly behind: Estimate;
  /** How many different accounts it acted on. */
  readonly accounts: number;
  readonly lostByWindow: readonly number[];
}

/** What a replay leaves. */
export interface Replayed {
  /** The harmful stories that had shares in the period, the targets' shares, and the benign ones. */
  readonly stories: number;
  readonly shares: number;
  readonly benignShares?: number;
  readonly sharesByWindow: readonly number[];
  /** Whether the first entrant's result rests on too few stories for its interval to be trusted. */
  readonly restsOnFew: boolean;
  readonly outcomes: readonly Outcome[];
}

export const replay: Kind<ReplayTask, Replayed> = {
  name: "replay",
  stage: "replay",
  version: REPLAY_VERSION,
  async run(store, task) {
    const { problem, targets } = task, graph = await loadGraph(store, problem.graph);
    const entrants: NamedPlan[][] = [];
    if (task.held) {
      entrants.push(Array(windowsOf(task)).fill(await loadData<NamedPlan>(store, task.held)));
    }
    for (const { keys, ranking } of task.entrants) {
      const plans = await Promise.all(keys.map((key) => loadPlans(store, key, ranking)));
      entrants.push(plans.flat().map((plan) => withIds(graph, plan)));
    }
    const setting = { suspension: problem.suspension, success: successOn(graph, problem) };
    const replayOn = (hashes: readonly string[], targets?: string[]) => {
      const slices = hashes.map((hash) => () => loadLog(store, hash));
      return replayAll(slices, task, entrants, { ...setting, targets });
    };
    const sum = (values: readonly number[]) => values.reduce((a, b) => a + b, 0);
    // True news is a loss to anyone.
    const benign = task.benign.length === 0 ? undefined : await replayOn(task.benign).then((
      { byWindow, lossesOf },
    ) => ({
      shares: sum(byWindow[0].shares),
      lost: entrants.map((_, at) => fractionLost(lossesOf(at))),
    }));
    const ids = targets === undefined ? undefined : await loadData<string[]>(store, targets);
    const { stories, byWindow, lossesOf } = await replayOn(task.harmful, ids), own = lossesOf(0);
    const unmet = task.earlier
      ? unmetFraction(await loadLog(store, task.earlier), await loadLog(store, task.harmful[0]))
      : 0;
    return {
      stories,
      shares: sum(own.shares),
      benignShares: benign?.shares,
      sharesByWindow: byWindow[0].shares,
      restsOnFew: unmet > 0 || restsOnFew(own),
      outcomes: entrants.map((plans, at) => {
        const losses = lossesOf(at);
        return {
          prevented: fractionLost(losses, unmet),
          collateral: benign?.lost[at],
          behind: advantageOf(own, losses),
          lostByWindow: byWindow[at].lost,
          accounts: new Set(plans.flatMap(accountsOf)).size,
        };
      }),
    };
  },
  seconds({ entrants: { length }, benign, earlier }, { shares }) {
    // A standing plan may block arcs, which leaves stories in doubt. Those are followed many times.
    const each = earlier ? 1e-6 * length : (1.5e-7 + 3e-8 * length) * (benign.length > 0 ? 2 : 1);
    return 0.01 + each * shares!;
  },
  standIn: ({ entrants, held }) => ({
    stories: 0,
    shares: 0,
    sharesByWindow: [],
    restsOnFew: false,
    outcomes: Array.from(
      { length: entrants.length + (held ? 1 : 0) },
      () => ({ prevented: exactly(0), behind: exactly(0), accounts: 0, lostByWindow: [] }),
    ),
  }),
};

function withIds(graph: Graph, { blocked, suspended, throttled = [] }: Plan): NamedPlan {
  const idOf = (user: number) => graph.users[user];
  return {
    blocked: blocked.map((arc) => [idOf(tailOf(graph, arc)), idOf(graph.heads[arc])]),
    suspended: suspended.map(idOf),
    throttled: throttled.map(idOf),
  };
}

/** A throttle also meets arcs that the graph lacks. They get the mean of the column. */
function successOn(graph: Graph, { success }: Problem): ReplaySetting["success"] {
  if (typeof success === "number") return success;
  const column = graph.columns[success.column];
  const mean = column.reduce((sum, chance) => sum + chance, 0) / column.length;
  return (from, to) => {
    const [tail, head] = [findUser(graph, from), findUser(graph, to)];
    return (tail < 0 ? undefined : column[findArc(graph, tail, head)]) ?? mean;
  };
}
