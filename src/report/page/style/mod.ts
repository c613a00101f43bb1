/** The page's style sheet, with its light and dark colours. Print is always light. @module */
import { COLOURS } from "../figure.ts";
import controls from "./controls.css" with { type: "text" };
import list from "./list.css" with { type: "text" };
import page from "./page.css" with { type: "text" };
import print from "./print.css" with { type: "text" };
import tables from "./tables.css" with { type: "text" };

const DARK: typeof COLOURS = {
  paper: "#14181f",
  ink: "#e8ecf1",
  muted: "#a6b0bd",
  rule: "#2e3642",
  baseline: "#828d9a",
  plan: "#3a97d8",
  bound: "#1fb88c",
  action: "#f27f2e",
  orange: "#ecb533",
  purple: "#d98cb8",
  sky: "#9bd8f8",
  node: "#6f7c8c",
  cutOff: "#6db8e3",
  edge: "#3d4756",
};

/** The style sheets' variables, light and then dark. */
const VARIABLES = {
  paper: [COLOURS.paper, DARK.paper],
  ink: [COLOURS.ink, DARK.ink],
  muted: [COLOURS.muted, DARK.muted],
  rule: [COLOURS.rule, DARK.rule],
  edge: ["#aab3be", "#66717f"],
  wash: ["#f5f7f9", "#1d232c"],
  plan: ["#0069a5", "#6cb8ec"],
  action: ["#b44f00", "#f5975a"],
  notice: ["#fdf6e5", "#332a12"],
  grave: ["#fcece0", "#3b2213"],
  tag: ["#dff3ec", "#163a30"],
  picked: ["#e6f1f7", "#182c3c"],
};

function variables(theme: number): string {
  return Object.entries(VARIABLES).map(([name, values]) => `--${name}: ${values[theme]};`).join("");
}

/** A figure holds its light colours as attributes, so it saves light. These rules override them. */
const darkFigures = (Object.keys(DARK) as (keyof typeof DARK)[]).flatMap((name) =>
  ["fill", "stroke"].map((paint) => `[${paint}="${COLOURS[name]}"] { ${paint}: ${DARK[name]}; }`)
);

const theme = `:root { ${variables(0)} color-scheme: only light; }
@media screen and (prefers-color-scheme: dark) {
:root { ${variables(1)} color-scheme: dark; }
${darkFigures.join("\n")}
}`;

export const STYLE: string = [theme, page, controls, tables, list, print].join("\n");
