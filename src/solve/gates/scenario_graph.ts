/**
 * What news reaches in one scenario with no plan, with every action as a gate. This is the only
 * place where the solvers learn what an action does.
 *
 * | Action                     | Closes                                                         |
 * | -------------------------- | -------------------------------------------------------------- |
 * | Block                      | Its arc, if blocking works in this scenario                    |
 * | Suspension under `silence` | The arc from the root to the user, if the user starts the news |
 * | Suspension under `remove`  | The way into the user, from the root or from anyone            |
 * | Throttle                   | The way out to those of the user's arcs where blocking works   |
 *
 * An arc has one gate at most, and an action one arc. So a user whose way in or out is several
 * arcs, or an arc with a gate of its own, gets a further node of no weight on that side.
 *
 * Complexity. O(live arcs), whatever the size of the network or the number of possible sources.
 *
 * @module
 */
import { Explorer, type Instance, type Sample, valueAt } from "../../model/mod.ts";
import { ACCOUNT, type Actions, EDGE, NO_ACTION, SOURCE } from "./actions.ts";
import { type GateGraph, withRoom } from "./gate_graph.ts";

/** What becomes of a live arc: it leaves its user, or the way out of a throttle, or is dropped. */
const DIRECT = 0, THROTTLED = 1, DROPPED = 2;
/** A user may need two nodes before its own, and one after. */
const NODES_PER_USER = 4;

/** The gate graph of one scenario after another. Node 0 is the root, and gates are action ids. */
export class ScenarioGraph implements GateGraph {
  weight = new Int32Array();
  offsets = new Int32Array();
  heads = new Int32Array();
  gates = new Int32Array();
  /** The nodes of the scenario at hand. The arrays may be longer. */
  size = 0;
  /** How many scenarios have reached each user. */
  readonly visits: Int32Array;
  /** Over all scenarios so far: the live arcs, and the users who heard the news from another. */
  liveArcs = 0;
  told = 0;
  readonly #instance: Instance;
  readonly #actions: Actions;
  readonly #explorer: Explorer;
  // For each live arc of the explorer.
  #fate = new Uint8Array();
  #arcGate = new Int32Array();
  // For each user of the explorer.
  /** The arcs in, counting one with a gate twice. */
  #waysIn = new Int32Array();
  #throttle = new Int32Array();
  /** The first and the second suspension on the way in. */
  #outerGate = new Int32Array();
  #innerGate = new Int32Array();
  /** Its first node and its own. */
  #entry = new Int32Array();
  #own = new Int32Array();
  #arcs = 0;

  constructor(instance: Instance, sample: Sample, actions: Actions) {
    this.#instance = instance;
    this.#actions = actions;
    this.#explorer = new Explorer(instance, sample);
    this.visits = new Int32Array(instance.weight.length);
  }

  /** Makes this the graph of scenario k, which must rise from call to call. */
  draw(k: number): void {
    const users = this.#explorer.explore(k);
    this.#makeRoom(users, users === 0 ? 0 : this.#explorer.offsets[users]);
    this.#gateArcs(users, k);
    this.#gateUsers(users);
    this.#write(users);
    this.told += users - this.#explorer.starters;
  }

  #makeRoom(users: number, arcs: number): void {
    if (users >= this.#own.length) {
      const room = 2 * users + 1;
      [this.#waysIn, this.#throttle, this.#outerGate, this.#innerGate, this.#entry, this.#own] =
        Array.from({ length: 6 }, () => new Int32Array(room));
      this.weight = new Int32Array(NODES_PER_USER * room);
      this.offsets = new Int32Array(NODES_PER_USER * room + 1);
    }
    this.#fate = withRoom(this.#fate, arcs);
    this.#arcGate = withRoom(this.#arcGate, arcs);
    this.heads = withRoom(this.heads, arcs + NODES_PER_USER * users);
    this.gates = withRoom(this.gates, arcs + NODES_PER_USER * users);
  }

  /** Finds the blocks and the throttles. */
  #gateArcs(users: number, k: number): void {
    const { nodes, offsets, heads, arcs, draws, starters } = this.#explorer;
    const { success, suspension } = this.#instance;
    const actions = this.#actions, fate = this.#fate, arcGate = this.#arcGate;
    const waysIn = this.#waysIn;
    const blocks = actions.budgets[EDGE] > 0, throttles = actions.budgets[ACCOUNT] > 0;
    // A starter that is not removed has the news already.
    const closed = suspension === "remove" ? starters : 0;
    let live = 0;
    for (let user = 0; user < users; user++) waysIn[user] = 0;
    for (let user = 0, at = 0; user < users; user++) {
      const throttle = throttles ? actions.throttle(nodes[user]) : NO_ACTION;
      let throttled = 0, last = 0;
      for (const end = offsets[user + 1]; at < end; at++) {
        if (heads[at] < closed) {
          fate[at] = DROPPED;
          continue;
        }
        const arc = arcs[at], block = blocks ? actions.block(arc, nodes[user]) : NO_ACTION;
        const works = (block !== NO_ACTION || throttle !== NO_ACTION) &&
          (valueAt(success, arc) === 1 || draws.isBlockable(arc, k));
        arcGate[at] = works ? block : NO_ACTION;
        waysIn[heads[at]] += arcGate[at] === NO_ACTION ? 1 : 2;
        fate[at] = DIRECT;
        live++;
        if (!works || throttle === NO_ACTION) continue;
        fate[last = at] = THROTTLED;
        throttled++;
      }
      if (throttled === 1 && arcGate[last] === NO_ACTION) {
        fate[last] = DIRECT;
        arcGate[last] = throttle;
        waysIn[heads[last]]++;
        throttled = 0;
      }
      this.#throttle[user] = throttled > 0 ? throttle : NO_ACTION;
    }
    this.liveArcs += live;
  }

  /** Finds the suspensions, and numbers the nodes. */
  #gateUsers(users: number): void {
    const { nodes, starters } = this.#explorer;
    const actions = this.#actions;
    const suspends = actions.budgets[SOURCE] + actions.budgets[ACCOUNT] > 0;
    const gated = !suspends ? 0 : this.#instance.suspension === "remove" ? users : starters;
    let size = 1;
    for (let user = 0; user < users; user++) {
      const asSource = user < gated ? actions.suspension(SOURCE, nodes[user]) : NO_ACTION;
      const asAccount = user < gated ? actions.suspension(ACCOUNT, nodes[user]) : NO_ACTION;
      const outer = this.#outerGate[user] = asSource === NO_ACTION ? asAccount : asSource;
      const inner = this.#innerGate[user] = asSource === NO_ACTION ? NO_ACTION : asAccount;
      this.#entry[user] = size;
      if (outer !== NO_ACTION && user >= starters && this.#waysIn[user] > 1) size++;
      if (inner !== NO_ACTION) size++;
      this.#own[user] = size++;
      if (this.#throttle[user] !== NO_ACTION) size++;
      this.visits[nodes[user]]++;
    }
  }

  #write(users: number): void {
    const { nodes, starters } = this.#explorer;
    this.size = this.#arcs = 0;
    for (let user = 0; user < starters; user++) {
      this.#addArc(this.#entry[user], this.#outerGate[user]);
    }
    this.#endNode(0);
    for (let user = 0; user < users; user++) {
      const own = this.#own[user], inner = this.#innerGate[user], throttle = this.#throttle[user];
      while (this.size < own) {
        const isInner = this.size === own - 1 && inner !== NO_ACTION;
        this.#addArc(this.size + 1, isInner ? inner : this.#outerGate[user]);
        this.#endNode(0);
      }
      this.#addLiveArcs(user, DIRECT);
      if (throttle !== NO_ACTION) this.#addArc(own + 1, throttle);
      this.#endNode(this.#instance.weight[nodes[user]]);
      if (throttle === NO_ACTION) continue;
      this.#addLiveArcs(user, THROTTLED);
      this.#endNode(0);
    }
  }

  #addLiveArcs(user: number, fate: number): void {
    const { offsets, heads, starters } = this.#explorer;
    for (let at = offsets[user], end = offsets[user + 1]; at < end; at++) {
      if (this.#fate[at] !== fate) continue;
      const head = heads[at];
      if (head < starters) this.#addArc(this.#own[head], this.#arcGate[at]);
      else if (this.#waysIn[head] > 1) this.#addArc(this.#entry[head], this.#arcGate[at]);
      else this.#addArc(this.#entry[head], this.#outerGate[head]);
    }
  }

  #addArc(head: number, gate: number): void {
    this.heads[this.#arcs] = head;
    this.gates[this.#arcs++] = gate;
  }

  #endNode(weight: number): void {
    this.weight[this.size] = weight;
    this.offsets[++this.size] = this.#arcs;
  }
}
