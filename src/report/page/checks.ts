/** The plan against other methods' plans, and against the user graph. @module */
import type { AuditDraws, Score } from "../../pipeline/mod.ts";
import { cellSettings } from "./answer.ts";
import { barChart } from "./bar_chart.ts";
import { COLOURS, halfWidth, saveable, subtitleOf } from "./figure.ts";
import { amount, counted, percent } from "./format.ts";
import { familyOf, settingsOf, valueOn, varyingAxes } from "./grid.ts";
import { type Content, markup } from "./markup.ts";
import type { Cell, State } from "./types.ts";

function verdict([best, next]: readonly Cell[], nameOf: (cell: Cell) => string): string {
  if (best.prevented.low <= next.prevented.high) {
    return `Methods ${nameOf(best)} and ${nameOf(next)} lead here. Their intervals overlap, so ` +
      "any difference between them may be chance.";
  }
  const lead = best.prevented.mean - next.prevented.mean;
  return `Method ${nameOf(best)} does best here, and spares ${counted(lead, "target")} more than ` +
    `${nameOf(next)}. Their intervals do not overlap.`;
}

/** Every method that was run with the picked cell's budgets and assumptions. */
export function methodsView(state: State): Content {
  const { data, cell } = state;
  const cells = familyOf(data, cell, ["method"])
    .sort((a, b) => b.prevented.mean - a.prevented.mean);
  if (cells.length < 2) return false;
  const method = (one: Cell) => valueOn(data, one, "method");
  const others = varyingAxes(data, data.cells).filter(({ name }) => name !== "method");
  const subtitle = subtitleOf(state, settingsOf(data, cell, others), "with 95% intervals");
  const chart = barChart(
    { title: "Expected targets spared, by method", subtitle, width: halfWidth(state) },
    cells.map((one) => ({
      label: method(one).label,
      value: one.prevented,
      colour: one === cell ? COLOURS.plan : COLOURS.baseline,
    })),
  );
  const terms = cells.map(method)
    .map(({ label, phrase }) => markup`<dt>${label}</dt><dd>${phrase}</dd>`);
  return markup`<h2>Against other methods</h2><div class="pair"><div>
    <p>${verdict(cells, (one) => method(one).label)}</p><dl class="terms">${terms}</dl></div>
    ${saveable("methods", chart)}</div>`;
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
  const rows = scores.map(({ label, baseline, reached, deviation }) =>
    markup`<tr><td class="words">${label}</td><td>${amount(baseline.mean)}</td>
      <td>${amount(reached.mean)}</td>
      <td>${deviation !== null && deviation > 0 && "+"}${percent(deviation)}</td></tr>`
  );
  const subtitle = subtitleOf(state, cellSettings(state), "with 95% intervals");
  const chart = barChart(
    { title: "Expected targets spared, by model", subtitle, width: halfWidth(state) },
    scores.map(({ label, prevented }, i) => ({
      label,
      value: prevented,
      colour: i === 0 ? COLOURS.plan : COLOURS.sky,
    })),
  );
  return markup`<h2>Audit on the user graph</h2>
    <p>The plan was chosen on communities. Here it is scored on the users themselves, in three
    ways: with the arcs between two communities sharing one draw (tied), with each of those arcs
    drawn by itself, and with the arcs inside communities drawn too. Deviation compares the reach
    with the community model's. The lower bound holds for the community model only.</p>
    <div class="pair"><div class="scroll"><table><thead><tr><th class="words">Model</th>
    <th>No plan</th><th>Reached</th><th>Deviation</th></tr></thead><tbody>${rows}</tbody></table>
    </div>${saveable("audit", chart)}</div>`;
}
