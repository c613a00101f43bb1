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

/** Runs in the page. Lists what is cut off, needs a sideways scroll, or is written over. */
export function layoutFaults() {
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const box = (element) => element.getBoundingClientRect();
  const faults = all("html, body :not(svg, svg *, select, option)")
    .filter(({ clientWidth, scrollWidth }) => clientWidth > 0 && scrollWidth > clientWidth + 1)
    .map(({ tagName, id }) => `overflows: ${tagName}#${id}`);
  for (const svg of all("figure svg")) {
    const frame = box(svg);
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
    const covered = all(".labels text", svg).map(box).reduce(
      (sum, b) => sum + b.width * b.height,
      0,
    );
    if (covered > 0.05 * frame.width * frame.height) faults.push("labels cover the drawing");
  }
  return faults;
}
