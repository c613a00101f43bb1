import type { Network } from "../instance.ts";

/** All that decides which arcs are live. */
export type Arcs = Pick<Network, "offsets" | "heads" | "disbelief" | "diffusion" | "drawIds">;

/**
 * Remembers what `prepare` makes of a network's arcs and disbelief for as long as those arrays
 * live. The work is done once for all cells of a grid. The arrays must not change.
 */
export function cachedByArcs<T>(prepare: (arcs: Arcs) => T): (arcs: Arcs) => T {
  const cache = new WeakMap<object, Arcs & { value: T }>();
  return ({ offsets, heads, disbelief, diffusion, drawIds }) => {
    const key = typeof disbelief === "number" ? heads : disbelief;
    const known = cache.get(key);
    if (
      known?.offsets === offsets && known.heads === heads && known.disbelief === disbelief &&
      known.diffusion === diffusion && known.drawIds === drawIds
    ) return known.value;
    const arcs = { offsets, heads, disbelief, diffusion, drawIds };
    const value = prepare(arcs);
    cache.set(key, { ...arcs, value });
    return value;
  };
}
