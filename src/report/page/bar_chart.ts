/** Labelled bars from zero, with interval whiskers. @module */
import type { Estimate } from "../../saa/mod.ts";
import {
  CHARACTER_WIDTH,
  COLOURS,
  framed,
  halfWidth,
  saveable,
  subtitleOf,
  textLines,
} from "./figure.ts";
import { alike, type amount, withSpan } from "./format.ts";
import { cellSettings } from "./grid.ts";
import { markup } from "./markup.ts";
import type { State } from "./types.ts";

export interface Bar {
  readonly label: string;
  readonly value: Estimate;
  readonly colour: string;
  /** Stands in for the value's own figures. */
  readonly text?: string;
}

/** What a chart of bars says besides its bars. */
interface BarOptions {
  readonly title: string;
  /** Ends the subtitle. @default "with 95% intervals" */
  readonly note?: string;
  /** Opens the subtitle. @default the picked cell's */
  readonly settings?: string;
  readonly format?: typeof amount;
  /** The scale reaches this far. */
  readonly atLeast?: number;
}

const [LINE_PITCH, BAR_PITCH] = [15, 31];

/** A figure that saves as `name`. Each bar's figures stand above it, so it needs no axis. */
export function barFigure(state: State, name: string, bars: readonly Bar[], options: BarOptions) {
  const { title, note = "with 95% intervals", settings = cellSettings(state) } = options;
  const { atLeast = 0 } = options;
  const format = alike(bars.flatMap(({ value }) => [value.mean, value.high]), options.format);
  const width = halfWidth(state);
  const most = Math.max(atLeast, ...bars.map(({ value }) => Math.max(value.mean, value.high))) || 1;
  const x = (value: number) => 1 + Math.max(0, value) / most * (width - 2);
  let height = 0;
  const content = bars.map(({ label, value, colour, text = withSpan(value, format) }) => {
    const room = Math.max(60, width - 8 - text.length * 12 * CHARACTER_WIDTH);
    const lines = textLines(label, room, 12);
    height += lines.length * LINE_PITCH + BAR_PITCH;
    const above = (line: number) => (line + 1 - lines.length) * LINE_PITCH;
    return markup`<g transform="translate(0 ${height - BAR_PITCH})">
      ${lines.map((line, i) => markup`<text y="${above(i)}">${line}</text>`)}
      <text x="${width - 2}" text-anchor="end" fill="${COLOURS.muted}">${text}</text>
      <rect y="6" width="${x(value.mean)}" height="18" rx="2" fill="${colour}"/>${
      value.high > value.low &&
      // The wider stroke sets the whisker off from a bar of any colour.
      [[COLOURS.paper, 3], [COLOURS.ink, 1.5]].map(([stroke, thickness]) =>
        markup`<path d="M${x(value.low)} 10v10m0-5H${x(value.high)}m0-5v10" fill="none"
          stroke="${stroke}" stroke-width="${thickness}"/>`
      )
    }</g>`;
  });
  const heading = { title, subtitle: subtitleOf(state, settings, note), width };
  return saveable(name, framed(heading, [], { content, height }));
}
