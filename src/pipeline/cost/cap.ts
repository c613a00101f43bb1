/**
 * `maxCost`. The coordinator refuses a run that is estimated above it. After that, shards and the
 * reducer add up the ledger, and start nothing once it is passed.
 *
 * @module
 */
import { InputError } from "../../common/mod.ts";
import type { Store } from "../../store/mod.ts";
import type { Cap, Engine } from "../rounds/mod.ts";
import { type Entry, readLedger, spentOn } from "./ledger.ts";
import { formatDollars } from "./prices.ts";

/** Under a cap an invocation starts no task after this long, so that the ledger keeps up. */
export const CAPPED_SECONDS = 60;

/** Refuses a run that is estimated above its cap. @throws {InputError} */
export function checkEstimate(estimate: number, maxCost: number): void {
  if (estimate <= maxCost) return;
  throw new InputError(
    `This run is estimated at ${formatDollars(estimate)} on AWS, and maxCost is ` +
      `${formatDollars(maxCost)}. Raise maxCost or shrink the grid; firebreak estimate shows ` +
      "where the cost lies.",
  );
}

/** Why a run must stop, if it has spent more than its cap. */
export async function overspent(
  store: Store,
  run: string,
  engine: Engine,
  cap: Cap,
): Promise<string | undefined> {
  if (cap.maxCost === undefined) return undefined;
  return verdictOn(await readLedger(store, run), engine, cap);
}

/** A long ledger is trusted for this long for each of its entries: 5 s for 10,000. */
const TRUSTED_MS = 0.5;
const SHORT_LEDGER = 100;
let last = { run: "", isOver: false, staleAt: 0 };

/** {@linkcode overspent} for shards, which can come too fast for each to list a long ledger. */
export async function seemsOverspent(
  store: Store,
  run: string,
  engine: Engine,
  cap: Cap,
): Promise<boolean> {
  if (cap.maxCost === undefined) return false;
  if (last.run === run && performance.now() < last.staleAt) return last.isOver;
  const ledger = await readLedger(store, run);
  const staleAt = performance.now() + TRUSTED_MS * (ledger.length - SHORT_LEDGER);
  last = { run, isOver: verdictOn(ledger, engine, cap) !== undefined, staleAt };
  return last.isOver;
}

function verdictOn(
  ledger: readonly Entry[],
  engine: Engine,
  { maxCost = Infinity, prices }: Cap,
): string | undefined {
  const spent = spentOn(ledger, engine, prices);
  if (spent <= maxCost) return undefined;
  return `The run was stopped at ${formatDollars(spent)}, past its maxCost of ` +
    `${formatDollars(maxCost)}. Raise that and run again: finished tasks are not paid for twice.`;
}
