/** Scenarios a second, beside CyNetDiff, a scalar search and the paper's maximum flow. */
import { Explorer } from "../src/model/mod.ts";
import { type Cascade, networkOf, sampleOf } from "./evaluation/job.ts";
import { otherWork, type Ours, runOurs, SECONDS, type Speed, speedOf } from "./evaluation/speed.ts";
import { agree, printTable, type Row, runPeer, type Suite, times } from "./harness.ts";

const GRAPHS = ["facebook", "imdb", "lastfm", "wiki-vote", "ca-grqc", "nethept"] as const;
const FLOW_SCENARIOS = 2;

export const suite: Suite = {
  about: "Scenarios scored in a CPU second, on one thread, from 20 sources.",
  needsData: true,
  async run() {
    const all = ([0.9, "weighted-cascade", 0.5] as const).map((disbelief) => ({ disbelief }));
    const cyNetDiff = await compareOn(all, runCyNetDiff);
    printTable("Against CyNetDiff (means agree within 4.5 standard errors)", cyNetDiff);
    const scalar = await compareOn([{ disbelief: 0.5 }], runScalar);
    printTable("Against a scalar search in TypeScript (equal in every scenario)", scalar);
    const flow = await compareOn([{ disbelief: 0.5 }], runMaxFlow);
    printTable("Against a NetworkX maximum flow (equal in every scenario)", flow);
    printTable("Other work on facebook, at success 0.5", await otherWork("facebook"));
  },
};

/** Times ours and then a peer, on each network. */
export async function compareOn(
  spreads: readonly Omit<Cascade, "graph">[],
  runOther: (cascade: Cascade, ours: Ours) => Promise<Speed>,
): Promise<Row[]> {
  const rows: Row[] = [];
  for (const spread of spreads) {
    for (const graph of GRAPHS) {
      const cascade = { graph, ...spread }, ours = await runOurs(cascade, "baseline");
      rows.push({ ...cascade, ...compare(ours, await runOther(cascade, ours)) });
    }
  }
  return rows;
}

async function runScalar(cascade: Cascade, ours: Ours): Promise<Speed> {
  const scalar = await runOurs(cascade, "scalar");
  agreeExactly("the scalar search", ours, scalar.reach);
  return scalar;
}

/** Times CyNetDiff's model of the same diffusion, and checks its mean against ours. */
export async function runCyNetDiff(cascade: Cascade, ours: Ours): Promise<Speed> {
  const { offsets, heads, disbelief, diffusion, sources } = await networkOf(cascade);
  const mean = meanOf(ours.reach);
  const batchSize = Math.ceil(2e5 / (mean + sources.length));
  const job = { offsets, heads, disbelief, diffusion, sources, batchSize, seconds: SECONDS };
  const measured = await runPeer<number[]>("cascade.py", job);
  const scenarios = batchSize * measured.value.length;
  const variance = meanOf(ours.reach.map((reach) => (reach - mean) ** 2));
  const error = Math.sqrt(variance * (1 / scenarios + 1 / ours.scenarios));
  agree("Mean reach, ours and CyNetDiff's", mean, meanOf(measured.value), 4.5 * error);
  return speedOf(measured, scenarios);
}

/** The peer is spared the draws, and the part of each scenario that news never gets to. */
async function runMaxFlow(cascade: Cascade, ours: Ours): Promise<Speed> {
  const network = await networkOf(cascade);
  const explorer = new Explorer(network, sampleOf(FLOW_SCENARIOS));
  const scenarios = Array.from({ length: FLOW_SCENARIOS }, (_, k) => {
    const copies = explorer.explore(k);
    const { nodes, offsets, heads } = explorer;
    const tails = new Int32Array(offsets[copies]);
    for (let copy = 0; copy < copies; copy++) {
      tails.fill(nodes[copy], offsets[copy], offsets[copy + 1]);
    }
    return [tails, tails.map((_, index) => nodes[heads[index]])];
  });
  const { sources, weight } = network;
  const measured = await runPeer<number[]>("max_flow.py", { sources, weight, scenarios });
  agreeExactly("the maximum flow", ours, measured.value);
  return speedOf(measured, FLOW_SCENARIOS);
}

function agreeExactly(peer: string, ours: Ours, reaches: number[]): void {
  reaches.slice(0, ours.scenarios).forEach((reach, k) => {
    agree(`Reach in scenario ${k}, by the kernel and by ${peer}`, ours.reach[k], reach);
  });
}

function compare(ours: Ours, peer: Speed): Row {
  return {
    "mean reach": meanOf(ours.reach),
    "ours /s": ours.perSecond,
    "peer /s": peer.perSecond,
    "ratio": times(ours.perSecond / peer.perSecond),
    "ours MiB": ours.peakMb,
    "peer MiB": peer.peakMb,
  };
}

function meanOf(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
