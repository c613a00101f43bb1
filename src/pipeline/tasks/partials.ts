import pLimit from "p-limit";
import type { Store } from "../../store/mod.ts";
import { KEYS, orCorrupt, readRecord, REQUESTS_AT_ONCE } from "../records/mod.ts";
import { STAGES } from "./stages.ts";
import type { Job } from "./task.ts";

/** The partials of one graph, as the store held them when it was listed. */
export class Partials {
  readonly #store: Store;
  readonly #listed: ReadonlySet<string>;
  readonly #known: Map<string, object>;
  readonly #limit = pLimit(REQUESTS_AT_ONCE);
  /** The keys of the partials that were found damaged. */
  readonly corrupt: Set<string> = new Set();

  private constructor(store: Store, listed: ReadonlySet<string>, known: Map<string, object>) {
    this.#store = store;
    this.#listed = listed;
    this.#known = known;
  }

  /**
   * One listing tells what exists, which spares a request for each task that is still to do.
   *
   * @param known sound partials by key, which are not fetched again. It gains those that are.
   */
  static async list(
    store: Store,
    graph: string,
    known = new Map<string, object>(),
  ): Promise<Partials> {
    const keys = await Promise.all(STAGES.map((stage) => store.list(KEYS.tasks(stage, graph))));
    return new Partials(store, new Set(keys.flat()), known);
  }

  /** The jobs' partials in order, with undefined for each that is missing or corrupt. */
  read<Partial extends object>(jobs: readonly Job[]): Promise<(Partial | undefined)[]> {
    return Promise.all(jobs.map(async ({ key }) => {
      if (!this.#listed.has(key)) return undefined;
      if (this.#known.has(key)) return this.#known.get(key) as Partial;
      const partial = await this.#limit(() => orCorrupt(readRecord<Partial>(this.#store, key)));
      if (typeof partial === "object") this.#known.set(key, partial);
      if (partial !== "corrupt") return partial;
      this.corrupt.add(key);
      return undefined;
    }));
  }
}
