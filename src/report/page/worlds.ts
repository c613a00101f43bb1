/** The plan under other assumptions. @module */
import { barFigure } from "./bar_chart.ts";
import { leastShare } from "./claims.ts";
import { COLOURS } from "./figure.ts";
import { alike, amount, counted, percent } from "./format.ts";
import { familyOf } from "./grid.ts";
import { stepMarkup } from "./list.ts";
import { type Content, markup } from "./markup.ts";
import type { Cell, State } from "./types.ts";

/** A twin's least share, against the best plan that either cell found for each world. */
function leastShareBeside({ worlds = [] }: Cell, cell: Cell): number | null {
  const shares = worlds.map(({ prevented, best, share }, i) => (
    { share: share && prevented.mean / Math.max(best, cell.worlds?.[i].best ?? 0) }
  ));
  return leastShare({ worlds: shares });
}

function onRobustness({ data, cell }: State): Content {
  const { robust, scope, worlds: [own] = [] } = cell;
  const twin = familyOf(data, cell, ["objective"]).find((one) => one !== cell);
  const least = twin ? leastShareBeside(twin, cell) : null;
  const other = least !== null && percent(least);
  if (!robust) {
    return markup`<p>This plan was made for your own world alone. ${
      other
        ? `The robust plan keeps ${other} or more in every world.`
        : markup`<code>objective: robust</code> makes the one whose least share is highest.`
    }</p>`;
  }
  // Earlier releases gave the bound no interval.
  const most = robust.boundHigh ?? robust.bound ?? 1;
  const lost = own.best - own.prevented.mean;
  const cost = lost > 0
    ? `In your own world it prevents ${
      counted(lost, "target")
    } fewer than the best plan found for ` +
      `that world: ${amount(own.prevented.mean)} against ${amount(own.best)}.`
    : "Nothing: in your own world it does as well as the best plan found for it.";
  return markup`<p>This plan was made to keep its least share high: ${percent(robust.share)}. ${
    most < 1 && `No plan with ${scope} can keep more than ${percent(most)} in every world.`
  }</p><p><b>What robustness costs.</b> ${cost}${
    other && ` The plan made for your own world alone has a least share of ${other}.`
  }</p>`;
}

function onAgreement(cell: Cell): Content {
  if (!cell.plan?.agreed || cell.plan.actions === 0) return false;
  const { actions, steps } = cell.plan.agreed;
  const rest = steps.reduce((left, { count }) => left - count, actions);
  return markup`<p><b>What every world agrees on.</b> ${actions > 0 ? amount(actions) : "None"} of
    this plan's ${counted(cell.plan.actions, "action")} ${actions === 1 ? "is" : "are"} in the best
    plan of every world.</p><ul>${steps.map((step) => markup`<li>${stepMarkup(step, cell)}</li>`)}${
    rest > 0 && markup`<li>and ${counted(rest, "more action")}</li>`
  }</ul>`;
}

/** Each world's share as a bar, what robustness costs, and what the worlds agree on. */
export function worldsView(state: State): Content {
  const { cell } = state;
  const { worlds = [] } = cell;
  if (worlds.length < 2) return false;
  const least = leastShare(cell);
  const ratio = alike(worlds.map(({ share }) => share), percent);
  const bars = worlds.map(({ label, prevented, best, share }, i) => {
    const of = (value: number) => share === null ? 0 : Math.min(1, value / best);
    return {
      label: i === 0 ? `Your own: ${label}` : label,
      value: { mean: share ?? 0, low: of(prevented.low), high: of(prevented.high) },
      text: share === null
        ? "nothing to prevent"
        : `${ratio(share)}: ${amount(prevented.mean)} of ${amount(best)}`,
      colour: share === least && share !== 1 ? COLOURS.action : COLOURS.plan,
    };
  });
  const figure = barFigure(state, "worlds", bars, {
    title: "Share of each world's best result that this plan keeps",
    note: "targets prevented, with 95% intervals",
    format: percent,
    atLeast: 1,
  });
  return markup`<h2>If the assumptions are wrong</h2><div class="pair"><div>
    <p>A plan's share in a world is what it prevents there, over what the best plan found for that
    world prevents.</p>${onRobustness(state)}${onAgreement(cell)}</div>
    ${figure}</div>`;
}
