import assert from "node:assert/strict";
import { progressDisplay } from "../../src/cli/progress.ts";

function shown(isTerminal, width = 100) {
  const written = [];
  let clock = 0;
  const show = progressDisplay({
    isTerminal,
    width: () => width,
    write: (text) => written.push(text),
    now: () => clock,
  });
  for (const [seconds, shardsDone] of [[0, 0], [1, 1], [30, 2], [80, 8]]) {
    clock = 1000 * seconds;
    show({ stage: "solve", shardsDone, shards: 8, share: shardsDone / 8 });
  }
  return written;
}

Deno.test("piped progress is a few plain lines, with the time left", () => {
  assert.deepEqual(shown(false), [
    "solve: 0/8 shards\n",
    "solve: 2/8 shards, about 1 min 30 s left\n",
    "solve: 8/8 shards in 1 min 20 s\n",
  ]);
});

Deno.test("a terminal gets one line with a bar, which is redrawn", () => {
  const lines = shown(true);
  assert.deepEqual(lines.map((line) => line.split("█").length - 1), [0, 3, 6, 24]);
  assert.deepEqual(lines.map((line) => line.endsWith("\n")), [false, false, false, true]);
});

Deno.test("no line wraps, however narrow the terminal", () => {
  for (let width = 2; width < 100; width++) {
    for (const text of shown(true, width)) {
      const line = text.replace("\r\x1b[K", "").trimEnd();
      assert.ok(line.length < width, line);
    }
  }
  assert.match(shown(true, 32)[2], /solve +2\/8, 1 min 30 s left$/);
});
