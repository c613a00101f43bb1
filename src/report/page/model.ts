/** What the model says of the plan: how near the best it is, and how bad a bad day is. @module */
import { type Bar, barFigure } from "./bar_chart.ts";
import { leastCaptured, nearBest, reachedTitle } from "./claims.ts";
import { COLOURS } from "./figure.ts";
import { alike, amount, percent } from "./format.ts";
import { valueOn } from "./grid.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import type { AxisName, Cell, State } from "./types.ts";

/** Below this floor under `captured`, the page says what the rest may be. */
const LOOSE = 0.9;

function howGood(cell: Cell): string {
  const { gap, samples, robust, cvar } = cell, { lowerBound } = cvar ?? cell;
  if (!lowerBound || !samples) return nearBest(cell);
  const rest = !robust && leastCaptured(cell)! < LOOSE
    ? " The rest may be a better plan, or only a loose bound."
    : "";
  const floor = `${nearBest(cell)}${rest} The best plan would still let the news reach at least ` +
    amount(lowerBound.low);
  if (!gap) return `${floor} in those scenarios.`;
  return `${floor}. The gap to the lower bound is about ${percent(gap.estimate)}, and at most ` +
    `${percent(gap.high)}.`;
}

function assumptions({ data, cell }: State): string {
  const phrase = (name: AxisName) => valueOn(data, cell, name).phrase;
  const { block = 0, throttle = 0, suspend = 0 } = cell.plan?.taken ?? {};
  if (cell.horizon) {
    const delay = valueOn(data, cell, "delay"), weight = valueOn(data, cell, "collateralWeight");
    return [
      `The next ${cell.horizon} will follow from the shares so far as earlier windows did.`,
      `A story is known to be harmful ${
        delay.amount ? `${delay.label} after its first row` : "at once"
      }.`,
      cell.scope.includes("benign") && `One benign share lost counts as ${weight.label} harmful.`,
      throttle > 0 && `${phrase("accountAction")} ${phrase("success")}`,
      suspend > 0 && phrase("suspension"),
    ].filter(Boolean).join(" ");
  }
  return [
    `The news starts from ${phrase("sources")}; the targets are ${phrase("targets")}.`,
    phrase("disbelief"),
    phrase("diffusion"),
    throttle > 0 && phrase("accountAction"),
    block + throttle > 0 && phrase("success"),
    suspend > 0 && phrase("suspension"),
    cell.model !== "user" && `${phrase("level")} ${phrase("coupling")}`,
  ].filter(Boolean).join(" ");
}

function badDays({ percentiles }: Cell): Content {
  if (!percentiles) return false;
  const format = alike([percentiles.baseline, percentiles.reached].flatMap(Object.values));
  const row = (label: string, { median, p95, p99 }: typeof percentiles.reached) =>
    markup`<tr><td class="words">${label}</td>${
      [median, p95, p99].map((reach) => markup`<td>${format(reach)}</td>`)
    }</tr>`;
  return markup`<h3>How bad is a bad day?</h3><table id="percentiles"><thead><tr>
    <th class="words">Targets reached</th><th>Median</th><th>Worst 1 in 20</th>
    <th>Worst 1 in 100</th></tr></thead><tbody>${row("No plan", percentiles.baseline)}
    ${row("This plan", percentiles.reached)}</tbody></table>`;
}

function reachFigure(state: State): Markup {
  const { baseline, reached, lowerBound, samples, horizon } = state.cell;
  const bars: Bar[] = [
    { label: "No plan", value: baseline, colour: COLOURS.baseline },
    { label: "This plan", value: reached, colour: COLOURS.plan },
  ];
  if (lowerBound) bars.push({ label: "Lower bound", value: lowerBound, colour: COLOURS.bound });
  const note = horizon ? "a forecast" : samples ? undefined : "exact";
  return barFigure(state, "reach", bars, { title: reachedTitle(state.cell), note });
}

/** Where most reach is unavoidable, the bars of reach look alike. These two do not. */
function preventedFigure(state: State): Content {
  const { prevented, preventable, samples } = state.cell;
  if (!samples || !preventable?.mean) return false;
  const bars = [
    { label: "This plan", value: prevented, colour: COLOURS.plan },
    { label: "Upper bound", value: preventable, colour: COLOURS.bound },
  ];
  return barFigure(state, "prevented", bars, { title: "Expected reach prevented" });
}

/** The model's assumptions, and what follows from them. */
export function modelView(state: State): Markup {
  const fit = state.cell.basis === "log" && !state.cell.horizon && state.data.fit;
  return markup`<h2>Within the model</h2><div class="pair"><div>
    <h3>What does it assume?</h3><p>${assumptions(state)}</p>${
    fit && markup`<h3>How well does it fit the log?</h3><p>${fit}</p>`
  }
    <h3>Could another plan do better?</h3><p>${howGood(state.cell)}</p>${badDays(state.cell)}
    </div><div class="stack">${reachFigure(state)}${preventedFigure(state)}</div></div>`;
}
