/** A forecast, cut down to what some accounts can stop, in the form that the solvers take. @module */
import { groupBy } from "../../common/mod.ts";
import type { Scenario } from "../../solve/mod.ts";
import type { Forecast } from "./forecast.ts";

/**
 * A tree with a node for each chain of the accounts. The gate into a node is the last account of its
 * chain, by its place in the list, and its weight is the shares that just those accounts would stop.
 * Node 0 is the root, and node i + 1 is account i by itself.
 */
export class Forest {
  readonly weight: number[];
  readonly #up: number[];
  readonly #gate: number[];
  /** The node of each longer chain, by the node above it and its last account. */
  readonly #chains = new Map<number, number>();

  /** A forest on so many accounts, with no shares yet. */
  constructor(readonly accounts: number) {
    this.weight = new Array<number>(1 + accounts).fill(0);
    this.#up = this.weight.map((_, node) => node === 0 ? -1 : 0);
    this.#gate = this.weight.map((_, node) => node - 1);
  }

  /** Adds a forecast's shares. O(posts). @param accounts −1 stands for one that no post has */
  add({ marks: { posts, userOf }, hanging, own }: Forecast, accounts: readonly number[]): this {
    const nodeOfAccount = new Int32Array(userOf.length), nodeOf = new Int32Array(hanging.length);
    accounts.forEach((account, place) => {
      if (account >= 0) this.weight[nodeOfAccount[account] = place + 1] += own[account];
    });
    const chains = this.#chains;
    // A chain gets a node only once some weight hangs on it, so posts that are not yet known add none.
    const nodeFor = (post: number): number => {
      if (nodeOf[post] >= 0) return nodeOf[post];
      const above = nodeFor(posts.up[post]), alone = nodeOfAccount[posts.account[post]];
      if (alone === 0) return nodeOf[post] = above;
      const chain = above * (this.accounts + 1) + alone;
      if (!chains.has(chain)) chains.set(chain, this.#addNode(above, alone - 1));
      return nodeOf[post] = chains.get(chain)!;
    };
    for (let post = 0; post < hanging.length; post++) {
      const above = posts.up[post] < 0 ? 0 : nodeOf[posts.up[post]];
      const alone = nodeOfAccount[posts.account[post]];
      nodeOf[post] = above === 0 ? alone : alone === 0 ? above : -1;
      if (hanging[post] > 0 && nodeOf[post] !== 0) {
        const node = nodeFor(post);
        this.weight[node] += hanging[post];
      }
    }
    return this;
  }

  #addNode(above: number, gate: number): number {
    this.#up.push(above);
    this.#gate.push(gate);
    return this.weight.push(0) - 1;
  }

  /** The shares that some of the accounts stop together, and what returns without each of them. */
  stoppedBy(places: readonly number[]): { prevented: number; regained: number[] } {
    const [NONE, SEVERAL] = [-1, -2];
    const order = new Map(places.map((place, at) => [place, at]));
    const regained = places.map(() => 0), stopper = [NONE];
    let prevented = 0;
    for (let node = 1; node < this.weight.length; node++) {
      const above = stopper[this.#up[node]], own = order.get(this.#gate[node]) ?? NONE;
      stopper[node] = own === NONE ? above : above === NONE ? own : SEVERAL;
      if (stopper[node] !== NONE) prevented += this.weight[node];
      if (stopper[node] >= 0) regained[stopper[node]] += this.weight[node];
    }
    return { prevented, regained };
  }

  /** The shares that the first account stops, then the first two, and so on up to `count`. */
  stoppedInTurn(count: number): number[] {
    const added = new Array<number>(count).fill(0), first = [Infinity];
    for (let node = 1; node < this.weight.length; node++) {
      first[node] = Math.min(first[this.#up[node]], this.#gate[node]);
      added[first[node]] += this.weight[node];
    }
    let sum = 0;
    return added.map((shares) => sum += shares);
  }

  /** The same shares in the terms of a forecast, in which each node but the root is a post. */
  asPosts(): Pick<Forecast, "hanging" | "own" | "alone"> & Pick<Forecast["marks"], "posts"> {
    const up = Int32Array.from(this.#up.slice(1), (node) => node - 1);
    const account = Int32Array.from(this.#gate.slice(1));
    const hanging = Float64Array.from(this.weight.slice(1)), below = hanging.slice();
    const [own, alone] = [0, 1].map(() => new Float64Array(this.accounts));
    for (let post = up.length - 1; post >= 0; post--) {
      alone[account[post]] += below[post];
      if (up[post] >= 0) below[up[post]] += below[post];
    }
    return { posts: { account, up }, hanging, own, alone };
  }

  get scenario(): Scenario {
    const size = this.weight.length;
    const { offsets, places: heads } = groupBy(Int32Array.from(this.#up), size);
    const gates = heads.map((node) => this.#gate[node]);
    return { size, offsets, heads, gates, weight: Float64Array.from(this.weight) };
  }
}
