/** `usage.json`: the sum of a run's ledger. @module */
import type { PriceOverrides } from "../config/mod.ts";
import type { RunRecord, Tally } from "../rounds/mod.ts";
import { STAGES } from "../tasks/mod.ts";
import { type Invocation, spentOn } from "./ledger.ts";
import type { Meter, Usage } from "./meter.ts";

/** The sum of some invocations. */
function meterOf(invocations: readonly Invocation[]): Meter {
  const sum = (of: (one: Invocation) => number) =>
    Number(invocations.reduce((total, one) => total + of(one), 0).toFixed(3));
  return {
    invocations: invocations.length,
    retries: sum((one) => one.retries),
    seconds: sum((one) => one.seconds),
    workSeconds: sum((one) => one.workSeconds),
    gbSeconds: sum((one) => one.gbSeconds),
    peakMemoryMb: invocations.reduce((most, one) => Math.max(most, one.peakMemoryMb), 0),
    requests: {
      get: sum((one) => one.requests.get),
      put: sum((one) => one.requests.put),
      list: sum((one) => one.requests.list),
      delete: sum((one) => one.requests.delete),
    },
  };
}

/** By stage, the tasks that a run handed to shards, and those that it found in the store. */
export function countTasks(used: readonly string[], { computed }: Tally): Usage["tasks"] {
  const keys = [...new Set(used)];
  return Object.fromEntries(STAGES.map((stage) => {
    const needed = keys.filter((key) => key.startsWith(`tasks/${stage}/`)).length;
    const fresh = computed[stage] ?? 0;
    return [stage, { computed: fresh, cached: Math.max(0, needed - fresh) }];
  }));
}

/** `usage.json`, for a run that ends now. */
export function usageOf(
  { run, engine, startedAt }: RunRecord,
  invocations: readonly Invocation[],
  tasks: Usage["tasks"],
  prices?: PriceOverrides,
): Usage {
  const total = meterOf(invocations);
  const byStage = Map.groupBy(invocations, ({ stage }) => stage);
  const stages = (["start", ...STAGES, "reduce"] as const).filter((stage) => byStage.has(stage));
  return {
    formatVersion: 1,
    run,
    engine,
    wallSeconds: (Date.now() - Date.parse(startedAt)) / 1000,
    ...total,
    tasks,
    cacheHits: Object.values(tasks).reduce((sum, { cached }) => sum + cached, 0),
    dollars: Number(spentOn(invocations, engine, prices).toPrecision(4)),
    stages: Object.fromEntries(stages.map((stage) => [stage, meterOf(byStage.get(stage)!)])),
  };
}
