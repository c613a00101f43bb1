/** `report.html`: the views, their data, their script and their style, in one file. @module */
import { createHash } from "node:crypto";
import { describeFit } from "../log/mod.ts";
import { printable } from "../text/mod.ts";
import { axesOf } from "./axes.ts";
import { showChanges } from "./changes.ts";
import { thinned } from "./curve.ts";
import { packPlans } from "./downloads.ts";
import { excerptOf } from "./excerpt.ts";
import { factsOf, isFitPoor, leadingCell } from "./facts.ts";
import type { ReportInput } from "./input.ts";
import {
  type Content,
  Markup,
  markup,
  openingState,
  type PageData,
  settingsOf,
  STYLE,
  varyingAxes,
  VIEWS,
} from "./page/mod.ts";
import { rowsFor, showPlans } from "./plans.ts";
import { reviewOf, showActed } from "./review.ts";
import pageScript from "./script.min.js" with { type: "text" };
import { glossarySection, pageHeader, runSection } from "./surround.ts";

/** What figures are drawn for until the script has measured the page. They shrink to fit. */
const STATIC_WIDTH = 440;

/** The page's data, and a line about each failed cell. */
async function digest(whole: ReportInput): Promise<{ data: PageData; failures: string[] }> {
  const leading = whole.results.cells.length > 0 ? [leadingCell(whole.results.cells)] : [];
  const input = excerptOf(whole, leading[0]);
  const { cells, failed, log, asOf, acted, graph: { synthetic } } = input.results;
  const { axes, places } = axesOf([...cells, ...failed].map((cell) => cell.parameters));
  const { drawings, shown } = showPlans(input, leading[0]);
  const { since, byCell } = input.changes ? showChanges(input.changes, input) : {};
  const files = await packPlans(new Set([...leading, ...cells]), input.planText);
  const pageCells = cells.map((cell, i) => ({
    ...factsOf(cell),
    ...shown.get(cell.id),
    place: places[i],
    curve: cell.curve && thinned(cell.curve, cell === leading[0] ? 1 : cells.length),
    review: input.queues?.has(cell.id)
      ? reviewOf(
        input.queues.get(cell.id)!,
        rowsFor(cell === leading[0], cells.length),
        cells.length,
      )
      : undefined,
    file: files.get(cell.id),
    change: byCell?.get(cell.id),
  }));
  const lost = failed.map(({ id }, i) => ({ id, place: places[cells.length + i] }));
  const varying = varyingAxes({ axes }, [...pageCells, ...lost]);
  const onLog = log && {
    fit: describeFit(log).join(" "),
    isFitPoor: isFitPoor(input.results),
    asOf,
    acted: acted && showActed(acted),
  };
  const opening = cells.indexOf(leading[0]);
  return {
    data: {
      formatVersion: 2,
      synthetic,
      axes,
      cells: pageCells,
      opening,
      drawings,
      since,
      ...onLog,
    },
    failures: lost.map((cell) => settingsOf({ axes }, cell, varying) || cell.id),
  };
}

/** JSON that cannot end its script element, with printable text and numbers no finer than needed. */
function embedded(data: PageData): string {
  const plain = (_: string, value: unknown) => {
    if (typeof value === "string") return printable(value);
    const isLong = typeof value === "number" && !Number.isInteger(value);
    return isLong ? Number(value.toPrecision(8)) : value;
  };
  return JSON.stringify(data, plain).replaceAll("<", "\\u003c");
}

/** Nothing may load or run but the page's own script and style. */
function securityPolicy(script: string, styles: string): Markup {
  const hash = (text: string) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  return new Markup(
    `default-src 'none'; script-src ${hash(script)}; style-src ${hash(styles)}; img-src data:; ` +
      "base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'; trusted-types views",
  );
}

function openingViews(data: PageData): Content {
  if (data.cells.length === 0) return markup`<h2 class="headline">No cell was finished.</h2>`;
  // With scripts off, no button could show the rest of a list.
  const state = { ...openingState(data, STATIC_WIDTH), isWhole: true };
  return Object.entries(VIEWS).map(([id, view]) =>
    markup`<section id="${id}">${view(state)}</section>`
  );
}

/**
 * One self-contained page, which makes no request and reads with scripts off. Its size grows with
 * the number of cells that it holds, and not with the size of the graph.
 */
export async function renderReport(input: ReportInput): Promise<string> {
  const { results, usage, config, notes = [] } = input;
  const { data, failures } = await digest(input);
  const json = embedded(data);
  // A browser turns CRLF into LF before it hashes, and git on Windows checks files out with CRLF.
  const [script, styles] = [data.cells.length > 0 ? pageScript : "", STYLE]
    .map((text) => text.replaceAll("\r\n", "\n"));
  return markup`<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${securityPolicy(script, styles)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${printable(results.name)} · Firebreak report</title><link rel="icon" href="data:,">
<style>${new Markup(styles)}</style></head>
<body>${pageHeader(results, data.cells.length, failures, notes)}
<main>${openingViews(JSON.parse(json))}${
    runSection(usage, config, notes)
  }${glossarySection()}</main>
<footer>Made by Firebreak, on the stochastic interdiction model of Moug and Shen.</footer>
<script type="application/json" id="data">${new Markup(json)}</script>
<script type="module">${new Markup(script)}</script></body></html>
`.text;
}
