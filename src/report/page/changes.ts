/** What changed since the last run of this name. @module */
import { type Bar, barFigure } from "./bar_chart.ts";
import { preventedBy } from "./claims.ts";
import { COLOURS } from "./figure.ts";
import { amount, capitalised, counted } from "./format.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import type { Cell, Change, State } from "./types.ts";

function changedRows(title: string, { count, top }: Change["added"]): Content {
  const items = top.map(([action, from, to]) =>
    markup`<li>${capitalised(action)} <bdi>${from}</bdi>${to && markup` → <bdi>${to}</bdi>`}</li>`
  );
  return top.length > 0 &&
    markup`<h3>${title}</h3><ul>${items}${
      count > top.length && markup`<li>and ${amount(count - top.length)} more</li>`
    }</ul>`;
}

function onOldPlan({ prevented, horizon }: Cell, { oldPlan }: Change): Content {
  if (!oldPlan) return false;
  const gone = oldPlan.missing > 0 &&
    ` That leaves out ${counted(oldPlan.missing, "row")} whose user or arc is gone.`;
  const what = horizon ? "harmful shares by today's forecast" : "targets on today's network";
  return markup`<p>Keeping the earlier plan would prevent ${amount(oldPlan.prevented.mean)}
    ${what}, where the new one prevents ${amount(prevented.mean)}.${gone}</p>`;
}

function changeFigure(state: State, { prevented, oldPlan }: Change): Markup {
  const bars: Bar[] = [
    { label: "Earlier plan, then", value: prevented, colour: COLOURS.baseline },
    oldPlan && { label: "Earlier plan, today", value: oldPlan.prevented, colour: COLOURS.sky },
    { label: "This plan", value: state.cell.prevented, colour: COLOURS.plan },
  ].filter((bar) => bar !== null);
  return barFigure(state, "changes", bars, preventedBy("run", state.cell));
}

/** Which actions came and went, how the figures moved, and what the earlier plan would give. */
export function changesView(state: State): Content {
  const { data: { since }, cell } = state;
  if (!since) return false;
  const opening = markup`<h2>Since the last run</h2><p>The last run${
    since.run && markup`, <code>${since.run}</code>,`
  } had ${counted(since.users, "user")} and ${counted(since.arcs, "arc")}. ${
    since.notes.join(" ")
  }</p>`;
  const { change } = cell;
  if (!change) return markup`${opening}<p>It had no cell with these settings.</p>`;
  const { kept, added, dropped } = change;
  const rows = added.count + dropped.count === 0
    ? "The plan is the same."
    : `The plan keeps ${counted(kept, "row")}, adds ${amount(added.count)} and drops ` +
      `${amount(dropped.count)}.`;
  const [then, today] = [change.baseline, cell.baseline.mean].map(amount);
  const unplanned = cell.horizon
    ? `With no plan, the forecast was ${then} harmful shares then, and is ${today} today.`
    : `With no plan, the news reached ${then} targets then, and reaches ${today} today.`;
  return markup`${opening}<div class="pair"><div><p><b>${rows}</b> ${unplanned}
    <code>changes.json</code> has more.</p>${onOldPlan(cell, change)}${
    changedRows("Added", added)
  }${changedRows("Dropped", dropped)}</div>${changeFigure(state, change)}</div>`;
}
