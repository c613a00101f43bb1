/** A solve's deadline, and whether it has cut anything short. */
export class Clock {
  /** Whether {@linkcode expired} has ever said so. */
  late = false;

  /** @param deadline On the clock of `performance.now()`; may be `Infinity`. */
  constructor(readonly deadline: number) {}

  /**
   * Whether time is up. Ask only where work would otherwise go on, as it flags the solve.
   *
   * @param needed The milliseconds that the next step takes, if it cannot be stopped.
   */
  expired(needed = 0): boolean {
    return this.late ||= performance.now() + needed >= this.deadline;
  }
}
