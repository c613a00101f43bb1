import { InputError } from "../../common/mod.ts";
import { windowsOf } from "../../log/mod.ts";
import { LIMITS } from "../config/mod.ts";
import type { Manifest } from "../manifest/mod.ts";
import { AUDIT_DRAWS } from "./kinds/mod.ts";
import { scenariosPerTask } from "./scores.ts";

/** Refuses a run with more tasks than a reducer can hold. @throws {InputError} */
export function checkTaskCount({ config, summary, cells }: Manifest): void {
  const audited = config.audit ? config.audit.scenarios / scenariosPerTask(summary.arcs) : 0;
  const windows = cells.reduce(
    (sum, { backtest }) => sum + (backtest ? windowsOf(backtest) : 0),
    0,
  );
  const all = cells.filter(({ parameters }) => !parameters.horizon)
    .flatMap((cell) => [cell, ...cell.backtest?.cell ? [cell.backtest.cell] : []])
    .flatMap((cell) => [cell, ...cell.worlds?.slice(1) ?? []]);
  // The reducer holds every window's plan, which is about as large as the partial of a task.
  const count = windows + all.reduce((sum, { samples, pooling, steps, problem }) => {
    const scored = (samples.screening + samples.final) / scenariosPerTask(steps);
    const parts = pooling?.parts.reduce((a, b) => a + b) ?? 0;
    // A pooled cell also has its steering part and its pooled plan.
    const solves = samples.trials * (1 + parts) + (pooling ? 2 : 0);
    return sum + solves + scored + (problem.communities ? AUDIT_DRAWS.length * audited : 0);
  }, 0);
  if (count <= LIMITS.tasks) return;
  throw new InputError(
    `This run would have about ${Math.round(count).toLocaleString("en")} tasks, and the limit is ` +
      `${LIMITS.tasks.toLocaleString("en")}. Use fewer cells, trials, scenarios or windows.`,
  );
}
