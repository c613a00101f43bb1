/**
 * Learns from a log's earlier windows how fast its past fades.
 *
 * Notation. An account's *outcome* in a window is the number of that window's shares that acting on
 * it alone would have removed.
 *
 * Method. The features' weights are the Poisson maximum likelihood for the outcomes, with none below
 * 0, by EM. A second set of weights forecasts the window's shares in all.
 *
 * Complexity. O(marks + windows), and O(outcomes × features) for each round of EM.
 *
 * @module
 */
import { doubled } from "../../text/mod.ts";
import { type Act, underAction } from "../acts.ts";
import { arrivals, countBefore } from "../timeline.ts";
import { faded, FEATURES, HALF_LIVES, isDamped, KINDS, type Marks } from "./marks.ts";
import { type Effect, forEachStop } from "./outcomes.ts";

/** What has been learnt. It is plain data, and serves many windows. */
export interface Learnt {
  /** For each feature, the outcome that one unit of it adds. */
  readonly weights: readonly number[];
  /** The same for the window's shares in all, with a constant last. */
  readonly totalWeights: readonly number[];
  /** How much of a relaying account's outcome came through an account that it had relayed before. */
  readonly recurrence: number;
}

/** Rounds of EM for the accounts' weights. Neither 10 nor 100 gave a measurably better list. */
const ROUNDS = 20;
/** The total has one example for each window, so it can afford this many rounds, or examples in all. */
const TOTAL = { rounds: 500, examples: 500_000 };
/** A history's length is kept to this many binary digits, so a fit lacks a sixteenth of it at most. */
const DIGITS = 5;
/** A fit learns from the latest windows, up to this many of them or of their shares. */
const MOST_WINDOWS = 20_000, MOST_SHARES = 250_000;
/**
 * Each feature is taken to have had one more unit, with this outcome. So a feature that was hardly
 * seen gets no huge weight, and one that was never seen still counts for a little.
 */
const PRIOR_OUTCOME = 0.001;

/** A plan's horizon and delay, in seconds. */
type Timing = Readonly<Record<"horizon" | "delay", number>>;

/** Windows to learn from lie on multiples of the horizon since 1970. This is the first of them. */
function firstWindow(first: number, { horizon, delay }: Timing): number {
  return Math.floor((first + delay) / horizon) + 1;
}

/** The earliest moment with a window to learn from, if a log's first share is at `first`. */
export function learnsFrom(first: number, timing: Timing): number {
  return (firstWindow(first, timing) + 1) * timing.horizon + timing.delay;
}

/**
 * The moment up to which a plan at `now` learns. Plans at nearby moments get the same one, and every
 * story with a share before it is known at `now`.
 */
export function learnsUntil(first: number, timing: Timing, now: number): number {
  const start = firstWindow(first, timing);
  const windows = Math.floor((now - timing.delay) / timing.horizon) - start;
  const step = 2 ** Math.max(0, 32 - Math.clz32(windows) - DIGITS);
  return (start + windows - windows % step) * timing.horizon;
}

/**
 * Learns from the windows before `until`, and reads no later share. Deterministic. An account is left
 * out of the windows in which it was under action, since its silence then says nothing of the others.
 */
export function learn(
  marks: Marks,
  effect: Effect,
  horizon: number,
  until: number,
  acts: readonly Act<number>[] = [],
): Learnt {
  const { line, accountOf, delay } = marks, { time, user, up } = line;
  const oldest = time[Math.max(0, countBefore(time, until) - MOST_SHARES)];
  const end = Math.round(until / horizon);
  const first = Math.max(
    firstWindow(time[0], { horizon, delay }),
    Math.floor(oldest / horizon),
    end - MOST_WINDOWS,
  );
  const past = new Past(marks, until, acts), newAt = arrivals(marks, delay);
  const [ofAccounts, ofWindows] = [new Examples(FEATURES), new Examples(FEATURES + 1)];
  let [relayed, recurred] = [0, 0];

  for (let window = first; window < end; window++) {
    const now = window * horizon;
    for (const entry of newAt(now)) past.add(entry, now);
    const span = [countBefore(time, now), countBefore(time, now + horizon)] as const;
    const outcomes = new Map<number, number>();
    const shares = forEachStop(line, effect, span, (share) => {
      const account = accountOf[user[share]], sources = past.sources.get(account);
      if (account >= 0) outcomes.set(account, (outcomes.get(account) ?? 0) + 1);
      if (!sources) return;
      relayed++;
      if (share >= span[0] && up[share] >= 0 && sources.has(accountOf[user[up[share]]])) recurred++;
    });
    const everyone = past.everyone.at(now).slice();
    for (const user of underAction(acts, now, now + horizon)) {
      outcomes.delete(accountOf[user]);
      past.byAccount.get(accountOf[user])?.at(now)
        .forEach((own, at) => everyone[at] = Math.max(0, everyone[at] - own));
    }
    ofAccounts.addMass(everyone);
    for (const [account, outcome] of outcomes) {
      const features = past.byAccount.get(account);
      if (features) ofAccounts.add(features.at(now), outcome);
    }
    ofWindows.addMass([...everyone, 1]);
    ofWindows.add([...everyone, 1], shares);
  }
  // A slice may begin after its log does, and so have no window yet.
  const windows = Math.max(1, end - first);
  return {
    weights: ofAccounts.maximise(ROUNDS),
    totalWeights: ofWindows.maximise(Math.min(TOTAL.rounds, TOTAL.examples / windows)),
    recurrence: recurred / (relayed + 1),
  };
}

/** The features of one account, or of all, as of some moment. */
class Features {
  readonly #values = new Float64Array(FEATURES);
  #time: number | undefined;

  /** Fades them to a moment that is no earlier than the last. */
  at(now: number): Float64Array {
    const age = now - (this.#time ?? now), lives = HALF_LIVES.length;
    for (let life = 0; life < lives && age > 0; life++) {
      const left = faded(age, HALF_LIVES[life]);
      for (let feature = life; feature < FEATURES; feature += lives) this.#values[feature] *= left;
    }
    this.#time = now;
    return this.#values;
  }
}

/** What the marks that are known so far add up to. */
class Past {
  readonly everyone = new Features();
  readonly byAccount = new Map<number, Features>();
  /** The accounts that each account has relayed. */
  readonly sources = new Map<number, Set<number>>();
  readonly #marks: Marks;
  /** When each account last has a part in a share. Most never come back, and need no features. */
  readonly #lastActive: Float64Array;
  readonly #left = new Float64Array(HALF_LIVES.length);

  constructor(marks: Marks, until: number, acts: readonly Act<number>[]) {
    const { line: { time, user, up }, accountOf } = marks;
    this.#marks = marks;
    this.#lastActive = new Float64Array(marks.userOf.length).fill(-Infinity);
    for (let share = 0; time[share] < until; share++) {
      for (const at of [share, up[share]]) {
        if (at >= 0 && accountOf[user[at]] >= 0) {
          this.#lastActive[accountOf[user[at]]] = time[share];
        }
      }
    }
    for (const { user } of acts) this.#lastActive[accountOf[user]] = Infinity;
  }

  add(entry: number, now: number): void {
    const { time, post, posts } = this.#marks;
    const account = posts.account[post[entry]], above = posts.up[post[entry]];
    for (let life = 0; life < HALF_LIVES.length; life++) {
      this.#left[life] = faded(now - time[entry], HALF_LIVES[life]);
    }
    this.#addTo(this.everyone.at(now), entry);
    if (this.#lastActive[account] < now) return;
    if (!this.byAccount.has(account)) this.byAccount.set(account, new Features());
    this.#addTo(this.byAccount.get(account)!.at(now), entry);
    if (above < 0) return;
    this.sources.set(account, (this.sources.get(account) ?? new Set()).add(posts.account[above]));
  }

  #addTo(features: Float64Array, entry: number): void {
    const { kinds, damping } = this.#marks, lives = HALF_LIVES.length;
    for (let kind = 0; kind < KINDS; kind++) {
      if (!(kinds[entry] >> kind & 1)) continue;
      const worth = isDamped(kind) ? damping[entry] : 1;
      for (let life = 0; life < lives; life++) {
        features[kind * lives + life] += worth * this.#left[life];
      }
    }
  }
}

/** All that a Poisson likelihood needs. Examples with an outcome of 0 enter only through the masses. */
class Examples {
  readonly #outcomes: number[] = [];
  #features = new Float32Array(1024);
  /** Each feature's sum over all the examples, and the prior's one unit. */
  readonly #masses: Float64Array;

  constructor(readonly size: number) {
    this.#masses = new Float64Array(size).fill(1);
  }

  addMass(features: ArrayLike<number>): void {
    for (let at = 0; at < this.size; at++) this.#masses[at] += features[at];
  }

  add(features: ArrayLike<number>, outcome: number): void {
    const end = this.#outcomes.push(outcome) * this.size;
    if (end > this.#features.length) this.#features = doubled(this.#features);
    this.#features.set(features, end - this.size);
  }

  /** Each round divides every outcome among the features, by what they add to its forecast. */
  maximise(rounds: number): number[] {
    const { size } = this, features = this.#features, masses = this.#masses;
    const weights = masses.map((mass) => 1 / mass), explained = new Float64Array(size);
    for (let round = 0; round < rounds; round++) {
      explained.fill(0);
      this.#outcomes.forEach((outcome, example) => {
        const first = example * size;
        let forecast = 0;
        for (let at = 0; at < size; at++) forecast += weights[at] * features[first + at];
        const ratio = outcome / forecast;
        for (let at = 0; at < size; at++) explained[at] += ratio * features[first + at];
      });
      for (let at = 0; at < size; at++) {
        weights[at] = (weights[at] * explained[at] + PRIOR_OUTCOME) / masses[at];
      }
    }
    return [...weights];
  }
}
