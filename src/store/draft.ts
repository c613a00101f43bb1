import { byKey } from "./keys.ts";
import { MemoryStore } from "./memory.ts";
import type { Store } from "./store.ts";

/** A store that shows another's objects, but keeps its own writes in memory. */
export function withDraft(base: Store): Store {
  const draft = new MemoryStore();
  const deleted = new Set<string>();
  const get = async (key: string) =>
    await draft.get(key) ?? (deleted.has(key) ? undefined : await base.get(key));
  return {
    location: base.location,
    get,
    create: async (key, bytes) => !await get(key) && await draft.create(key, bytes),
    put: (key, bytes) => draft.put(key, bytes),
    async list(prefix) {
      const kept = new Set(await base.list(prefix)).difference(deleted);
      return [...kept.union(new Set(await draft.list(prefix)))].sort();
    },
    async entries(prefix) {
      const kept = (await base.entries(prefix)).filter(({ key }) => !deleted.has(key));
      const all = [...kept, ...await draft.entries(prefix)];
      return [...new Map(all.map((entry) => [entry.key, entry])).values()].sort(byKey);
    },
    async delete(key) {
      await draft.delete(key);
      deleted.add(key);
    },
  };
}
