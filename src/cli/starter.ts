/** The commented configs that `init` writes. @module */
import { basename } from "node:path";
import { stringify } from "yaml";
import type { Graph, ReadOptions } from "../graph/mod.ts";
import type { Labels, LogFacts, LogOptions } from "../log/mod.ts";
import { counted } from "../text/mod.ts";

const SCHEMA = new URL("../../pipeline.schema.json", import.meta.url);

/** Such as `34 users and 156 arcs`. */
export function sizeOf({ users, heads }: Graph): string {
  return `${counted(users.length, "user")} and ${counted(heads.length, "arc")}`;
}

/** A value as one line of YAML. */
function inline(value: unknown): string {
  return stringify(value, {
    lineWidth: 0,
    collectionStyle: "flow",
    doubleQuotedAsJSON: true,
    defaultStringType: "QUOTE_DOUBLE",
    defaultKeyType: "PLAIN",
  }).trimEnd();
}

/** The lines under `graph:`, which make a run read the file as this command did. */
function graphKeys(path: string, options: ReadOptions): string[] {
  const { name: _, directed, reverse, endpoints, ...rest } = options;
  const given = Object.entries({ path, columns: endpoints, ...rest })
    .filter(([, value]) => value !== undefined);
  return [
    ...given.map(([key, value]) => `${key}: ${inline(value)}`),
    `${directed === undefined ? "# " : ""}directed: ${
      directed ?? false
    } # false: each row goes both ways`,
    `reverse: ${reverse} # true: a row means "u follows v"`,
  ];
}

/** Up to three round budgets, each too small to cut the sources off, which would be no problem. */
function budgetsFor({ users, offsets }: Graph, sources: number): number[] {
  const degrees = Int32Array.from(users, (_, user) => offsets[user + 1] - offsets[user]).sort();
  const arcsOut = degrees.subarray(-sources).reduce((sum, degree) => sum + degree);
  return [1, 2, 5, 10, 20, 50].filter((budget) => budget === 1 || budget <= arcsOut / 2).slice(-3);
}

/** The one disbelief for every arc at which news all but takes off: a reader passes it to 0.8 more. */
function evenDisbelief({ offsets, heads }: Graph): number {
  const onward = heads.reduce((sum, head) => sum + offsets[head + 1] - offsets[head], 0);
  const belief = Math.min(0.5, 0.8 * heads.length / onward);
  return Number((1 - Number(belief.toPrecision(1))).toPrecision(9));
}

function opening(path: string, comment: string): string {
  return `# yaml-language-server: $schema=${SCHEMA.href}
# ${comment}
name: ${inline(basename(path).replace(/(?<=.)(\.\w+)?(\.gz)?$/i, "").slice(0, 200))}`;
}

const ACCOUNTS =
  `# What accountBudget buys: suspend, or throttle, which blocks every arc out of the account.
accountAction: suspend

# A table with the columns user,name,cost; and users who must be left alone.
# accounts: { path: accounts.csv }
# protected: { ids: [a, b] }`;

const CLOSING =
  `# Samples are sized to know the reach to 2%. Remove this for a slower run, with tighter bounds.
precision: 0.02

# Fixes every draw, so that the same config gives the same results.
randomSeed: 1
`;

/** A config at user level, the one that suits any graph: a small one may be a single community. */
export function starterForGraph(graph: Graph, path: string, options: ReadOptions): string {
  const sources = Math.min(5, Math.ceil(graph.users.length / 100));
  return `${
    opening(
      path,
      "This runs as it is, but its sources and probabilities are guesses: put in your own.",
    )
  }

# ${sizeOf(graph)}. An arc u→v means that news flows from u to v.
graph:
  ${graphKeys(path, options).join("\n  ")}

# user plans for single arcs and accounts. community groups the users first, as Moug and Shen do.
level: user

# Who starts the news. Or { ids: [a, b] } or { path: ids.txt }. If you cannot know, { anyone: 3 }
# lets 3 users start it on average, and { chances: starters.csv } gives each user a chance.
sources: { topDegree: ${sources} }

# Who to keep it from. Or { ids: [a, b] } or { path: ids.txt }.
targets: all

# The chance that news stops at an arc by itself: a number from 0 to 1, or { column: NAME }.
# With weighted-cascade, a user with k arcs in believes each of them one time in k.
disbelief: weighted-cascade

# The chance that blocking an arc works: a number from 0 to 1, or { column: NAME }.
success: 0.9

# In case those two are wrong, each plan is also scored in these worlds. Add objective: robust for
# the plan that does best in its worst one.
alternatives:
  - { success: [0.5] } # half of the blocks fail
  - { disbelief: [${evenDisbelief(graph)}] } # all arcs are alike, and news all but takes off

${ACCOUNTS}

# Every combination in a row gets a plan. saa optimises and proves a bound; degree is a rule of
# thumb to beat. Other axes: disbelief, success, sourceBudget, accountAction, objective, level.
grid:
  # Which arcs should be blocked?
  - { edgeBudget: [${budgetsFor(graph, sources).join(", ")}], method: [saa, degree] }
  # Which accounts should be suspended, if anyone may start the news?
  - { accountBudget: [${2 * sources}], sources: [{ anyone: ${sources} }], method: [saa, degree] }

${CLOSING}`;
}

/** The lines under `log:` that say which stories are harmful, as far as their labels tell. */
function labelKeys(labels?: Required<Labels>): string[] {
  const comment =
    "# Which stories to stop, and which to spare. Those with other labels are left out.";
  if (!labels?.harmful.length) {
    const column = inline(labels?.column ?? "label");
    return [
      comment,
      `# labels: { column: ${column}, harmful: [false, unverified], benign: [true] }`,
    ];
  }
  const { benign, ...rest } = labels;
  return [comment, `labels: ${inline(benign.length > 0 ? labels : rest)}`];
}

/** What `init` has found out about a log. */
export interface LogFindings extends LogFacts {
  /** The path of its network, if one was given. */
  readonly network?: string;
  readonly labels?: Required<Labels>;
  /** Whether a day's forecast can be learnt from it. */
  readonly isLongEnough: boolean;
}

/** A config that plans each day from a log, and tests that on the log's later days. */
export function starterForLog(
  { network, labels, isLongEnough, ...facts }: LogFindings,
  path: string,
  { name: _name, fixIn: _fixIn, ...reading }: LogOptions,
): string {
  const keys = Object.entries({ path, ...reading })
    .flatMap(([key, value]) => value === undefined ? [] : `${key}: ${inline(value)}`);
  const budgets = [1, 2, 5, 10, 50].filter((budget) => budget === 1 || budget <= facts.users / 20);
  const graph = network === undefined ? "" : `
# The log does not say who each share came from, so that is inferred from this network. Set reverse
# to true if a row means "u follows v".
graph: { path: ${inline(network)}, reverse: false }
`;
  const size = `${counted(facts.shares, "share")} by ${counted(facts.users, "user")}`;
  const [why, off] = isLongEnough
    ? ["", ""]
    : ["# This log is too short to learn a day's forecast from.\n", "# "];
  return `${opening(path, "What each account will spread next is learnt from the log.")}

# ${size}, from ${facts.from} to ${facts.to}.
log:
  ${[...keys, ...labelKeys(labels)].join("\n  ")}
${graph}
# Plan for this long from the log's last row. With no horizon, the plan is for an average new story.
${why}${off}horizon: 24h
# A story's label is known this long after its first row. Put in your team's own figure.
${off}delay: 6h
# One benign share lost counts as this many harmful ones.
# collateralWeight: 1

# With 20 stories or more, each plan is tested on the time of the last 30% of them, having seen only
# the rows before. Uncomment to choose the date, or write false.
# backtest: { from: ${facts.to.slice(0, 10)} }

${ACCOUNTS}

# Every combination gets a plan.
grid:
  accountBudget: [${budgets.slice(-2).join(", ")}] # how many accounts may be under action at once
  method: [saa, reshares] # saa optimises and proves a bound; reshares takes the most reshared
${isLongEnough ? "" : `\n${CLOSING}`}`;
}
