/** What changed since the last run of this name. @module */
import { type Bar, barFigure } from "./bar_chart.ts";
import { preventedBy } from "./claims.ts";
import { leftByAction } from "./evidence.ts";
import { COLOURS } from "./figure.ts";
import { amount, capitalised, counted } from "./format.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import type { Cell, Change, State } from "./types.ts";

function changedRows(title: string, { count, top }: Change["added"], cell: Cell): Content {
  const items = top.map(([action, from, to]) =>
    markup`<li>${(to || !cell.review) && `${capitalised(action)} `}<bdi>${from}</bdi>${
      to && markup` → <bdi>${to}</bdi>`
    }</li>`
  );
  return top.length > 0 &&
    markup`<h3>${title}</h3><ul>${items}${
      count > top.length && markup`<li>and ${amount(count - top.length)} more</li>`
    }</ul>`;
}

function onOldPlan({ prevented, horizon }: Cell, { oldPlan, acted }: Change): Content {
  if (acted > 0) {
    return markup`<p>An account under action takes no place in a plan, and is not expected to
      spread anything. So today's figures count only what is left to prevent.</p>`;
  }
  if (!oldPlan) return false;
  const gone = oldPlan.missing > 0 &&
    ` That leaves out ${counted(oldPlan.missing, "row")} whose user or arc is gone.`;
  const what = horizon ? "harmful shares by today's forecast" : "targets on today's network";
  return markup`<p>Keeping the earlier plan would prevent ${amount(oldPlan.prevented.mean)}
    ${what}, where the new one prevents ${amount(prevented.mean)}.${gone}</p>`;
}

function changeFigure(state: State, { prevented, oldPlan, acted }: Change): Markup {
  const bars: Bar[] = [
    { label: "Earlier plan, then", value: prevented, colour: COLOURS.baseline },
    oldPlan && acted === 0
      ? { label: "Earlier plan, today", value: oldPlan.prevented, colour: COLOURS.sky }
      : null,
    { label: "This plan", value: state.cell.prevented, colour: COLOURS.plan },
  ].filter((bar) => bar !== null);
  return barFigure(state, "changes", bars, preventedBy("run", state.cell));
}

function rowsChanged({ kept, added, dropped, acted }: Change, { review, edgeCost }: Cell): string {
  if (added.count + dropped.count + acted === 0) return "The plan is the same.";
  const noun = review && edgeCost === 0 ? "account" : "row";
  return `The plan keeps ${counted(kept, noun)}, adds ${amount(added.count)} and drops ` +
    `${amount(dropped.count + acted)}.${acted > 0 ? ` ${leftByAction(acted)}` : ""}`;
}

/** For the top of the page. */
export function changeInBrief({ cell }: State): Content {
  return cell.change &&
    markup`<p id="changed"><b>Since the last run.</b> ${rowsChanged(cell.change, cell)}</p>`;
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
  const { added, dropped } = change, rows = rowsChanged(change, cell);
  const [then, today] = [change.baseline, cell.baseline.mean].map(amount);
  const unplanned = cell.horizon
    ? `With no plan, the forecast was ${then} harmful shares then, and is ${today} today.`
    : `With no plan, the news reached ${then} targets then, and reaches ${today} today.`;
  return markup`${opening}<div class="pair"><div><p><b>${rows}</b> ${unplanned}
    <code>changes.json</code> has more.</p>${onOldPlan(cell, change)}${
    changedRows("Added", added, cell)
  }${changedRows("Dropped", dropped, cell)}</div>${changeFigure(state, change)}</div>`;
}
