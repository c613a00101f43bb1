/**
 * Heuristics: ways to come up with a plan, each with a name that is also its switch.
 *
 * A heuristic only proposes. Those in `large/heuristics` need nothing but the sample, and are
 * judged on it. Those in `rivals/heuristics` read the network, and are judged on fresh scenarios.
 * To add one, write its file in either folder, and add it to the table in that folder's `mod.ts`.
 *
 * @module
 */

/** A plan, as the ids of its actions. */
export type Ids = readonly number[];

/** A way to come up with plans. `Given` is all that it knows. */
export interface Heuristic<Given> {
  readonly name: string;
  /** Affordable plans, or none where it does not apply. Each is entered before the next is made. */
  readonly propose: (given: Given) => Iterable<Ids>;
}

/** A plan, and the name of the heuristic that proposed it. */
export interface Proposal {
  readonly ids: Ids;
  readonly foundBy: string;
}

/** Which heuristics run, and who is told how they fare. */
export interface Switches {
  /** The names of those that are not to run, from `HEURISTICS`. */
  readonly without?: readonly string[];
  /** Called with a heuristic's name whenever its plan is found to be the best so far. */
  readonly onLead?: (name: string) => void;
}

/** Whether the heuristic of this name may run. */
export function isOn(name: string, { without }: Switches): boolean {
  return !without?.includes(name);
}

/** What the heuristics of a table propose, in its order. */
export function* proposals<Given>(
  table: readonly Heuristic<Given>[],
  given: Given,
  switches: Switches,
): Generator<Proposal> {
  for (const { name, propose } of table) {
    if (isOn(name, switches)) { for (const ids of propose(given)) yield { ids, foundBy: name }; }
  }
}
