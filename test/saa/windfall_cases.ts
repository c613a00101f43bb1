/** Seeded networks in which the best plan gains in rare scenarios, and a decoy gains in many. */
import { seededRandom } from "../../src/graph/mod.ts";
import { evaluateText, runConfig } from "../pipeline/support.ts";

const named = (prefix, count) => Array.from({ length: count }, (_, at) => `${prefix}${at}`);

/** An arc is `[from, to, chance of belief, success]`. Those that are given neither always carry. */
const fan = (from, heads, ...chances) => heads.map((to) => [from, to, ...chances]);
const into = (tails, to, ...chances) => tails.map((from) => [from, to, ...chances]);

/**
 * Each leads news to `hub`, so that the best plan saves it with about this chance. `count` is from
 * 3 to 5. Only the users in `open` may be acted on.
 */
const KINDS = {
  "blocks that seldom all work"(chance, count) {
    const mids = named("m", count);
    const arcs = [...fan("s", mids, 1, chance ** (1 / count)), ...into(mids, "hub")];
    return { arcs, edgeBudget: count };
  },
  "the same between communities": (chance, count) => (
    { ...KINDS["blocks that seldom all work"](chance, count), level: "community" }
  ),
  "the same behind an uncertain step"(chance, count) {
    const mids = named("m", count), works = (20 * chance) ** (1 / count);
    const arcs = [["s", "g", 0.05], ...fan("g", mids, 1, works), ...into(mids, "hub")];
    return { arcs, edgeBudget: count };
  },
  "two blocks on each route"(chance) {
    const mids = named("m", 3), works = 1 - Math.sqrt(1 - chance ** (1 / 3));
    return { arcs: [...fan("s", mids, 1, works), ...into(mids, "hub", 1, works)], edgeBudget: 6 };
  },
  "a throttle that seldom holds"(chance, count) {
    const mids = named("m", count);
    const arcs = [["s", "g"], ...fan("g", mids, 1, chance ** (1 / count)), ...into(mids, "hub")];
    return { arcs, accountBudget: 1, accountAction: "throttle", open: ["g"] };
  },
  "an account whose rivals are seldom all silent"(chance, count) {
    const mids = named("m", count), belief = 1 - chance ** (1 / count);
    const arcs = [["s", "g"], ...fan("s", mids, belief), ...into(["g", ...mids], "hub")];
    return { arcs, accountBudget: 1, open: ["g"] };
  },
  "a rare arc": (chance) => ({ arcs: [["s", "hub", chance, 1]], edgeBudget: 1 }),
  "several rare steps"(chance, count) {
    const path = ["s", ...named("m", count - 2), "hub"], belief = chance ** (1 / (count - 1));
    const arcs = path.slice(1).map((to, at) => [path[at], to, belief, 1]);
    return { arcs, accountBudget: 1, open: ["m0"] };
  },
  "a rare start": (chance) => (
    { arcs: [["t", "hub"]], sourceBudget: 1, starts: { t: chance }, open: ["t"] }
  ),
};

export const WINDFALL_KINDS = Object.keys(KINDS);

/** A config and its files. All the trials together draw the rare scenario from 0.03 to 5 times. */
function windfallCase(kind, randomSeed) {
  const random = seededRandom(7919 * randomSeed + kind.length);
  const between = (low, high) => low * (high / low) ** random();
  const [readers, chance] = [Math.round(between(200, 900)), between(0.03, 5) / 2000];
  const { arcs, starts, open, level = "user", ...budgets } = KINDS[kind](
    chance,
    3 + Math.floor(3 * random()),
  );
  // The decoys together gain from a fifth to four fifths of what the hub does.
  const decoys = named("d", budgets.edgeBudget ?? 1);
  const belief = Math.min(1, between(0.2, 0.8) * chance * readers / decoys.length);
  const all = [
    ...arcs,
    ...starts ? [] : fan("s", decoys, belief, 1),
    ...decoys.map((decoy) => [decoy, `r${decoy}`, 1, Number(!budgets.edgeBudget)]),
    ...fan("hub", named("r", readers)),
  ];
  const users = [...new Set(all.flatMap((arc) => arc.slice(0, 2)))];
  const table = (header, rows) => [header, ...rows].join("\n");
  const config = {
    level,
    sources: starts ? { chances: "chances.csv" } : { ids: ["s"] },
    targets: { ids: users.filter((id) => /^r/.test(id)) },
    disbelief: { column: "doubt" },
    success: { column: "works" },
    ...budgets,
    ...open && { protected: { ids: users.filter((id) => ![...open, ...decoys].includes(id)) } },
    ...level === "community" && { communities: { path: "members.csv" } },
    saa: { trials: 4, scenarios: 500 },
    randomSeed,
  };
  const files = {
    "edges.csv": table(
      "from,to,doubt,works",
      all.map(([from, to, belief = 1, works = 0]) => [from, to, 1 - belief, works]),
    ),
    "chances.csv": table("user,chance", Object.entries({ ...starts, d0: belief })),
    "members.csv": table("user,community", users.map((id) => [id, /^r\d/.test(id) ? "hub" : id])),
  };
  return { config, files };
}

/** Of so many networks of one kind, how many meet each claim, by the figures of `method: exact`. */
export async function windfallCoverage(kind, seeds) {
  const counts = { capturedLow: 0, lowerBound: 0, "best plan": 0, noted: 0 };
  for (let seed = 1; seed <= seeds; seed++) {
    const { config, files } = windfallCase(kind, seed), exact = { ...config, method: "exact" };
    const { cell, text } = await runConfig(config, files);
    const best = (await runConfig(exact, files)).cell;
    const own = await evaluateText(exact, files, await text(`plans/${cell.id}.csv`));
    const share = own.prevented.mean / best.prevented.mean;
    counts.capturedLow += Number(cell.capturedLow <= share);
    counts.lowerBound += Number(cell.lowerBound.low <= best.reached.mean);
    counts["best plan"] += Number(share > 0.99);
    counts.noted += Number(cell.notes.some((note) => /\brare\b/.test(note)));
  }
  return counts;
}
