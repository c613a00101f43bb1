/** A plan on its graph: Figures 4 to 6 of Moug and Shen. @module */
import { type Block, COLOURS, framed, type Heading, type Key } from "./figure.ts";
import { clipped, counted } from "./format.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import type { Drawing, DrawnPlan, Level } from "./types.ts";

export interface NetworkChart extends Heading {
  readonly drawing: Drawing;
  readonly plan: DrawnPlan;
  readonly level: Level;
}

interface Disc {
  readonly x: number;
  readonly y: number;
  readonly r: number;
}

const MOST_LABELS = 18;
/** A label may have one character for this much of the drawing's width. */
const PIXELS_PER_CHARACTER = 55;
/** This many of the blocks that regain most are drawn thick. */
const THICK_ARROWS = 12;
/** Of a label's character, in ems: ids are often all digits, which are wide. */
const BOLD_WIDTH = 0.7;
/** Room for a number and 20 of the widest characters. */
const KEY_WIDTH = 280;
/** Labels may cover this fraction of a drawing. */
const MOST_COVERED = 0.05;

function discsOf({ drawing, width, level }: NetworkChart, height: number): Disc[] {
  const largest = Math.max(1, ...drawing.sizes);
  const room = Math.sqrt(width * height / drawing.sizes.length);
  const least = Math.min(5, Math.max(2, room / 14));
  const most = Math.max(least + 3, width / (level === "community" ? 30 : 70));
  const margin = most + 14;
  return drawing.points.map(([x, y], node) => ({
    x: margin + x * (width - 2 * margin),
    y: margin + y * (height - 2 * margin),
    r: least + (most - least) * Math.sqrt(drawing.sizes[node] / largest),
  }));
}

/** From rim to rim. It bows to one side, so that two opposite arcs stay apart. */
function arrow(from: Disc, to: Disc, thickness: number): Markup {
  const bow = {
    x: (from.x + to.x) / 2 + (to.y - from.y) / 12,
    y: (from.y + to.y) / 2 - (to.x - from.x) / 12,
  };
  const towardBow = ({ x, y, r }: Disc, beyond: number, aside = 0) => {
    const angle = Math.atan2(bow.y - y, bow.x - x);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return markup`${x + (r + beyond) * cos - aside * sin} ${y + (r + beyond) * sin + aside * cos}`;
  };
  const head = 4 + 1.6 * thickness;
  return markup`<path d="M${towardBow(from, 0)}Q${bow.x} ${bow.y} ${towardBow(to, head)}"
    fill="none" stroke="${COLOURS.action}" stroke-width="${thickness}"/><path fill="${COLOURS.action}"
    d="M${towardBow(to, 0)}L${towardBow(to, head + 1, head / 2.4)} ${
    towardBow(to, head + 1, -head / 2.4)
  }z"/>`;
}

function ring({ x, y, r }: Disc): Markup {
  return markup`<circle cx="${x}" cy="${y}" r="${r + 3}" fill="none" stroke="${COLOURS.ink}"
    stroke-width="2"/>`;
}

function cross({ x, y, r }: Disc): Markup {
  const arm = Math.max(5, r);
  return markup`<path d="M${x - arm} ${y - arm}L${x + arm} ${y + arm}M${x - arm} ${y + arm}L${
    x + arm
  } ${y - arm}" stroke="${COLOURS.action}" stroke-width="3" stroke-linecap="round"/>`;
}

/** A bar across the node, as on a no-entry sign. */
function bar({ x, y, r }: Disc): Markup {
  const arm = Math.max(5, r);
  return markup`<path d="M${x - arm} ${y}H${x + arm}" stroke="${COLOURS.action}" stroke-width="4"
    stroke-linecap="round"/>`;
}

/**
 * The text for each node that gets one: those that the steps name, the ends of the thick arrows,
 * then the rest of a small graph. Long names would cover the drawing, so a step's node then goes by
 * the step's number and a far end by a letter, which a key explains.
 */
function captionsOf({ drawing: { labels, arcs }, plan, width }: NetworkChart) {
  const longest = Math.floor(width / PIXELS_PER_CHARACTER);
  const steps = plan.steps.filter((node) => node >= 0);
  const ends = [...new Set(plan.ends)].filter((node) => !steps.includes(node));
  const isShort = (node: number) => labels[node].length <= longest;
  if (![...steps, ...ends].every(isShort)) {
    const texts = new Map([
      ...steps.map((node) => [node, `#${plan.steps.indexOf(node) + 1}`] as const),
      ...ends.map((node, i) => [node, String.fromCharCode(65 + i)] as const),
    ]);
    return { texts, key: [...texts].map(([node, text]) => [text, labels[node]] as const) };
  }
  const thick = plan.blocked.slice(0, THICK_ARROWS).flatMap((arc) => arcs[arc]);
  const rest = labels.length <= MOST_LABELS ? [...labels.keys()] : [];
  const named = [...steps, ...ends, ...plan.sources.slice(0, 3), ...thick, ...rest].filter(isShort);
  return { texts: new Map(named.map((node) => [node, labels[node]])), key: [] };
}

/** A name stands apart from its number, which one written from right to left would displace. */
function keyBlock(key: readonly (readonly [string, string])[], width: number): Block {
  const rows = Math.ceil(key.length / Math.max(1, Math.floor(width / KEY_WIDTH)));
  const content = key.map(([number, name], i) =>
    markup`<g transform="translate(${KEY_WIDTH * Math.floor(i / rows)} ${16 * (1 + i % rows)})">
      <text font-weight="600">${number}</text><text x="32">${clipped(name, 20)}</text></g>`
  );
  return { content, height: 16 * rows + 4 };
}

/** A text goes on, above, below or beside its node. It is skipped if there is no room. */
function nodeLabels(
  texts: ReadonlyMap<number, string>,
  discs: readonly Disc[],
  { width, height }: Readonly<Record<"width" | "height", number>>,
): Content {
  const taken: { x: number; y: number; half: number }[] = [];
  let room = MOST_COVERED * width * height;
  return [...texts].map(([node, text]) => {
    const half = text.length * 11 * BOLD_WIDTH / 2 + 3;
    const { x, y, r } = discs[node];
    const around = [[0, -r - 7], [0, r + 15], [r + half + 2, 4], [-r - half - 2, 4]];
    const spot = (r > half + 2 ? [[0, 4], ...around] : around)
      .map(([dx, dy]) => ({ x: Math.min(width - half, Math.max(half, x + dx)), y: y + dy, half }))
      .find(({ x, y }) =>
        y < height - 3 &&
        taken.every((t) => Math.abs(t.x - x) > t.half + half || Math.abs(t.y - y) > 13)
      );
    const area = 2 * half * 13;
    if (!spot || area > room) return false;
    room -= area;
    taken.push(spot);
    return markup`<text x="${spot.x}" y="${spot.y}">${text}</text>`;
  });
}

function networkKeys({ plan, level }: NetworkChart): Key[] {
  const at = (x: number, r: number) => ({ x, y: 0, r });
  const dot = (fill: string) => markup`<circle r="4" fill="${fill}"/>`;
  return [
    plan.sources.length > 0 &&
    { label: "Source", swatch: markup`${dot(COLOURS.node)}${ring(at(0, 4))}` },
    plan.suspended.length > 0 && { label: "Suspended", swatch: cross(at(0, 4)) },
    plan.throttled.length > 0 && { label: "Throttled", swatch: bar(at(0, 4)) },
    plan.blocked.length > 0 && { label: "Blocked arc", swatch: arrow(at(-12, 0), at(12, 0), 2) },
    plan.blocked.length > 0 && { label: "Behind a block", swatch: dot(COLOURS.cutOff) },
    { label: `Other ${level}`, swatch: dot(COLOURS.node) },
  ].filter((key) => key !== false);
}

/** Draws the chart. The most valuable blocks are the thickest. */
export function networkChart(chart: NetworkChart): Markup {
  const { drawing, plan, width, level } = chart;
  const height = Math.round(Math.min(540, width * 1.1, 180 + 12 * drawing.labels.length));
  const discs = discsOf(chart, height);
  const blocked = plan.blocked.map((arc) => drawing.arcs[arc]);
  const shielded = new Set(blocked.map(([, to]) => to));

  const edges = drawing.edges.map(([a, b]) =>
    markup`M${discs[a].x} ${discs[a].y}L${discs[b].x} ${discs[b].y}`
  );
  const faint = blocked.length > 100 ? 0.4 : 0.65;
  const arrows = blocked.map(([from, to], rank) => {
    const isBest = rank < THICK_ARROWS;
    return markup`<g opacity="${isBest ? 1 : faint}">
      <title>${drawing.labels[from]} → ${drawing.labels[to]}</title>
      ${arrow(discs[from], discs[to], isBest ? 2.2 : 0.9)}</g>`;
  });
  const nodes = discs.map(({ x, y, r }, node) => {
    const size = drawing.sizes[node];
    const about = level === "community" ? counted(size, "user") : `${counted(size, "arc")} out`;
    return markup`<circle cx="${x}" cy="${y}" r="${r}" fill="${
      shielded.has(node) ? COLOURS.cutOff : COLOURS.node
    }"><title>${drawing.labels[node]}: ${about}</title></circle>`;
  });
  const { texts, key } = captionsOf(chart);
  const footer = keyBlock(key, width);
  const content = markup`<path d="${edges}" fill="none" stroke="${COLOURS.edge}"
    stroke-width="${edges.length > 200 ? 0.5 : 1}"/>
    ${arrows.reverse()}<g stroke="${COLOURS.paper}" stroke-width="0.8">${nodes}</g>
    ${plan.sources.map((node) => ring(discs[node]))}
    ${plan.suspended.map((node) => cross(discs[node]))}
    ${plan.throttled.map((node) => bar(discs[node]))}
    <g transform="translate(0 ${height})">${footer.content}</g>
    <g class="labels" font-size="11" font-weight="600" text-anchor="middle" stroke="${COLOURS.paper}" stroke-width="3"
      stroke-linejoin="round" paint-order="stroke" pointer-events="none">${
    nodeLabels(texts, discs, { width, height })
  }</g>`;
  return framed(chart, networkKeys(chart), { content, height: height + footer.height });
}
