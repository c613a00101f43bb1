import assert from "node:assert/strict";
import { dirname, join, relative } from "node:path";

const ROOT = join(import.meta.dirname, "..");

/** A layer may import those before it. */
const LAYERS = [
  "common text graph model solve saa log",
  "store pipeline report functions engine library cli",
].map((names) => names.split(" "));
const [MATHEMATICS, ORDER] = [LAYERS[0], LAYERS.flat()];

const BUILD_SCRIPT = join("simd", "build.ts");

function* sourceFiles(folder) {
  for (const { name, isDirectory } of Deno.readDirSync(folder)) {
    if (isDirectory) yield* sourceFiles(join(folder, name));
    else if (name.endsWith(".ts")) yield join(folder, name);
  }
}

const layerOf = (path) => relative(ROOT, path).replace(/^src./, "").split(/[\\/]/)[0];
const FILES = ["src", "functions"].flatMap((folder) => [...sourceFiles(join(ROOT, folder))]);

const imports = FILES.flatMap((file) =>
  [...Deno.readTextFileSync(file).matchAll(/(?:from |import\()"(\.[^"]+\.ts)"/g)]
    .map(([, path]) => [file, join(dirname(file), path)])
);

Deno.test("imports point one way", () => {
  assert.ok(imports.length > 100 && FILES.every((file) => ORDER.includes(layerOf(file))));
  const rank = (path) => ORDER.indexOf(layerOf(path));
  assert.deepEqual(imports.filter(([file, imported]) => rank(imported) > rank(file)), []);
});

Deno.test("the pipeline's folders follow the steps of a run, and export by name", () => {
  const steps = "records config inputs manifest tasks rounds cost publish history mod.ts".split(
    " ",
  );
  const stepOf = (path) => relative(join(ROOT, "src/pipeline"), path).split(/[\\/]/)[0];
  const own = FILES.filter((file) => layerOf(file) === "pipeline");
  assert.deepEqual(new Set(own.map(stepOf)), new Set(steps));
  const across = imports.filter((ends) =>
    ends.every((end) => own.includes(end)) && stepOf(ends[0]) !== stepOf(ends[1])
  );
  const isAllowed = ([file, imported]) =>
    imported.endsWith("mod.ts") && steps.indexOf(stepOf(imported)) < steps.indexOf(stepOf(file));
  assert.ok(across.length > 30);
  assert.deepEqual(across.filter((ends) => !isAllowed(ends)), []);
  assert.deepEqual(own.filter((file) => /^export \*/m.test(Deno.readTextFileSync(file))), []);
});

Deno.test("the mathematics does no I/O", () => {
  const impure = FILES.filter((file) =>
    MATHEMATICS.includes(layerOf(file)) && !file.endsWith(BUILD_SCRIPT) &&
    /\bDeno\.(?!errors)|\bfetch\(|"node:fs/.test(Deno.readTextFileSync(file))
  );
  assert.deepEqual(impure.map((file) => relative(ROOT, file)), []);
});
