/**
 * The sections of the page that depend on what the reader has picked. Each is a pure function from
 * the state to markup. The reducer runs them once, so the report reads with scripts off; the
 * browser runs them again for another cell or another width.
 *
 * @module
 */
import { actedView } from "./acted.ts";
import { answerView } from "./answer.ts";
import { badDaysView } from "./bad_days.ts";
import { budgetView } from "./budget.ts";
import { changesView } from "./changes.ts";
import { auditView, methodsView } from "./checks.ts";
import { gainsView } from "./gains.ts";
import { placeOn, varyingAxes } from "./grid.ts";
import { listView, rowsView } from "./list.ts";
import { type Content, markup } from "./markup.ts";
import { modelView } from "./model.ts";
import { planView } from "./plan.ts";
import { tableView } from "./table.ts";
import type { PageData, State } from "./types.ts";
import { worldsView } from "./worlds.ts";

/** A menu for each axis that varies. */
function pickerView({ data, cell }: State): Content {
  return varyingAxes(data, data.cells).map(({ name, title, values }) => {
    const finished = new Set(data.cells.map((one) => placeOn(data, one, name)));
    const picked = placeOn(data, cell, name);
    const options = values.map(({ label }, i) =>
      markup`<option value="${i}" ${i === picked && markup`selected`} ${
        !finished.has(i) && markup`disabled`
      }>${label}</option>`
    );
    return markup`<label>${title}<select id="pick-${name}" name="${name}">${options}</select></label>`;
  });
}

/** Each view under the id of the element that it fills, from the top of the page down. */
export const VIEWS: Readonly<Record<string, (state: State) => Content>> = {
  picker: pickerView,
  answer: answerView,
  list: listView,
  rows: rowsView,
  gains: gainsView,
  acted: actedView,
  changes: changesView,
  "bad-days": badDaysView,
  worlds: worldsView,
  audit: auditView,
  methods: methodsView,
  budget: budgetView,
  model: modelView,
  plan: planView,
  table: tableView,
};

/** How the page opens. The run must have a finished cell. */
export function openingState(data: PageData, width: number): State {
  return { data, cell: data.cells[data.opening], width, row: 0 };
}
