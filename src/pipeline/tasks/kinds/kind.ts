/**
 * A task is a pure function of its own description, and its partial is stored under the hash of
 * that description. That one rule gives retries, resuming, and grids that grow.
 *
 * @module
 */
import type { Store } from "../../../store/mod.ts";
import type { Problem } from "../../inputs/mod.ts";
import type { Load } from "../../manifest/mod.ts";
import { hashOf, KEYS } from "../../records/mod.ts";
import type { Stage } from "./stages.ts";

/** Raise it when the draws change, or what a partial holds. */
const TASK_VERSION = 4;

/** Finding the model and making the partial, which every task does. */
const TASK_SECONDS = 0.003;

/** What the description of every task has. */
export interface Task {
  /** The name of its {@linkcode Kind}. */
  readonly kind: string;
  readonly stage: Stage;
  readonly problem: Pick<Problem, "graph">;
}

/** One kind of task. `Given` is its description, and `Partial` is what it leaves. */
export interface Kind<Given extends Pick<Task, "problem">, Partial extends object> {
  readonly name: string;
  readonly stage: Stage;
  /** The version of the algorithm that its answers depend on, if that is more than the draws. */
  readonly version?: string | number;
  /** @param deadline when to stop by, on the clock of `performance.now()` */
  run(store: Store, task: Given, deadline: number): Promise<Partial>;
  /** The CPU time to expect, for packing shards and pricing runs. See docs/guides/aws-cost.md. */
  seconds(task: Given, load: Load): number;
  /** A partial of the right shape, to steer an estimate. It is never stored. */
  standIn(task: Given, key: string): Partial;
}

/** A task that waits to be run. */
export interface Job<Partial extends object = object> {
  readonly task: Task;
  /** Where its partial goes. */
  readonly key: string;
  /** Such as `trial 3 of CELL`, for messages. */
  readonly label: string;
  /** How long it is expected to take. */
  readonly seconds: number;
  /** Never set. It tells the type checker what the job leaves. */
  readonly leaves?: Partial;
}

/** A task of some kind, with the key that its partial is stored under. */
export function jobOf<Given extends Pick<Task, "problem">, Partial extends object>(
  kind: Kind<Given, Partial>,
  given: NoInfer<Given>,
  label: string,
  load: Load,
): Job<Partial> {
  const task = { kind: kind.name, stage: kind.stage, ...given };
  const name = hashOf([TASK_VERSION, kind.version, task]);
  const key = `${KEYS.tasks(kind.stage, given.problem.graph)}${name}.json`;
  return { task, key, label, seconds: TASK_SECONDS + kind.seconds(given, load) };
}
