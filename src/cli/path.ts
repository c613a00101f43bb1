import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../common/mod.ts";
import {
  bestPathArc,
  type Path,
  pathDistribution,
  pathInterdict,
  type PathSolution,
  thresholdMultiplier,
} from "../solve/mod.ts";
import { counted, formatJson, parseNumber, quote } from "../text/mod.ts";
import { formatColumns } from "./columns.ts";
import { type Arguments, callerPath, type Command } from "./command.ts";
import { saveText } from "./save.ts";

/** `firebreak path`: section 5. */
export const command: Command = {
  summary: "Choose the one arc to block on a path of users.",
  operands: [],
  flags: {
    disbelief: {
      value: "A,B,…",
      help: "each arc's chance of being disbelieved, from the source on",
    },
    success: { value: "A,B,…", help: "each arc's chance that blocking it works" },
    epsilon: { value: "E", help: "use Algorithm 1, whose arc is within E targets of the best" },
    figure: { value: "FILE.svg", help: "draw Figure 3: when to block the second of two arcs" },
    json: { help: "print JSON" },
  },
  examples: [
    "firebreak path --disbelief 0.1,0.2,0.3 --success 0.2,0.9,1",
    "firebreak path --disbelief 0.9,0.9,0.9,0.9 --success 0.5,1,1,1 --epsilon 0.5 --json",
    "firebreak path --figure threshold.svg",
  ],
  async run(args) {
    const figure = args.text("figure");
    const asksMore = args.has("json") ||
      ["disbelief", "success", "epsilon"].some((flag) => args.text(flag) !== undefined);
    const answer = figure === undefined || asksMore ? answerTo(args) : undefined;
    if (figure !== undefined) await writeFigure(figure);
    if (answer !== undefined) console.log(answer);
    return 0;
  },
};

function answerTo(args: Arguments): string {
  const path = { disbelief: listFlag(args, "disbelief"), success: listFlag(args, "success") };
  const given = args.text("epsilon");
  const epsilon = given === undefined ? undefined : numberIn("--epsilon", given);
  const solution = epsilon === undefined ? bestPathArc(path) : pathInterdict(path, epsilon);
  return args.has("json") ? asJson(path, solution, epsilon) : asText(path, solution, epsilon);
}

function listFlag(args: Arguments, flag: string): number[] {
  const list = args.text(flag);
  if (list === undefined) {
    throw new InputError(`--${flag} is missing. Give a chance for each arc: --${flag} 0.5,0.9.`);
  }
  return list.split(",").map((text, at) => numberIn(`Value ${at + 1} of --${flag}`, text));
}

function numberIn(place: string, text: string): number {
  const value = parseNumber(text.trim());
  if (Number.isFinite(value)) return value;
  throw new InputError(`${place} must be a number such as 0.5, but is ${quote(text)}.`);
}

function asJson(path: Path, solution: PathSolution, epsilon: number | undefined): string {
  return formatJson({
    formatVersion: 1,
    arc: solution.arc + 1,
    expected: solution.expected,
    expectedByArc: [...solution.expectedByArc],
    baseline: solution.baseline,
    distribution: [...pathDistribution(path, solution.arc)],
    examined: solution.examined,
    epsilon,
    threshold: thresholdOf(path),
  });
}

function asText(path: Path, solution: PathSolution, epsilon: number | undefined): string {
  const { arc, expected, expectedByArc, baseline, examined } = solution;
  const lines = [
    `Block arc ${arc + 1}: ${short(expected)} of ${counted(expectedByArc.length, "target")} ` +
    `reached on average, against ${short(baseline)} with no block.`,
  ];
  if (examined < expectedByArc.length) {
    lines.push(`Algorithm 1 stopped at arc ${examined}. No later arc is better by ${epsilon}.`);
  }
  const threshold = thresholdOf(path);
  if (threshold !== undefined) {
    const aside = threshold > 1 ? ", which cannot be" : "";
    lines.push(`Arc 2 is best if its success is at least ${short(threshold)}${aside} (Theorem 3).`);
  }
  const rows = Array.from(
    expectedByArc,
    (reach, at) => [at + 1, path.disbelief[at], path.success[at], reach].map(short),
  );
  const table = formatColumns([["arc", "disbelief", "success", "reached"], ...rows], () => true);
  return [...lines, "", table].join("\n");
}

/** The right side of (11), where Theorem 3 applies. */
function thresholdOf({ disbelief, success }: Path): number | undefined {
  if (disbelief.length !== 2 || disbelief[0] === 1 || disbelief[1] === 1) return undefined;
  return thresholdMultiplier(disbelief[1]) * success[0];
}

function short(value: number): string {
  return String(Number(value.toPrecision(6)));
}

async function writeFigure(file: string): Promise<void> {
  if (!/\.svg$/i.test(file)) {
    throw new InputError(
      `--figure writes SVG, so its file must end in .svg, but is ${quote(file)}.`,
    );
  }
  // The report's libraries take longer to load than the rest of this command does to run.
  const { thresholdFigure } = await import("../report/mod.ts");
  if (!existsSync(dirname(callerPath(file)))) {
    throw new InputError(`${file}: no such folder. Give --figure a file that can be written.`);
  }
  await saveText(callerPath(file), thresholdFigure());
  console.error(`Wrote Figure 3 to ${file}.`);
}
