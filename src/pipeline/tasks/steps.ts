/**
 * A procedure is a generator: it yields the jobs that it needs next, and is sent their partials. It
 * reads no store, so the reducer can follow it as far as the partials go, and an estimate can carry
 * on from there with made-up ones.
 *
 * @module
 */
import type { Job } from "./task.ts";

/** A procedure that ends in a result. */
export type Steps<Result> = Generator<readonly Job[], Result, readonly object[]>;

/** The partials of some jobs, in order. No jobs is still a step, which keeps branches abreast. */
export function* need<Partial extends object>(jobs: readonly Job[]): Steps<Partial[]> {
  return (yield jobs) as Partial[];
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
