/**
 * What news reaches in one scenario with no plan, with every action as a gate on the place that it
 * closes (see src/model/effects.ts). A user's start is an arc from the root.
 *
 * An arc has one gate at most, and an action one arc. So a user whose way in or out is several
 * arcs, or an arc with a gate of its own, gets a further node of no weight on that side.
 *
 * Complexity. O(live arcs), whatever the size of the network or the number of possible sources.
 *
 * @module
 */
import { Explorer, type Instance, type Sample, suspensionClosesWayIn } from "../../model/mod.ts";
import type { Actions } from "./actions.ts";
import { type Scenario, type ScenarioSource, withRoom } from "./gate_graph.ts";
import { ACCOUNT, EDGE, NO_ACTION, SOURCE } from "./prices.ts";

/** What becomes of a live arc: it leaves its user, or the way out of a throttle, or is dropped. */
const DIRECT = 0, THROTTLED = 1, DROPPED = 2;
/** A user may need two nodes before its own, and one after. */
const NODES_PER_USER = 4;

/** The scenarios of a network whose arcs are independent. It is itself the one last drawn. */
export class ScenarioGraph implements ScenarioSource, Scenario {
  readonly count: number;
  weight = new Int32Array();
  offsets = new Int32Array();
  heads = new Int32Array();
  gates = new Int32Array();
  size = 0;
  liveArcs = 0;
  told = 0;
  /** How many scenarios have reached each user. */
  readonly visits: Int32Array;
  readonly #instance: Instance;
  readonly #actions: Actions;
  readonly #explorer: Explorer;
  readonly #suspends: boolean;
  /** Whether any action's fate depends on a draw. */
  readonly #needsDraws: boolean;
  // For each live arc of the explorer.
  #fate = new Uint8Array();
  #arcGate = new Int32Array();
  // For each user of the explorer.
  /** The arcs in. One with a gate counts twice, so above 1 a suspension needs a node of its own. */
  #waysIn = new Int32Array();
  /** Whether a path with no gate has been found to it, so that its other arcs in do not matter. */
  #isSure = new Int32Array();
  #throttle = new Int32Array();
  /** The first and the second suspension on the way in. */
  #outerGate = new Int32Array();
  #innerGate = new Int32Array();
  /** Its first node and its own. */
  #entry = new Int32Array();
  #own = new Int32Array();
  #arcs = 0;
  /** How many users are sure. They are queued in `#entry`, before it is needed. */
  #sure = 0;

  constructor(instance: Instance, sample: Sample, actions: Actions) {
    this.count = sample.count;
    this.#instance = instance;
    this.#actions = actions;
    this.#explorer = new Explorer(instance, sample);
    const [blocks, sources, accounts] = actions.budgets.map((budget) => budget > 0);
    const throttles = instance.accountAction === "throttle";
    this.#suspends = sources || (accounts && !throttles);
    this.#needsDraws = instance.success !== 1 && (blocks || (accounts && throttles));
    this.visits = new Int32Array(instance.weight.length);
  }

  /** Makes this the graph of scenario k. It is quickest if k rises by 1 from call to call. */
  draw(k: number): Scenario {
    const users = this.#explorer.explore(k);
    this.#makeRoom(users, users === 0 ? 0 : this.#explorer.offsets[users]);
    this.#gateArcs(users);
    this.#gateUsers(users);
    this.#write(users);
    this.told = users - this.#explorer.starters;
    return this;
  }

  #makeRoom(users: number, arcs: number): void {
    if (users >= this.#own.length) {
      const room = 2 * users + 1;
      this.#waysIn = new Int32Array(room);
      this.#isSure = new Int32Array(room);
      this.#throttle = new Int32Array(room);
      this.#outerGate = new Int32Array(room);
      this.#innerGate = new Int32Array(room);
      this.#entry = new Int32Array(room);
      this.#own = new Int32Array(room);
      this.weight = new Int32Array(NODES_PER_USER * room);
      this.offsets = new Int32Array(NODES_PER_USER * room + 1);
    }
    this.#fate = withRoom(this.#fate, arcs);
    this.#arcGate = withRoom(this.#arcGate, arcs);
    this.heads = withRoom(this.heads, arcs + NODES_PER_USER * users);
    this.gates = withRoom(this.gates, arcs + NODES_PER_USER * users);
  }

  /**
   * Finds the blocks and the throttles. The users who are sure to be reached go first, since that
   * shows which arcs can be dropped: in a dense cascade, most of them.
   */
  #gateArcs(users: number): void {
    const { starters } = this.#explorer;
    const blockable = this.#needsDraws && users > 0 ? this.#explorer.blockable() : undefined;
    const isSure = this.#isSure, queue = this.#entry;
    this.liveArcs = 0;
    this.#sure = this.#suspends ? 0 : starters;
    for (let user = 0; user < users; user++) {
      this.#waysIn[user] = 0;
      isSure[user] = user < this.#sure ? 1 : 0;
      queue[user] = user;
    }
    for (let front = 0; front < this.#sure; front++) this.#gateArcsOf(queue[front], blockable);
    for (let user = 0; user < users; user++) {
      if (isSure[user] === 0) this.#gateArcsOf(user, blockable);
    }
  }

  /** @param blockable 1 for each live arc on which blocking works. Absent if it does on all. */
  #gateArcsOf(user: number, blockable?: Int32Array): void {
    const { nodes, offsets, heads, arcs, starters } = this.#explorer;
    const actions = this.#actions, fate = this.#fate, arcGate = this.#arcGate;
    const waysIn = this.#waysIn, isSure = this.#isSure;
    const blocks = actions.budgets[EDGE] > 0;
    const throttle = actions.throttle(nodes[user]);
    // Where suspension closes the way in, a starter either has the news or cannot be told it.
    const closed = suspensionClosesWayIn(this.#instance) ? starters : 0;
    let throttled = 0, last = 0, live = 0;
    for (let at = offsets[user], end = offsets[user + 1]; at < end; at++) {
      const head = heads[at];
      fate[at] = DROPPED;
      if (head < closed) continue;
      live++;
      if (isSure[head] === 1) continue;
      const block = blocks ? actions.block(arcs[at], nodes[user]) : -1;
      const works = (block >= 0 || throttle >= 0) &&
        (!blockable || blockable[at] === 1);
      arcGate[at] = works ? block : -1;
      waysIn[head] += arcGate[at] < 0 ? 1 : 2;
      fate[at] = DIRECT;
      if (!works && isSure[user] === 1) isSure[this.#entry[this.#sure++] = head] = 1;
      if (!works || throttle < 0) continue;
      fate[last = at] = THROTTLED;
      throttled++;
    }
    if (throttled === 1 && arcGate[last] < 0) {
      fate[last] = DIRECT;
      arcGate[last] = throttle;
      waysIn[heads[last]]++;
      throttled = 0;
    }
    this.#throttle[user] = throttled > 0 ? throttle : -1;
    this.liveArcs += live;
  }

  /** Finds the suspensions, and numbers the nodes. */
  #gateUsers(users: number): void {
    const { nodes, starters } = this.#explorer;
    const actions = this.#actions;
    const gated = !this.#suspends ? 0 : suspensionClosesWayIn(this.#instance) ? users : starters;
    let size = 1;
    for (let user = 0; user < users; user++) {
      const asSource = user < gated ? actions.suspension(SOURCE, nodes[user]) : NO_ACTION;
      const asAccount = user < gated ? actions.suspension(ACCOUNT, nodes[user]) : NO_ACTION;
      const outer = this.#outerGate[user] = asSource < 0 ? asAccount : asSource;
      const inner = this.#innerGate[user] = asSource < 0 ? NO_ACTION : asAccount;
      this.#entry[user] = size;
      if (outer >= 0 && user >= starters && this.#waysIn[user] > 1) size++;
      if (inner >= 0) size++;
      this.#own[user] = size++;
      if (this.#throttle[user] >= 0) size++;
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
        const isInner = this.size === own - 1 && inner >= 0;
        this.#addArc(this.size + 1, isInner ? inner : this.#outerGate[user]);
        this.#endNode(0);
      }
      this.#addLiveArcs(user, DIRECT);
      if (throttle >= 0) this.#addArc(own + 1, throttle);
      this.#endNode(this.#instance.weight[nodes[user]]);
      if (throttle < 0) continue;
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
