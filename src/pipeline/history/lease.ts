/**
 * Keeps `prune` from removing what a run that is just starting has found in the store.
 *
 * Each side writes first and looks second: `prune` writes a lease and then looks for runs, and a
 * coordinator claims its run and then looks for leases. So at least one sees the other. `prune`
 * then spares the run's inputs, or the coordinator waits until that batch has been removed.
 *
 * @module
 */
import { setTimeout as sleep } from "node:timers/promises";
import { DiskFullError, type Store } from "../../store/mod.ts";
import { KEYS, putRecord, REQUESTS_AT_ONCE } from "../records/mod.ts";

/** How long a lease holds runs back if its holder is killed. The holder acts in the first third. */
const LEASE_MS = 60_000;
const POLL_MS = 250;

/**
 * Does something under a lease. It must ask `isHeld` before each step, and stop at false.
 *
 * A full disk takes no lease, but no run's claim either. So a few steps are allowed without one,
 * all at once, to make room for the next.
 */
export async function withLease<Result>(
  store: Store,
  act: (isHeld: () => boolean) => Promise<Result>,
): Promise<Result> {
  const key = `${KEYS.leases}${crypto.randomUUID()}.json`;
  const end = Date.now() + LEASE_MS / 3;
  try {
    await putRecord(store, key, {});
  } catch (error) {
    if (!(error instanceof DiskFullError)) throw error;
    let steps = REQUESTS_AT_ONCE;
    return await act(() => steps-- > 0);
  }
  try {
    return await act(() => Date.now() < end);
  } finally {
    await store.delete(key);
  }
}

/** Waits for the leases that are held now. Those that are taken later will see this run's claim. */
export async function outwaitLeases(store: Store): Promise<void> {
  const end = Date.now() + LEASE_MS;
  const held = async () =>
    new Set(
      (await store.entries(KEYS.leases))
        .filter(({ writtenAt }) => Date.now() < Math.min(end, writtenAt + LEASE_MS))
        .map(({ key }) => key),
    );
  for (let left = await held(); left.size > 0; left = left.intersection(await held())) {
    await sleep(POLL_MS);
  }
}
