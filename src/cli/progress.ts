import type { Progress } from "../engine/local/mod.ts";
import { widthOf } from "./columns.ts";

const [SHORTEST_BAR, LONGEST_BAR] = [6, 24];
/** The least time between two updates, in milliseconds. */
const [TERMINAL_PAUSE, PIPE_PAUSE] = [100, 5000];

/** `8 s`, `3 min 20 s`, `2 h 5 min`. */
export function formatDuration(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${seconds < 10 ? seconds.toFixed(1) : whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor(whole % 3600 / 60)} min`;
}

/** Where progress is shown, and the clock in milliseconds. */
export interface Screen {
  readonly isTerminal: boolean;
  /** In columns. It is asked for each line, as a window can be resized. */
  width(): number;
  write(text: string): void;
  now(): number;
}

const STDERR: Screen = {
  isTerminal: Deno.stderr.isTerminal(),
  width: () => widthOf(Deno.stderr),
  write: (text) => Deno.stderr.writeSync(new TextEncoder().encode(text)),
  now: () => performance.now(),
};

/** Shows each stage: as a bar on a terminal, and as a few plain lines when piped. */
export function progressDisplay(screen: Screen = STDERR): (progress: Progress) => void {
  let [began, shown] = [0, 0];
  return ({ stage, shardsDone, shards, share: done }) => {
    const now = screen.now();
    const [isStart, isEnd] = [shardsDone === 0, shardsDone === shards];
    if (isStart) began = now;
    const pause = screen.isTerminal ? TERMINAL_PAUSE : PIPE_PAUSE;
    if (!isStart && !isEnd && now - shown < pause) return;
    shown = now;
    const seconds = (now - began) / 1000;
    const left = done > 0 ? `, about ${formatDuration(seconds * (1 - done) / done)} left` : "";
    const time = isEnd ? ` in ${formatDuration(seconds)}` : left;
    const count = `${shardsDone}/${shards} shards${time}`;
    if (!screen.isTerminal) return screen.write(`${stage}: ${count}\n`);
    const line = fittedLine(stage, done, count, screen.width());
    screen.write(`\r\x1b[K${line}${isEnd ? "\n" : ""}`);
  };
}

/** A line that reaches the last column wraps, and a carriage return would leave its top behind. */
function fittedLine(stage: string, done: number, count: string, width: number): string {
  const label = stage.padEnd(6);
  // The bar leaves room for the longest count, so that it keeps its length as the count changes.
  const length = Math.min(LONGEST_BAR, width - 3 - label.length - Math.max(count.length, 38));
  if (length < SHORTEST_BAR) {
    const line = `${label} ${count}`;
    return (line.length < width ? line : line.replace(/ shards| about/g, "")).slice(0, width - 1);
  }
  return `${label} ${"█".repeat(Math.floor(done * length)).padEnd(length, "░")} ${count}`;
}
