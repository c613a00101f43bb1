/**
 * A procedure is a generator: it yields the jobs that it needs next, and is sent their partials. It
 * reads no store, so the reducer can follow it as far as the partials go, and an estimate can carry
 * on from there with stand-ins.
 *
 * @module
 */
import type { Job } from "./kinds/mod.ts";

/** A procedure that ends in a result. */
export type Steps<Result> = Generator<readonly Job[], Result, readonly object[]>;

/** The partials of some jobs, in order. No jobs is still a step, which keeps branches abreast. */
export function* need<Partial extends object>(jobs: readonly Job<Partial>[]): Steps<Partial[]> {
  return (yield jobs) as Partial[];
}

/** The partial of one job. */
export function* needOne<Partial extends object>(job: Job<Partial>): Steps<Partial> {
  return (yield* need([job]))[0];
}

type ResultsOf<Branches> = {
  -readonly [Index in keyof Branches]: Branches[Index] extends Steps<infer Result> ? Result : never;
};

/** Follows procedures side by side, so that their jobs share rounds. */
export function* together<const Branches extends readonly Steps<unknown>[]>(
  branches: Branches,
): Steps<ResultsOf<Branches>> {
  let states = branches.map((branch) => branch.next([]));
  while (states.some(({ done }) => !done)) {
    const partials = yield states.flatMap(({ done, value }) => done ? [] : value);
    let end = 0;
    states = states.map((state, index) =>
      state.done ? state : branches[index].next(partials.slice(end, end += state.value.length))
    );
  }
  return states.map(({ value }) => value) as ResultsOf<Branches>;
}

/** A procedure that has every partial. */
export interface Ended<Result> {
  readonly result: Result;
  /** The key of every partial that it rests on. */
  readonly used: readonly string[];
}

/** A procedure that lacks some. */
export interface Stalled {
  /** The jobs that can run now. */
  readonly jobs: readonly Job[];
  /** The partials that it has had so far, by the step and the job. */
  readonly partials: readonly (readonly (object | undefined)[])[];
}

/** Follows a procedure as far as `read` has its partials. */
export async function follow<Result>(
  steps: Steps<Result>,
  read: (jobs: readonly Job[]) => Promise<(object | undefined)[]>,
): Promise<Ended<Result> | Stalled> {
  const [used, partials]: [(readonly Job[])[], (object | undefined)[][]] = [[], []];
  let step = steps.next([]);
  while (!step.done) {
    const found = await read(step.value);
    used.push(step.value);
    partials.push(found);
    const jobs = step.value.filter((_, index) => !found[index]);
    if (jobs.length > 0) return { jobs, partials };
    step = steps.next(found as object[]);
  }
  return { result: step.value, used: used.flat().map(({ key }) => key) };
}

/** Gives the partials of some jobs, and first runs those that have none. */
export type Complete = (jobs: readonly Job[]) => Promise<object[]>;

/** Takes a procedure to its end, outside any run. */
export async function finish<Result>(steps: Steps<Result>, complete: Complete): Promise<Result> {
  return (await follow(steps, complete) as Ended<Result>).result;
}
