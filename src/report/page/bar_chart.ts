/** Labelled bars from zero, with interval whiskers. @module */
import type { Estimate } from "../../saa/mod.ts";
import { COLOURS, framed, type Heading } from "./figure.ts";
import { withSpan } from "./format.ts";
import { type Markup, markup } from "./markup.ts";

export interface Bar {
  readonly label: string;
  readonly value: Estimate;
  readonly colour: string;
}

const BAR_PITCH = 46;

/** Draws the chart. Each bar's figures stand above it, so it needs no axis. */
export function barChart(heading: Heading, bars: readonly Bar[]): Markup {
  const { width } = heading;
  const most = Math.max(...bars.map(({ value }) => Math.max(value.mean, value.high))) || 1;
  const x = (value: number) => 1 + Math.max(0, value) / most * (width - 2);
  const content = bars.map(({ label, value, colour }, i) =>
    markup`<g transform="translate(0 ${i * BAR_PITCH})">
      <text y="16">${label}</text>
      <text x="${width}" y="16" text-anchor="end" fill="${COLOURS.muted}">${withSpan(value)}</text>
      <rect y="22" width="${x(value.mean)}" height="18" rx="2" fill="${colour}"/>${
      value.high > value.low &&
      markup`<path d="M${x(value.low)} 26v10m0-5H${x(value.high)}m0-5v10" fill="none"
        stroke="${COLOURS.ink}" stroke-width="1.5"/>`
    }</g>`
  );
  return framed(heading, [], { content, height: bars.length * BAR_PITCH });
}
