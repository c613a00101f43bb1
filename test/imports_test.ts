import assert from "node:assert/strict";
import { posix } from "node:path";

const { dirname, join } = posix;
const ROOT = new URL("../", import.meta.url);

/** A layer may import those before it. */
const LAYERS = [
  "common text graph model solve saa log",
  "store pipeline report functions engine library cli",
].map((names) => names.split(" "));
const [MATHEMATICS, ORDER] = [LAYERS[0], LAYERS.flat()];

const BUILD_SCRIPT = "simd/build.ts";

/** The files that may be imported from outside their folder, past its `mod.ts`. */
const SIDE_DOORS = [
  // The engines have no mod.ts in common, so that a local run does not load the AWS SDK.
  "src/engine/local/mod.ts",
  "src/engine/cloud/mod.ts",
  // `--help` shows the default stack and escapes text, and loads neither the SDK nor the readers.
  "src/engine/cloud/tags.ts",
  "src/text/wording.ts",
  // Loaded when a file turns out to be Parquet.
  "src/text/records/parquet.ts",
];

function* sourceFiles(folder) {
  for (const { name, isDirectory } of Deno.readDirSync(new URL(folder, ROOT))) {
    if (isDirectory) yield* sourceFiles(join(folder, name));
    else if (/(?<!\.min)\.[jt]s$/.test(name)) yield join(folder, name);
  }
}

const textOf = (file) => Deno.readTextFileSync(new URL(file, ROOT));
const layerOf = (path) => path.replace(/^src\//, "").split("/")[0];
const FILES = ["src", "functions"].flatMap((folder) => [...sourceFiles(folder)]);

/** Each file with each module that it imports, be it lazily or for types. Examples do not count. */
const imports = FILES.flatMap((file) =>
  [...textOf(file).replace(/^ *\*.*/gm, "").matchAll(/(?:from |import[ (])"(\.[^"]+\.ts)"/g)]
    .map(([, path]) => [file, join(dirname(file), path)])
);

/** Whether an import reaches into a folder that the file is not in, other than by its `mod.ts`. */
function passesMod([file, imported]) {
  let entered;
  for (let at = dirname(imported); !file.startsWith(`${at}/`); at = dirname(at)) {
    if (at === "src" || at === ".") break;
    entered = at;
  }
  return entered !== undefined && imported !== `${entered}/mod.ts`;
}

/** A circle for each import that a depth-first search finds to lead back. None only if none exists. */
function circlesIn(pairs) {
  const importsOf = Map.groupBy(pairs, ([file]) => file);
  const [seen, circles] = [new Set(), []];
  function visit(file, path) {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" > "));
    if (seen.has(file)) return;
    seen.add(file);
    for (const [, imported] of importsOf.get(file) ?? []) visit(imported, [...path, file]);
  }
  for (const file of importsOf.keys()) visit(file, []);
  return circles;
}

Deno.test("imports point one way", () => {
  assert.ok(imports.length > 100 && FILES.every((file) => ORDER.includes(layerOf(file))));
  const rank = (path) => ORDER.indexOf(layerOf(path));
  assert.deepEqual(imports.filter(([file, imported]) => rank(imported) > rank(file)), []);
});

Deno.test("every folder is entered by its mod.ts", () => {
  const fromA = (imported) => passesMod(["src/a/b/x.ts", `src/${imported}.ts`]);
  assert.deepEqual(["a/y", "a/b/y", "a/b/c/mod", "a/c/mod", "d/mod"].filter(fromA), []);
  assert.ok(["a/b/c/y", "a/c/y", "d/y", "d/e/mod"].every(fromA));

  const passing = imports.filter(passesMod);
  assert.deepEqual(passing.filter(([, imported]) => !SIDE_DOORS.includes(imported)), []);
  const unused = SIDE_DOORS.filter((door) => !passing.some(([, imported]) => imported === door));
  assert.deepEqual(unused, []);
});

Deno.test("no imports form a circle, even of types", () => {
  assert.deepEqual(circlesIn(["ab", "ac", "bc", "cd", "db"]), ["b > c > d > b"]);
  assert.deepEqual(circlesIn(imports), []);
});

Deno.test("the pipeline's folders follow the steps of a run, and export by name", () => {
  const steps = "records config inputs manifest tasks rounds cost publish history mod.ts".split(
    " ",
  );
  const stepOf = (path) => path.split("/")[2];
  const own = FILES.filter((file) => layerOf(file) === "pipeline");
  assert.deepEqual(new Set(own.map(stepOf)), new Set(steps));
  const within = imports.filter((ends) => ends.every((end) => own.includes(end)));
  const rank = (path) => steps.indexOf(stepOf(path));
  assert.ok(within.length > 30);
  assert.deepEqual(within.filter(([file, imported]) => rank(imported) > rank(file)), []);
  assert.deepEqual(own.filter((file) => /^export \*/m.test(textOf(file))), []);
});

Deno.test("the mathematics does no I/O", () => {
  const impure = FILES.filter((file) =>
    MATHEMATICS.includes(layerOf(file)) && !file.endsWith(BUILD_SCRIPT) &&
    /\bDeno\.(?!errors)|\bfetch\(|"node:fs/.test(textOf(file))
  );
  assert.deepEqual(impure, []);
});
