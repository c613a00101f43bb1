/** The plan against other methods' plans, and against the user graph. @module */
import type { AuditDraws, Score } from "../../pipeline/mod.ts";
import type { Estimate } from "../../saa/mod.ts";
import { barFigure } from "./bar_chart.ts";
import { points, preventedBy } from "./claims.ts";
import { COLOURS } from "./figure.ts";
import { alike, amount, percent, span } from "./format.ts";
import { cellSettings, familyOf, valueOn } from "./grid.ts";
import { type Content, markup } from "./markup.ts";
import type { Cell, State } from "./types.ts";

/** Stories differ far more than methods do, so intervals that overlap would prove nothing here. */
function differences(methods: readonly { label: string; one: Cell }[]): Content {
  const rows = methods.map(({ label, one }) => {
    const { advantage } = one.backtest!.rival;
    return markup`<tr><td class="words">${label}</td><td>${points(advantage.mean)}</td>
      <td>${span(advantage, points)}</td></tr>`;
  });
  return markup`<p>Each method planned on earlier rows, and was replayed on the same later shares.
    Its paired difference is what it prevented less what picking the most reshared accounts did at
    their best lookback, in percentage points. An interval that includes 0 leaves open which is
    better.</p>
    <table id="differences"><thead><tr><th class="words">Method</th><th>Paired difference</th>
    <th>95% interval</th></tr></thead><tbody>${rows}</tbody></table>`;
}

function verdict([best, next]: readonly { label: string; value: Estimate }[]): string {
  return best.value.low <= next.value.high
    ? `Methods ${best.label} and ${next.label} lead here. Their intervals overlap, so any ` +
      "difference between them may be chance."
    : `Method ${best.label} does best here. Its interval lies above that of the next, ${next.label}.`;
}

/** Every method that was run with the picked cell's budgets and assumptions: replayed, if all were. */
export function methodsView(state: State): Content {
  const { data, cell } = state;
  const cells = familyOf(data, cell, ["method"]);
  if (cells.length < 2) return false;
  const isReplayed = cells.every((one) => one.backtest);
  const bars = cells.map((one) => ({
    ...valueOn(data, one, "method"),
    value: isReplayed ? one.backtest!.prevented : one.prevented,
    one,
    lost: one.backtest?.collateral,
    colour: one === cell ? COLOURS.plan : COLOURS.baseline,
  })).sort((a, b) => b.value.mean - a.value.mean);
  const replayed = cell.horizon ? "Harmful shares prevented" : "Shares prevented in later stories";

  const figure = barFigure(state, "methods", bars, {
    ...isReplayed ? { title: `${replayed}, by method` } : preventedBy("method", cell),
    settings: cellSettings(state, "method"),
    format: isReplayed ? percent : amount,
  });
  const lost = bars.flatMap(({ lost, ...bar }) => lost ? { ...bar, value: lost } : []);
  const collateral = isReplayed && lost.length > 0 && barFigure(state, "methods-collateral", lost, {
    title: "Benign shares lost, by method",
    settings: cellSettings(state, "method"),
    format: percent,
  });
  const terms = bars.map(({ label, phrase }) => markup`<dt>${label}</dt><dd>${phrase}</dd>`);
  return markup`<h2>Against other methods</h2><div class="pair"><div>
    ${
    isReplayed ? differences(bars) : markup`<p>${verdict(bars)}</p>`
  }<dl class="terms">${terms}</dl></div>
    ${collateral ? markup`<div class="stack">${figure}${collateral}</div>` : figure}</div>`;
}

const DRAW_LABELS: Readonly<Record<AuditDraws, string>> = {
  tied: "Users, tied draws",
  independentBetween: "Users, independent between",
  independentEverywhere: "Users, all independent",
};

/** A community plan's scores on the user graph: section 6.2 of Moug and Shen. */
export function auditView(state: State): Content {
  const { cell } = state;
  if (!cell.audit) return false;
  const scores: (Score & { label: string; deviation: number | null })[] = [
    { ...cell, label: "Community model", deviation: null },
    ...Object.entries(DRAW_LABELS)
      .map(([draws, label]) => ({ ...cell.audit![draws as AuditDraws], label })),
  ];
  const reach = alike(scores.flatMap(({ baseline, reached }) => [baseline.mean, reached.mean]));
  const fraction = alike(scores.map(({ deviation }) => deviation), percent);
  const rows = scores.map(({ label, baseline, reached, deviation }) =>
    markup`<tr><td class="words">${label}</td><td>${reach(baseline.mean)}</td>
      <td>${reach(reached.mean)}</td>
      <td>${deviation !== null && deviation > 0 && "+"}${fraction(deviation)}</td></tr>`
  );
  const bars = scores.map(({ label, prevented }, i) => (
    { label, value: prevented, colour: i === 0 ? COLOURS.plan : COLOURS.sky }
  ));
  const figure = barFigure(state, "audit", bars, { title: "Expected reach prevented, by model" });
  return markup`<h2>Audit on the user graph</h2>
    <p>The plan was chosen on communities. Here it is scored on the users themselves, in three
    ways: with the arcs between two communities sharing one draw (tied), with each of those arcs
    drawn by itself, and with the arcs inside communities drawn too. Deviation compares the reach
    with the community model's. The lower bound holds for the community model only.</p>
    <div class="pair"><div><table><thead><tr><th class="words">Model</th>
    <th>No plan</th><th>Reached</th><th>Deviation</th></tr></thead><tbody>${rows}</tbody></table>
    </div>${figure}</div>`;
}
