/** Figure 3 of Moug and Shen. @module */
import { thresholdMultiplier } from "../solve/mod.ts";
import { exactly, lineChart, LOOKS } from "./page/mod.ts";

const WIDTH = 560;
/** The curve has a pole at 1, so it is drawn up to here, in hundredths. */
const LAST_DISBELIEF = 95;

/** Theorem 3's threshold multiplier against the second arc's disbelief, as an SVG file's text. */
export function thresholdFigure(): string {
  const points = Array.from({ length: LAST_DISBELIEF + 1 }, (_, hundredths) => {
    const x = hundredths / 100;
    return { x, ...exactly(thresholdMultiplier(x)) };
  });
  const chart = lineChart({
    title: "When to block the second of two arcs",
    subtitle: "Blocking the second arc is best when its success is at least this many times the " +
      "first's: 1 + 1/(1 − disbelief).",
    width: WIDTH,
    xLabel: "Disbelief on the second arc",
    wholeX: false,
    yUnit: "×",
    fromZero: true,
    series: [{ colour: LOOKS[0].colour, label: "", points }],
  });
  return `${chart.text}\n`;
}
