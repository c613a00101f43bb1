import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { outputOf, ROOT } from "./cli/support.ts";
import { folderWith } from "./pipeline/support.ts";

const read = (...path) => readFileSync(join(...path), "utf8");
const PAGES = readdirSync(join(ROOT, "docs"), { recursive: true })
  .filter((name) => name.endsWith(".md")).map((name) => join("docs", name));

const withoutCode = (text) => text.replace(/^```[^]*?^```/gm, "");
const anchorsOf = (text) =>
  [...withoutCode(text).matchAll(/^#+ (.*)/gm)]
    .map(([, title]) => title.toLowerCase().replace(/[^\p{L}\d _-]/gu, "").replaceAll(" ", "-"));

Deno.test("every link in the docs leads somewhere, and the README lists every page", () => {
  const broken = ["README.md", ...PAGES].flatMap((page) =>
    [...withoutCode(read(ROOT, page)).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)]
      .filter(([, path, anchor]) => {
        const target = join(ROOT, path ? join(dirname(page), path) : page);
        return !existsSync(target) || (anchor && !anchorsOf(read(target)).includes(anchor));
      }).map(([link]) => `${page}: ${link}`)
  );
  assert.deepEqual(broken, []);
  assert.deepEqual(PAGES.filter((page) => !read(ROOT, "README.md").includes(`(${page})`)), []);
});

Deno.test({
  name: "the tutorial's commands run as written, and give its figures",
  ignore: Deno.build.os === "windows",
  async fn() {
    const clone = folderWith();
    cpSync(join(ROOT, "examples"), join(clone, "examples"), { recursive: true });
    const tutorial = read(ROOT, "docs/tutorial.md");
    const commands = [...tutorial.matchAll(/^```sh\n([^]*?)^```/gm)].map(([, block]) => block);
    const shim = 'firebreak() { "$DENO" run -q -A --config "$ROOT/deno.json" "$MAIN" "$@"; }';
    const { code, stdout, stderr } = await outputOf(new Deno.Command("sh", {
      args: ["-ec", ["unset INIT_CWD", shim, ...commands].join("\n")],
      cwd: clone,
      env: { DENO: Deno.execPath(), ROOT, MAIN: join(ROOT, "src/cli/main.ts"), NO_COLOR: "1" },
      stdout: "piped",
      stderr: "piped",
    }).spawn());
    assert.equal(code, 0, stderr);

    const cellsOf = (name) =>
      JSON.parse(read(clone, "out/tutorial/out", name, "results.json")).cells;
    const [karate, question, log] = ["karate", "question", "shares"].map(cellsOf);
    const figures = [
      karate[2].baseline.mean,
      karate[2].prevented.mean,
      karate[5].prevented.mean,
      question[0].baseline.mean,
      ...question.map(({ prevented }) => prevented.mean),
      Number(/^prevented +([\d.]+)/m.exec(stdout)[1]),
      ...[log[0].backtest, log[0].backtest.rival].flatMap((
        { prevented, collateral },
      ) => [100 * prevented.mean, 100 * collateral.mean]),
    ];
    const stated = [...tutorial.matchAll(/about\s+(\d+(?:\.\d+)?)/g)].map(([, n]) => Number(n));
    assert.equal(stated.length, figures.length);
    stated.forEach((figure, index) =>
      assert.ok(Math.abs(figures[index] / figure - 1) < 0.1, `${figure} is ${figures[index]}`)
    );
    const { low, high } = log[0].backtest.rival.advantage;
    assert.ok(low <= 0 && high >= 0, "the difference may be chance");

    const [[{ id }], folder] = [cellsOf("weekly"), join(clone, "out/tutorial")];
    const usersIn = (file) =>
      read(folder, file).trim().split("\n").slice(1).map((row) => row.split(",")[0]);
    const [acted, listed] = ["acted.csv", `out/weekly/accounts/${id}.csv`].map(usersIn);
    assert.equal(
      new Set([...acted, ...listed]).size,
      10,
      "the second week has five other accounts",
    );
    const seen = JSON.parse(read(folder, "out/weekly/results.json")).acted;
    assert.ok(seen.days === 7 && seen.successors.length > 0);
    assert.deepEqual(seen.accounts.map(({ since }) => since), [0, 0, 0, 0, 0]);
  },
});
