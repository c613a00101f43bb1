import type { Store } from "./store.ts";

/** Requests by kind, as S3 bills them. */
export type Requests = Record<"get" | "put" | "list" | "delete", number>;

/** The keys in one page of an S3 listing. */
export const LIST_PAGE = 1000;

/** The same store, with a live count of the requests that S3 would bill for its use. */
export function metered(store: Store): { store: Store; requests: Requests } {
  const requests: Requests = { get: 0, put: 0, list: 0, delete: 0 };
  const billed = <Answer>(kind: keyof Requests, request: Promise<Answer>) => {
    requests[kind]++;
    return request;
  };
  const paged = async <Item>(listing: Promise<Item[]>) => {
    const items = await listing;
    requests.list += Math.max(1, Math.ceil(items.length / LIST_PAGE));
    return items;
  };
  return {
    requests,
    store: {
      location: store.location,
      get: (key) => billed("get", store.get(key)),
      create: (key, bytes) => billed("put", store.create(key, bytes)),
      put: (key, bytes) => billed("put", store.put(key, bytes)),
      list: (prefix) => paged(store.list(prefix)),
      entries: (prefix) => paged(store.entries(prefix)),
      delete: (key) => billed("delete", store.delete(key)),
    },
  };
}
