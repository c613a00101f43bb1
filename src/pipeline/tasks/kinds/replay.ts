/** A backtest's plans, and those of the rivals that it is set against, replayed on a log. @module */
import { findArc, findUser, type Graph, tailOf } from "../../../graph/mod.ts";
import {
  advantageOf,
  fractionLost,
  type Log,
  type Losses,
  type NamedPlan,
  replay as replayPlans,
  REPLAY_VERSION,
  type ReplaySetting,
  restsOnFew,
  type Schedule,
  storiesDuring,
  unmetFraction,
  windowsOf,
} from "../../../log/mod.ts";
import type { Plan } from "../../../model/mod.ts";
import { type Estimate, exactly } from "../../../saa/mod.ts";
import { loadData, loadGraph, loadLog, type Problem } from "../../inputs/mod.ts";
import type { Kind } from "./kind.ts";
import { loadPlans } from "./windows.ts";

export interface ReplayTask extends Schedule {
  /** That in whose numbers the plans are. */
  readonly problem: Problem;
  /** For the cell and then each rival, the keys of the records that hold a plan for every window. */
  readonly entrants: readonly (readonly string[])[];
  /** The hash of a plan by ids, which is held for every window. It comes before the entrants. */
  readonly held?: string;
  /** The hashes of the logs, and of the targets' ids, which are absent for everyone. */
  readonly harmful: string;
  readonly benign?: string;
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
    for (const keys of task.entrants) {
      const plans = await Promise.all(keys.map((key) => loadPlans(store, key)));
      entrants.push(plans.flat().map((plan) => withIds(graph, plan)));
    }
    const setting = { suspension: problem.suspension, success: successOn(graph, problem) };
    const replayOn = (log: Log, targets?: string[]) =>
      entrants.map((plans) => replayPlans(log, task, plans, { ...setting, targets }));
    const ids = targets === undefined ? undefined : await loadData<string[]>(store, targets);
    const log = await loadLog(store, task.harmful), harmful = replayOn(log, ids), [own] = harmful;
    // True news is a loss to anyone.
    const benign = task.benign === undefined
      ? undefined
      : replayOn(await loadLog(store, task.benign));
    const unmet = task.earlier ? unmetFraction(await loadLog(store, task.earlier), log) : 0;
    const sharesOf = ({ shares }: Losses) => shares.reduce((a, b) => a + b, 0);
    return {
      stories: storiesDuring(log, task),
      shares: sharesOf(own),
      benignShares: benign && sharesOf(benign[0]),
      sharesByWindow: own.byWindow.shares,
      restsOnFew: unmet > 0 || restsOnFew(own),
      outcomes: entrants.map((plans, at) => ({
        prevented: fractionLost(harmful[at], unmet),
        collateral: benign && fractionLost(benign[at]),
        behind: advantageOf(own, harmful[at]),
        lostByWindow: harmful[at].byWindow.lost,
        accounts:
          new Set(plans.flatMap(({ suspended, throttled = [] }) => [...suspended, ...throttled]))
            .size,
      })),
    };
  },
  seconds: ({ entrants }, { shares }) => 0.01 + 1e-6 * entrants.length * shares!,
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
