/** The plan on its graph. @module */
import { saveable, subtitleOf } from "./figure.ts";
import { amount, counted } from "./format.ts";
import { cellSettings } from "./grid.ts";
import { type Content, markup } from "./markup.ts";
import { networkChart } from "./network_chart.ts";
import type { State } from "./types.ts";

const WIDEST_DRAWING = 860;

/** The drawing, with a subtitle that says what it leaves out. */
export function planView(state: State): Content {
  const { drawn: plan, plan: listed, model } = state.cell;
  if (!plan || !listed) return false;
  const level = model === "user" ? model : "community";
  const drawing = state.data.drawings[plan.drawing];
  const drawn = plan.blocked.length + plan.suspended.length + plan.throttled.length;
  const isWhole = drawing.labels.length === drawing.total;
  const subtitle = subtitleOf(
    state,
    cellSettings(state),
    isWhole ? "" : `${amount(drawing.labels.length)} of ${counted(drawing.total, level)} drawn`,
    drawn < listed.actions ? `${amount(drawn)} of ${counted(listed.actions, "action")} drawn` : "",
    `larger dots have more ${level === "community" ? "users" : "arcs out"}`,
  );
  const title = isWhole ? `The plan on the ${level} graph` : "The plan's neighbourhood";
  const width = Math.min(state.width, WIDEST_DRAWING);
  return markup`<h2>Where the plan acts</h2><div class="pair">${
    saveable("plan", networkChart({ title, subtitle, width, drawing, plan, level }))
  }</div>`;
}
