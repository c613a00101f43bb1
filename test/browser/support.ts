/// <reference lib="dom" />
import assert from "node:assert/strict";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Writes some files into a folder, runs the CLI there, and returns the report's path. */
export async function reportOf(folder, files, config = "pipeline.yaml") {
  for (const [name, text] of Object.entries(files)) {
    Deno.writeTextFileSync(join(folder, name), text);
  }
  const command = ["run", config, "--out", "out", "--workers", "1"];
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", join(ROOT, "src/cli/main.ts"), ...command],
    cwd: folder,
    env: { INIT_CWD: folder },
  }).output();
  assert.ok(success, new TextDecoder().decode(stderr));
  return join(folder, "out/report.html");
}

/** Runs in the page. Lists what is cut off, shrunk, written over or unevenly rounded. */
export function layoutFaults() {
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const box = (element) => element.getBoundingClientRect();
  const faults = all("html, body :not(svg, svg *, select, option)")
    .filter(({ clientWidth, scrollWidth }) => clientWidth > 0 && scrollWidth > clientWidth + 1)
    .map(({ tagName, id }) => `overflows: ${tagName}#${id}`);
  for (const table of all("#actions, #cells, #percentiles, #differences, #audit table")) {
    const rows = [...table.tBodies[0].rows];
    // The table of cells starts with a column for each setting.
    const first = table.id === "cells" ? all("#picker select").length : 1;
    for (let column = first; column < rows[0].cells.length; column++) {
      const figures = rows.map(({ cells }) => cells[column].firstChild?.textContent ?? "")
        .filter((text) => /^[≤+− ]*[\d,.]+%?$/.test(text)).map((text) =>
          /\.\d+/.exec(text)?.[0].length
        );
      if (new Set(figures).size > 1) faults.push(`mixed decimals: #${table.id}, column ${column}`);
    }
  }
  for (const svg of all("figure svg")) {
    const frame = box(svg);
    if (frame.width < 0.99 * svg.width.baseVal.value) faults.push(`shrunk: ${svg.parentNode.id}`);
    const texts = all("text", svg).map((text) => [text.textContent, box(text)]);
    texts.forEach(([text, own], i) => {
      if (
        own.left < frame.left - 1 || own.right > frame.right + 1 || own.bottom > frame.bottom + 1
      ) {
        faults.push(`cut off: ${text}`);
      }
      const covers = ([, other]) =>
        Math.min(own.right, other.right) - Math.max(own.left, other.left) > 1 &&
        Math.min(own.bottom, other.bottom) - Math.max(own.top, other.top) > 3;
      if (texts.slice(0, i).some(covers)) faults.push(`written over: ${text}`);
    });
    // By the text's length, as Firefox's box takes in the halo around it.
    const covered = all(".labels text", svg)
      .reduce((sum, text) => sum + 13 * text.getComputedTextLength(), 0);
    if (covered > 0.05 * frame.width * frame.height) faults.push("labels cover the drawing");
  }
  return faults;
}

/** Runs in the page. The paper's luminance, and the texts and marks that are faint against it. */
export function contrasts() {
  const luminance = (colour) => {
    const [r, g, b] = colour.match(/[\d.]+/g).map((c) => ((c / 255 + 0.055) / 1.055) ** 2.4);
    return 0.2126 * r + 0.7152 * g + 0.0722 * b;
  };
  const paper = luminance(getComputedStyle(document.body).backgroundColor);
  const ratio = (colour) => {
    const [low, high] = [luminance(colour), paper].sort((a, b) => a - b);
    return (high + 0.05) / (low + 0.05);
  };
  const where = (selector, property, isFault) =>
    [...document.querySelectorAll(selector)]
      .filter((one) => isFault(ratio(getComputedStyle(one)[property])))
      .map((one) => one.outerHTML.slice(0, 80));
  // The least ratios are those of WCAG 2, level AA.
  const faint = [
    ...where("p, td, th, small, select, a:not(.button)", "color", (r) => r < 4.5),
    ...where("svg text", "fill", (r) => r < 4.5),
    ...where("polyline", "stroke", (r) => r < 3),
    ...where("svg g rect, g > circle:has(title)", "fill", (r) => r < 3),
    ...where("figure svg > rect", "fill", (r) => r !== 1),
  ];
  return { paper, faint };
}
