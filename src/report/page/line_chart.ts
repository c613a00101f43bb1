/** Lines with interval bands. @module */
import type { Estimate } from "../../saa/mod.ts";
import {
  CHARACTER_WIDTH,
  COLOURS,
  framed,
  headHeight,
  type Heading,
  scaleOf,
  type Ticks,
  ticksOver,
} from "./figure.ts";
import { type Content, type Markup, markup } from "./markup.ts";

export interface Point extends Estimate {
  /** `Infinity` stands apart, to the right of the rest. */
  readonly x: number;
  /** The cell that a click picks, and what hovering says. */
  readonly cell?: { readonly id: string; readonly tip: string; readonly picked: boolean };
}

const SHAPES = {
  circle: "M-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
  square: "M-3.2-3.2h6.4v6.4h-6.4z",
  diamond: "M0-4.6L4.6 0 0 4.6-4.6 0z",
  up: "M0-4.6L4.4 3.4h-8.8z",
  down: "M0 4.6L4.4-3.4h-8.8z",
  cross: "M-1.4-4.4h2.8v3h3v2.8h-3v3h-2.8v-3h-3v-2.8h3z",
};

export interface Look {
  readonly colour: string;
  readonly shape?: keyof typeof SHAPES;
  readonly dash?: string;
}

/** Looks that differ in both colour and shape. */
export const LOOKS: readonly Look[] = [
  { colour: COLOURS.plan, shape: "circle" },
  { colour: COLOURS.orange, shape: "square" },
  { colour: COLOURS.purple, shape: "diamond" },
  { colour: COLOURS.ink, shape: "up" },
  { colour: COLOURS.sky, shape: "down" },
  { colour: COLOURS.action, shape: "cross" },
  { colour: COLOURS.muted, shape: "circle", dash: "1 3" },
];

export interface Series extends Look {
  readonly label: string;
  /** In rising order of x. */
  readonly points: readonly Point[];
}

export interface LineChart extends Heading {
  readonly xLabel: string;
  /** Whether x counts something, so that ticks are whole numbers. */
  readonly wholeX: boolean;
  /** In place of round values over the points. */
  readonly xTicks?: Ticks;
  /** The chart is shaded from this x on. */
  readonly shadedFrom?: number;
  /** Follows each label of the y axis. */
  readonly yUnit?: string;
  readonly fromZero: boolean;
  readonly series: readonly Series[];
}

type Scale = (value: number) => number;

/** Past this many points, only some have markers. */
const MOST_MARKERS = 25;

function stroke({ colour, dash }: Look): Markup {
  return markup`fill="none" stroke="${colour}" stroke-width="2" stroke-linejoin="round"
    stroke-dasharray="${dash ?? "none"}"`;
}

function symbol({ colour, shape }: Look): Content {
  return shape && markup`<path d="${SHAPES[shape]}" fill="${colour}"/>`;
}

/** The points to join, in runs: one at infinity is a short level stretch of its own. */
function runsOf({ points }: Series, x: Scale): (readonly [number, Point])[][] {
  return [points.filter((p) => p.x < Infinity), points.filter((p) => p.x === Infinity)]
    .filter((run) => run.length > 0)
    .map((run) =>
      run.length > 1
        ? run.map((point) => [x(point.x), point] as const)
        : [-8, 8].map((shift) => [x(run[0].x) + shift, run[0]] as const)
    );
}

function bandAndLine(series: Series, x: Scale, y: Scale): Content {
  return runsOf(series, x).map((run) => {
    const along = (end: keyof Estimate) => run.map(([at, p]) => markup`${at},${y(p[end])} `);
    return markup`<polygon points="${along("high")}${along("low").reverse()}"
      fill="${series.colour}" opacity="0.15"/><polyline points="${along("mean")}" ${
      stroke(series)
    }/>`;
  });
}

function markers(series: Series, x: Scale, y: Scale): Content {
  const every = Math.ceil(series.points.length / MOST_MARKERS);
  return series.points.map(({ cell, ...point }, i) =>
    cell && (i % every === 0 || cell.picked) &&
    markup`<g transform="translate(${x(point.x)} ${y(point.mean)})" data-cell="${cell.id}">
      <title>${series.label && `${series.label}. `}${cell.tip}</title><circle r="8" fill="none"
      stroke="${cell.picked ? COLOURS.ink : "none"}" stroke-width="1.5"/>${symbol(series)}</g>`
  );
}

function xAxis(ticks: Ticks, x: Scale, level: number): Content {
  return ticks.values.map((value, i) =>
    markup`<path d="M${x(value)} ${level}v4" stroke="${COLOURS.baseline}"/>
      <text x="${x(value)}" y="${level + 17}" text-anchor="middle">${ticks.labels[i]}</text>`
  );
}

/** Draws the chart. Every series needs a point, and some point a finite x. */
export function lineChart(chart: LineChart): Markup {
  const { width, series, yUnit = "" } = chart;
  const points = series.flatMap((one) => one.points);
  const finite = points.map((point) => point.x).filter(Number.isFinite);
  const isEndless = finite.length < points.length;
  const ys = points.flatMap(({ low, high }) => [low, high]);
  const yTicks = ticksOver(chart.fromZero ? [0, ...ys] : ys, 5);
  const xTicks = chart.xTicks ?? ticksOver(finite, Math.max(3, width / 90), chart.wholeX ? 1 : 0);

  const keys = series.filter((one) => one.label).map((one) => ({
    label: one.label,
    swatch: markup`<path d="M-12 0h24" ${stroke(one)}/>${symbol(one)}`,
  }));
  const widest = Math.max(...yTicks.labels.map((label) => (label + yUnit).length));
  const left = 14 + widest * 12 * CHARACTER_WIDTH;
  // Charts side by side end level, whatever the lengths of their legends.
  const bottom = Math.max(210, Math.min(380, Math.round(width * 0.75)) - headHeight(chart, keys));
  const finiteX = scaleOf(xTicks, left + 8, width - (isEndless ? 92 : 22));
  const x: Scale = (value) => value === Infinity ? width - 30 : finiteX(value);
  const y = scaleOf(yTicks, bottom, 12);

  const isPicked = ({ points }: Series) => Number(points.some(({ cell }) => cell?.picked));
  const stacked = series.toReversed().sort((a, b) => isPicked(a) - isPicked(b));
  const rules = yTicks.values.map((value, i) =>
    markup`<path d="M${left} ${y(value)}H${width}" stroke="${COLOURS.rule}"/>
      <text x="${left - 6}" y="${y(value) + 4}" text-anchor="end">${
      yTicks.labels[i]
    }${yUnit}</text>`
  );
  const from = chart.shadedFrom === undefined ? undefined : x(chart.shadedFrom);
  const shade = from !== undefined && markup`<path d="M${from} 12H${width}V${bottom}H${from}z"
    fill="${COLOURS.rule}" opacity="0.6"/>`;
  const content = markup`${shade}<g fill="${COLOURS.muted}">${rules}${xAxis(xTicks, x, bottom)}
    ${isEndless && xAxis({ values: [Infinity], labels: ["unlimited"] }, x, bottom)}
    <text x="${(left + width) / 2}" y="${
    bottom + 36
  }" text-anchor="middle">${chart.xLabel}</text></g>
    ${stacked.map((one) => bandAndLine(one, x, y))}${stacked.map((one) => markers(one, x, y))}`;
  return framed(chart, keys, { content, height: bottom + 42 });
}
