/** The synthetic log in examples/. To write it: `deno run test/log/example.ts > examples/shares.csv`. @module */
import { type Random, randomBelow, seededRandom } from "../../src/graph/mod.ts";
import { formatCsv } from "../../src/text/mod.ts";

const HOUR = 3600, DAY = 24 * HOUR;
/** The log has 120 days from 2024-01-01, and ends with some stories still spreading. */
const START = 1_704_067_200, END = START + 120 * DAY;
const STORIES = 480;

/** For each label, how often a news outlet starts the story, a spreader does, and either relays it. */
const HABITS = {
  false: { outletStarts: 0.05, spreaderStarts: 0.55, outletRelays: 0.005, spreaderRelays: 0.04 },
  true: { outletStarts: 0.6, spreaderStarts: 0.05, outletRelays: 0.02, spreaderRelays: 0.005 },
};

interface Account {
  readonly id: string;
  /** The mean number of reshares of its post, for a story of usual appeal. */
  readonly audience: number;
  /** When it is active. */
  readonly from: number;
  readonly to: number;
}

/** A factor with a median of 1 and a heavy tail: log-logistic. */
function factor(random: Random, spread: number): number {
  const draw = random();
  return (draw / (1 - draw)) ** spread;
}

function exponential(random: Random): number {
  return -Math.log(1 - random());
}

/** A few outlets that are always there, spreaders who each stay some weeks, and many readers. */
function population(random: Random): Record<"outlets" | "spreaders" | "readers", Account[]> {
  const accounts = (name: string, length: number, audience: number) =>
    Array.from({ length }, (_, at) => (
      { id: name + (at + 1), audience: audience * factor(random, 0.3), from: START, to: END }
    ));
  const spreaders = accounts("page", 60, 5).map((account) => {
    const middle = START + random() * (END - START), stay = 21 * DAY * factor(random, 0.4);
    return { ...account, from: middle - stay / 2, to: middle + stay / 2 };
  });
  return { outlets: accounts("news", 5, 10), spreaders, readers: accounts("user", 2000, 0.25) };
}

/** The text of examples/shares.csv. Each story is a branching process with its own appeal and pace. */
export function exampleLog(): string {
  const random = seededRandom(1), { outlets, spreaders, readers } = population(random);
  const pick = (time: number, outlet: number, spreader: number): Account => {
    const draw = random(),
      kind = draw < outlet ? outlets : draw < outlet + spreader ? spreaders : [];
    const active = kind.filter(({ from, to }) => from <= time && time < to);
    const among = active.length > 0 ? active : readers;
    return among[randomBelow(random, among.length)];
  };
  const rows: [story: number, time: number, user: string, parent: string, label: string][] = [];
  for (let story = 1; story <= STORIES; story++) {
    const label = random() < 0.6 ? "false" : "true", habits = HABITS[label];
    const appeal = Math.min(2, factor(random, 0.3)), pace = 8 * HOUR * factor(random, 0.5);
    const time = START + Math.floor((story - random()) * (END - START) / STORIES);
    const posts = [{ time, by: pick(time, habits.outletStarts, habits.spreaderStarts), from: "" }];
    for (const { time, by, from } of posts) {
      rows.push([story, time, by.id, from, label]);
      for (let left = appeal * by.audience; (left -= exponential(random)) > 0;) {
        const later = time + Math.ceil(pace * exponential(random));
        const next = pick(later, habits.outletRelays, habits.spreaderRelays);
        if (later >= END || posts.some((post) => post.by === next)) continue;
        posts.push({ time: later, by: next, from: by.id });
      }
    }
  }
  return "# Synthetic: simulated stories and accounts. No real person is in it.\n" +
    formatCsv([["story", "time", "user", "parent", "label"], ...rows.sort((a, b) => a[1] - b[1])]);
}

if (import.meta.main) console.log(exampleLog().trimEnd());
