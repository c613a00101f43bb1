/**
 * Bundles `page/browser.js` and the views into `script.min.js`, which every report holds. With
 * `--check`, writes nothing, and fails unless the committed file is what the source gives.
 *
 * The file is committed, so that an install has nothing to build and a run needs no bundler.
 *
 * @module
 */
import { execFileSync } from "node:child_process";

const OUTPUT = new URL("script.min.js", import.meta.url);
const args = ["bundle", "--quiet", "--platform=browser", "--minify", "page/browser.js"];
const code = execFileSync(Deno.execPath(), args, { cwd: import.meta.dirname, encoding: "utf8" });
const text = `// Written by \`deno task report\`. Do not edit.\n${code.trimEnd()}\n`;

if (!Deno.args.includes("--check")) await Deno.writeTextFile(OUTPUT, text);
else if ((await Deno.readTextFile(OUTPUT)).replaceAll("\r", "") !== text) {
  console.error("src/report/script.min.js is out of date. Run: deno task report");
  Deno.exit(1);
}
