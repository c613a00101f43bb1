/** The top of the page: what to do, what it buys, and how far to trust that. @module */
import { caveat, fractionPrevented, headline, NO_EVIDENCE, stepRegained } from "./claims.ts";
import { changeInBrief } from "./changes.ts";
import { inBrief, POOR_FIT } from "./evidence.ts";
import { COLOURS } from "./figure.ts";
import { alike, amount, capitalised, clipped, counted, percent } from "./format.ts";
import { placeOn } from "./grid.ts";
import { flagsMarkup, hasList, isReviewed, preventsTitle, stepMarkup } from "./list.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import { howSure } from "./trust.ts";
import type { Cell, State, Step } from "./types.ts";

/** Keeps one cell from passing for the whole grid. Other methods are there to be beaten. */
function amongCells({ data, cell }: State): Content {
  if (data.cells.length < 2) return false;
  const method = placeOn(data, cell, "method");
  const fractions = data.cells.filter((one) => placeOn(data, one, "method") === method)
    .flatMap((one) => cell.backtest ? one.backtest?.prevented.mean ?? [] : fractionPrevented(one))
    .sort((a, b) => a - b);
  const among = fractions.length < data.cells.length ? "With this method" : "Across them";
  const range = `from ${percent(fractions[0])} to ${percent(fractions.at(-1)!)}`;
  const outcome = cell.backtest ? `replays gave ${range}` : `plans prevent ${range} of the reach`;
  return markup`<p class="small">This is one of ${amount(data.cells.length)} plans, each for its own
    budget, method or assumptions.${
    fractions[0] < fractions.at(-1)! && ` ${among}, ${outcome}.`
  }</p>`;
}

function stepRow(step: Step, rank: number, cell: Cell): Markup {
  const tag = step.agreed && markup` <span class="tag">every world</span>`;
  const account = isReviewed(step, cell) &&
    cell.review!.accounts.find(({ user }) => user === step.on.id);
  const evidence = account &&
    markup`${flagsMarkup(account)}<small class="ends">${inBrief(account)}</small>`;
  const capped = ({ regained }: Step) => Math.min(regained, cell.prevented.mean);
  const format = alike(cell.plan!.steps.map(capped));
  const length = 48 * capped(step) / (capped(cell.plan!.steps[0]) || 1);
  return markup`<tr><td class="rank">${rank + 1}</td>
    <td class="words">${stepMarkup(step, cell, tag)}${evidence}</td><td>${
    stepRegained(step, cell, format)
  }</td>
    <td class="meter"><svg width="48" height="10" aria-hidden="true"><rect height="10" rx="2"
      width="${length}" fill="${COLOURS.action}"/></svg></td></tr>`;
}

function regainedOf({ horizon, basis }: Cell): string {
  if (horizon) return `harmful shares the forecast expects in ${horizon}`;
  return `targets the model expects ${basis === "log" ? "a story" : "the news"} to reach`;
}

function whatToDo(cell: Cell): Content {
  if (!cell.plan?.actions) return false;
  const { steps, stepsInAll, taken } = cell.plan;
  const rows = taken.block + taken.suspend + taken.throttle;
  const isSummed = steps.some(({ count }) => count > 1);
  const isQueue = taken.block === 0 && isReviewed(steps[0], cell);
  const noun = isQueue ? "account" : "step";
  const { review } = cell;
  return markup`<div><h3>${isQueue ? "Accounts to review" : "What to do"}</h3>
    <table id="actions"><thead><tr><td></td><th class="words">${
    steps.length < stepsInAll
      ? `The top ${steps.length} of ${counted(stepsInAll, noun)}`
      : capitalised(noun)
  }</th><th>${preventsTitle(cell)}</th><td class="meter"></td></tr></thead>
    <tbody>${steps.map((step, rank) => stepRow(step, rank, cell))}</tbody></table>${
    hasList(cell) &&
    markup`<p><a href="#list">Read and search the whole list${
      isQueue && ", with the evidence"
    }</a></p>`
  }
    <p><a class="button" id="download" href="plans/${cell.id}.csv" download="${cell.id}.csv"
      >Download the whole plan</a> <small>${counted(rows, "row")} of CSV${
    !cell.file && markup`, from the folder <code>plans</code> beside this page`
  }</small></p>
    ${cell.model === "user" && markup`<p><b>${NO_EVIDENCE}</b></p>`}
    <p class="small">Each figure is how many more ${regainedOf(cell)} if that
    ${noun} alone is dropped${isSummed && "; for several blocks, at most that"}. ${
    capitalised(noun)
  }s back each other
    up, so the figures do not add up.${
    review?.benign !== undefined &&
    ` The whole list is forecast to stop ${amount(cell.prevented.mean)} harmful shares and ` +
      `${amount(review.benign)} benign ones. The benign forecast tends to run low.`
  }${
    cell.model !== "user" && markup` <code>communities.csv</code> lists each community's users.`
  }</p></div>`;
}

function unknownCell({ unknown }: State): Content {
  return unknown && markup`<p class="notice grave" id="unknown" role="alert">The link names the cell
    <code>${
    clipped(unknown, 100)
  }</code>, which this page does not hold. <b>The plan below is another
    one</b>, that of the opening cell. <code>summary.csv</code> lists the run's cells.</p>`;
}

/** The answer for the picked cell. */
export function answerView(state: State): Markup {
  const { cell, data } = state;
  const isFitPoor = data.isFitPoor && cell.basis === "log" && !cell.horizon;
  const notes = isFitPoor ? [POOR_FIT, ...cell.notes] : cell.notes;
  const pieces = headline(cell, cell.plan?.taken)
    .map((piece, i) => i % 2 ? markup`<strong>${piece}</strong>` : piece);
  return markup`${
    unknownCell(state)
  }<h2 class="headline" id="headline" tabindex="-1">${pieces}</h2><p class="lede">${
    caveat(cell)
  }</p>
    ${changeInBrief(state)}${amongCells(state)}${
    notes.length > 0 &&
    markup`<ul class="notice">${notes.map((note) => markup`<li>${note}</li>`)}</ul>`
  }<div class="pair">${whatToDo(cell)}${howSure(state)}</div>`;
}
