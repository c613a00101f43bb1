import type { LiteralModel } from "./model.ts";

/** What an exported file says about its model. */
export interface ExportOptions {
  /** Each node's user id or community label. With them, a comment says what each x stands for. */
  readonly labels?: readonly string[];
}

/** Keeps a comment with two labels within the 560 characters that CPLEX reads of a line. */
const LONGEST_LABEL = 200;

/** The comments at the top of a file, each starting with the format's `mark`. */
export function* preamble(
  model: LiteralModel,
  { labels }: ExportOptions,
  mark: string,
): Generator<string> {
  yield `${mark} Firebreak: Moug and Shen's interdiction model. Format version 1.`;
  yield `${mark} The objective is the mean number of targets reached. Scenarios: ${model.scenarios}.`;
  yield `${mark} x_I_J = 1 blocks the arc from node I to node J. x_s_J = 1 suspends source J.`;
  const onAccount = model.decisions.find(({ budget }) => budget === "accounts");
  if (onAccount) yield `${mark} x_a_J = 1 pays the account budget to ${onAccount.action} node J.`;
  yield `${mark} The names of h, w, z and their rows end with the number of their scenario.`;
  if (!labels) return;
  for (const { name, action, from, to } of model.decisions) {
    const tail = action === "block" ? `${quoted(labels[from])} -> ` : "";
    yield `${mark} ${name}: ${action} ${tail}${quoted(labels[to])}`;
  }
}

/** A JSON string in printable ASCII, so that no id can end its comment or upset a reader. */
function quoted(label: string): string {
  const escaped = label.replace(
    /[^ -~]|["\\]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  if (escaped.length <= LONGEST_LABEL) return `"${escaped}"`;
  return `"${escaped.slice(0, LONGEST_LABEL).replace(/\\\w{0,4}$/, "")}"...`;
}

/** The name of a column in one scenario. */
export function columnName(model: LiteralModel, column: number, scenario: number): string {
  const { decisions, variables } = model;
  if (column < decisions.length) return decisions[column].name;
  return `${variables[column - decisions.length]}_${scenario}`;
}
