/**
 * What all figures share. A figure carries its own title, legend and styling, so that it stands
 * alone once saved. No meaning rests on colour alone.
 *
 * @module
 */
import { capitalised, fixed } from "./format.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import type { State } from "./types.ts";

/** Greys, and Okabe and Ito's palette for colour-blind readers. */
export const COLOURS = {
  paper: "#fff",
  ink: "#1c2430",
  muted: "#566170",
  rule: "#e3e6ea",
  baseline: "#7b8591",
  plan: "#0072b2",
  bound: "#009e73",
  action: "#d55e00",
  orange: "#e69f00",
  purple: "#cc79a7",
  sky: "#56b4e9",
  node: "#b9c4d0",
  cutOff: "#7fb8d8",
  edge: "#cfd5dc",
};

/** A generous mean width of a character, in ems: there is no way to measure text on a server. */
export const CHARACTER_WIDTH = 0.6;

export interface Heading {
  readonly title: string;
  readonly subtitle: string;
  readonly width: number;
}

/** One entry of a legend. The swatch is drawn about the origin, within 12 pixels to each side. */
export interface Key {
  readonly label: string;
  readonly swatch: Markup;
}

/** A piece of a figure, drawn from y = 0 down. */
export interface Block {
  readonly content: Content;
  readonly height: number;
}

/** Text broken into lines that fit a width. */
export function textLines(text: string, width: number, size: number): string[] {
  const most = Math.floor(width / (size * CHARACTER_WIDTH));
  return text.match(new RegExp(`\\S.{0,${most - 1}}(?=\\s|$)|\\S{1,${most}}`, "gu")) ?? [];
}

function paragraph(text: string, width: number, size: number, style: Markup): Block {
  const lines = textLines(text, width, size);
  const content = lines.map((line, i) =>
    markup`<text y="${size + i * (size + 4)}" font-size="${size}" ${style}>${line}</text>`
  );
  return { content, height: lines.length * (size + 4) + 3 };
}

function legend(keys: readonly Key[], width: number): Block {
  let [x, y] = [0, 14];
  const content = keys.map(({ label, swatch }) => {
    const length = 42 + label.length * 12 * CHARACTER_WIDTH;
    if (x > 0 && x + length > width) [x, y] = [0, y + 20];
    const [left, top] = [x + 12, y];
    const lines = textLines(label, width - 30, 12);
    [x, y] = [x + length, y + 15 * Math.max(0, lines.length - 1)];
    return markup`<g transform="translate(${left} ${top})">${swatch}${
      lines.map((line, i) => markup`<text x="18" y="${4 + 15 * i}">${line}</text>`)
    }</g>`;
  });
  return { content, height: keys.length > 0 ? y + 14 : 4 };
}

function headBlocks({ title, subtitle, width }: Heading, keys: readonly Key[]): Block[] {
  return [
    paragraph(title, width, 15, markup`font-weight="600"`),
    paragraph(subtitle, width, 12, markup`fill="${COLOURS.muted}"`),
    legend(keys, width),
  ];
}

/** How much of a figure's height stands above its body. */
export function headHeight(heading: Heading, keys: readonly Key[]): number {
  return headBlocks(heading, keys).reduce((sum, block) => sum + block.height, 0);
}

/** A whole SVG: the heading, the legend, then the body. */
export function framed(heading: Heading, keys: readonly Key[], body: Block): Markup {
  const { title, subtitle, width } = heading;
  let height = 0;
  const blocks = [...headBlocks(heading, keys), body].map((block) => {
    height += block.height;
    return markup`<g transform="translate(0 ${height - block.height})">${block.content}</g>`;
  });
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"
    viewBox="0 0 ${width} ${height}" role="img" aria-label="${title}. ${subtitle}" font-size="12"
    font-family="system-ui, Helvetica, Arial, sans-serif" fill="${COLOURS.ink}">
    <rect width="${width}" height="${height}" fill="${COLOURS.paper}"/>${blocks}</svg>`;
}

/** A figure on the page, with a button that saves it as `<name>.svg`. */
export function saveable(name: string, svg: Markup): Markup {
  return markup`<figure id="figure-${name}">${svg}
    <button type="button" class="live quiet" id="save-${name}"
    data-save="${name}">Save as SVG</button></figure>`;
}

/** The width of one of two figures side by side; on a narrow page they stack. */
export function halfWidth({ width }: State): number {
  return width >= 800 ? Math.floor((width - 40) / 2) : width;
}

/** A figure's subtitle from its sentences. It owns up to synthetic data, as it may travel alone. */
export function subtitleOf({ data }: State, ...sentences: string[]): string {
  return [...sentences, data.synthetic ? "synthetic network" : ""]
    .filter(Boolean).map((text) => `${capitalised(text)}.`).join(" ");
}

/** Round values on an axis, and their labels. */
export interface Ticks {
  readonly values: readonly number[];
  readonly labels: readonly string[];
}

/** About `count` steps of 1, 2 or 5 times a power of ten, which together cover the values. */
export function ticksOver(values: readonly number[], count: number, leastStep = 0): Ticks {
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const rough = Math.max((high - low || Math.abs(high) || 1) / count, leastStep);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => rough <= factor * power * 1.4) ?? 10);
  const first = Math.floor(low / step + 1e-9);
  const steps = Math.max(1, Math.ceil(high / step - 1e-9) - first);
  const ticks = Array.from({ length: steps + 1 }, (_, i) => (first + i) * step);
  const decimals = Math.max(0, Math.ceil(-Math.log10(step) - 1e-9));
  return { values: ticks, labels: ticks.map((tick) => fixed(tick, decimals)) };
}

/** The linear map from the ticks' range onto `from` … `to`. */
export function scaleOf({ values }: Ticks, from: number, to: number): (value: number) => number {
  const [low, high] = [values[0], values[values.length - 1]];
  return (value) => from + (value - low) / (high - low) * (to - from);
}
