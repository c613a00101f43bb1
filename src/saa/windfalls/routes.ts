/** The actions that could keep news from coming some way, and the best of them. @module */
import { inDegrees, tailOf } from "../../graph/mod.ts";
import { valueAt } from "../../model/mod.ts";
import { ACCOUNT, type Actions, NO_ACTION, SOURCE } from "../../solve/mod.ts";
import type { Paths } from "../paths.ts";
import { costOf } from "./windfall.ts";

const ON_NODES = [SOURCE, ACCOUNT] as const;
/** A path is followed back for at most this many arcs. */
const MOST_STEPS = 32;
/** Stands for no chance at all, so that a first action on a sure route shows a gain. */
const TINY = 1e-30;

/** An action's id, and the chance that it works. */
export type Closer = readonly [id: number, works: number];

/** A way into a region: the chance that it brings news, and by id the actions that could close it. */
export interface Route {
  readonly open: number;
  readonly closers: ReadonlyMap<number, number>;
}

/** Lists the actions that close places in a network. */
export class Closers {
  readonly actions: Actions;
  readonly inDegrees: Int32Array;
  readonly #via: Int32Array;
  readonly #isSource: Uint8Array;

  constructor(actions: Actions, { via }: Paths) {
    this.actions = actions;
    this.inDegrees = inDegrees(actions.instance);
    this.#via = via;
    this.#isSource = new Uint8Array(via.length);
    for (const source of actions.instance.sources) this.#isSource[source] = 1;
  }

  ofStart(node: number): Closer[] {
    return allowed(ON_NODES.map((kind) => [this.actions.suspension(kind, node), 1]));
  }

  ofArc(tail: number, arc: number): Closer[] {
    const { actions } = this, { heads, success } = actions.instance, works = valueAt(success, arc);
    return allowed([
      [actions.block(arc, tail), works],
      [actions.throttle(tail), works],
      ...ON_NODES.flatMap((kind) =>
        [tail, heads[arc]].map((node): Closer => [actions.closingWayIn(kind, node), 1])
      ),
    ]);
  }

  /** Those along the likeliest path to a node: all of it, or while there is no other way. */
  *before(node: number, extent: "all" | "sole"): Generator<Closer> {
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      if (extent === "sole" && this.inDegrees[node] + this.#isSource[node] > 1) return;
      const arc = this.#via[node];
      if (arc < 0) return yield* this.ofStart(node);
      node = tailOf(this.actions.instance, arc);
      yield* this.ofArc(node, arc);
    }
  }
}

function allowed(closers: Closer[]): Closer[] {
  return closers.filter(([id, works]) => id !== NO_ACTION && works > 0);
}

/** The chance that none of some independent routes brings news. */
export function allClosed(opens: readonly number[]): number {
  return opens.reduce((chance, open) => chance * (1 - open), 1);
}

/** The affordable actions that greedily make that likeliest, and how likely they make it. */
export function closeRoutes(
  actions: Actions,
  routes: readonly Route[],
): { ids: number[]; closed: number } {
  const opens = routes.map(({ open }) => open), ids: number[] = [];
  const effects = Map.groupBy(
    routes.flatMap(({ closers }, at) => Array.from(closers, ([id, works]) => ({ id, works, at }))),
    ({ id }) => id,
  );
  const logOf = (open: number) => Math.log(Math.max(TINY, 1 - open));
  for (const left = [...actions.budgets];;) {
    let [best, most] = [NO_ACTION, 0];
    for (const [id, own] of effects) {
      if (actions.costOf(id) > left[actions.kindOf(id)]) continue;
      const gain = own.reduce(
        (sum, { at, works }) => sum + logOf(opens[at] * (1 - works)) - logOf(opens[at]),
        0,
      ) / costOf(actions, [id]);
      if (gain > most) [best, most] = [id, gain];
    }
    if (best === NO_ACTION) return { ids, closed: allClosed(opens) };
    for (const { at, works } of effects.get(best)!) opens[at] *= 1 - works;
    left[actions.kindOf(best)] -= actions.costOf(best);
    effects.delete(best);
    ids.push(best);
  }
}
