/** The grid's parameters, as labels and in plain words. @module */
import { METHODS, OPTIONAL_DEFAULTS, type Parameters, secondsIn } from "../pipeline/mod.ts";
import {
  amount,
  type Axis,
  type AxisName,
  type AxisValue,
  clipped,
  counted,
  exactPercent,
  listed,
} from "./page/mod.ts";

function users(list: { readonly ids: readonly string[] } | { readonly path: string }): AxisValue {
  if ("path" in list) return { label: list.path, phrase: `the users in ${list.path}` };
  const named = list.ids.slice(0, 3).map((id) => clipped(id, 40));
  const rest = list.ids.length - named.length;
  const label = listed(rest > 0 ? [...named, `${amount(rest)} more`] : named);
  return { label, phrase: `${list.ids.length === 1 ? "user" : "users"} ${label}` };
}

function sources(value: Parameters["sources"]): AxisValue {
  if (value === "fitted") {
    return { label: value, phrase: "any user, with a chance fitted to the log" };
  }
  if ("chances" in value) {
    return { label: value.chances, phrase: `each user with the chance in ${value.chances}` };
  }
  if ("anyone" in value) {
    const phrase = `anyone by chance, ${counted(value.anyone, "user")} on average`;
    return { label: `any ${value.anyone}`, phrase, amount: value.anyone };
  }
  if ("largestCommunities" in value) {
    const count = value.largestCommunities;
    const label = count === 1 ? "largest community" : `${count} largest communities`;
    return { label, phrase: `everyone in the ${label}`, amount: count };
  }
  if (!("topDegree" in value)) return users(value);
  const count = value.topDegree;
  const phrase = count === 1 ? "the best-connected user" : `the ${count} best-connected users`;
  return { label: `top ${count} by degree`, phrase, amount: count };
}

function probability(value: Parameters["disbelief"], event: string): AxisValue {
  if (typeof value === "number") {
    const phrase = `${event} ${exactPercent(value)} of the time.`;
    return { label: String(value), phrase, amount: value };
  }
  if (value === "fitted") {
    return { label: value, phrase: "Each arc's chance of passing it on is fitted to the log." };
  }
  if (value === "weighted-cascade") {
    return { label: value, phrase: "A user with k arcs in believes each of them one time in k." };
  }
  const [[kind, column]] = Object.entries(value);
  const says = kind === "count"
    ? `the counts in column ${column} suggest`
    : `column ${column} says`;
  return { label: column, phrase: `${event} as often as ${says}.` };
}

function budget(value: Parameters["edgeBudget"]): AxisValue {
  if (value === "unlimited") return { label: value, phrase: "" };
  return { label: amount(value), phrase: "", amount: value };
}

function duration(value: Parameters["delay"]): AxisValue {
  if (value === undefined) return { label: "none", phrase: "" };
  const seconds = secondsIn(value);
  return { label: String(value), phrase: "", ...seconds < Infinity && { amount: seconds } };
}

function plainNumber(value = 0): AxisValue {
  return { label: String(value), phrase: "", amount: value };
}

function oneOf<Word extends string>(phrases: Record<Word, string>): (word: Word) => AxisValue {
  return (word) => ({ label: word, phrase: phrases[word] });
}

const DIFFUSIONS = {
  cascade: "",
  threshold: "The chances of a user's arcs add up: news spreads by linear threshold.",
};

const WORDING: { [Name in AxisName]: [string, (value: Parameters[Name]) => AxisValue] } = {
  accountBudget: ["Account budget", budget],
  edgeBudget: ["Edge budget", budget],
  sourceBudget: ["Source budget", budget],
  accountAction: [
    "Account action",
    oneOf({ suspend: "", throttle: "Throttling an account blocks every arc out of it." }),
  ],
  objective: ["Objective", oneOf({ expected: "", robust: "", cvar: "" })],
  tail: ["Tail", (tail) => tail ? plainNumber(tail) : { label: "none", phrase: "" }],
  diffusion: ["Diffusion", (value) => oneOf(DIFFUSIONS)(value!)],
  disbelief: ["Disbelief", (value) => probability(value, "Users disbelieve it")],
  success: ["Success", (value) => probability(value, "A block works")],
  sources: ["Sources", sources],
  targets: [
    "Targets",
    (value) =>
      value === "all"
        ? { label: value, phrase: "everyone who is not a known source" }
        : users(value),
  ],
  method: ["Method", (method) => (
    method === "saa"
      ? { label: "optimised", phrase: `${METHODS.saa.about} The config calls it saa.` }
      : { label: method, phrase: METHODS[method].about }
  )],
  level: [
    "Level",
    oneOf({
      community: "A community is reached as a whole,",
      user: "Each user is reached by itself.",
    }),
  ],
  coupling: [
    "Coupling",
    oneOf({
      tied: "and the arcs between two communities carry the news or fail together.",
      independent: "by any one of the arcs into it.",
    }),
  ],
  suspension: [
    "Suspension",
    oneOf({
      remove: "A suspended user neither starts nor relays news.",
      silence: "A suspended user starts no news, but can still relay it.",
    }),
  ],
  horizon: ["Horizon", duration],
  delay: ["Delay", duration],
  lookback: ["Lookback", duration],
  collateralWeight: ["Collateral weight", plainNumber],
  strikes: ["Strikes", plainNumber],
  randomSeed: ["Random seed", plainNumber],
};

/** One axis, and each cell's place on it. Numbers come first, rising; the rest keep their order. */
function axisOf<Name extends AxisName>(name: Name, cells: readonly Pick<Parameters, Name>[]) {
  const [title, describe] = WORDING[name];
  const keys = cells.map((parameters) => JSON.stringify(parameters[name]));
  const distinct = [...new Map(keys.map((key, i) => [key, cells[i][name]]))]
    .map(([key, value]) => ({ key, value: describe(value) }))
    .sort((a, b) => (a.value.amount ?? Number.MAX_VALUE) - (b.value.amount ?? Number.MAX_VALUE));
  const uses = new Map<string, number>();
  const values = distinct.map(({ value }) => {
    const use = (uses.get(value.label) ?? 0) + 1;
    uses.set(value.label, use);
    return use === 1 ? value : { ...value, label: `${value.label} (${use})` };
  });
  const numbers = new Map(distinct.map(({ key }, i) => [key, i]));
  return { axis: { name, title, values }, places: keys.map((key) => numbers.get(key)!) };
}

/** The axes that these cells span, and each cell's place among them. */
export function axesOf(given: readonly Parameters[]): { axes: Axis[]; places: number[][] } {
  const cells = given.map((cell) => ({ ...OPTIONAL_DEFAULTS, ...cell }));
  const all = (Object.keys(WORDING) as AxisName[]).map((name) => axisOf(name, cells));
  return {
    axes: all.map(({ axis }) => axis),
    places: cells.map((_, cell) => all.map(({ places }) => places[cell])),
  };
}

const WORLD_AXES = ["diffusion", "disbelief", "success", "sources"] as const;
type World = Pick<Parameters, typeof WORLD_AXES[number]>;

/** What sets each world apart from the others, such as "disbelief 0.5, success 1". */
export function worldLabels(worlds: readonly World[]): string[] {
  const whole = worlds.map((world) => ({ ...OPTIONAL_DEFAULTS, ...world }));
  const differing = WORLD_AXES.map((name) => axisOf(name, whole))
    .filter(({ axis }) => axis.values.length > 1);
  return worlds.map((_, world) =>
    differing.map(({ axis, places }) => `${axis.name} ${axis.values[places[world]].label}`)
      .join(", ")
  );
}
