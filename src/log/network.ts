/** A log and the network that it spreads on. @module */
import { InputError } from "../common/mod.ts";
import { buildGraph, compareIds, type Graph, tailsOf } from "../graph/mod.ts";
import { counted, doubled, quoteAll } from "../text/mod.ts";
import { type Log, storiesOf } from "./log.ts";

/** The links that may be guessed from a network. EM passes over them hundreds of times. */
const MOST_LINKS = 50_000_000;

/** A log and a graph with the same users, in which every link is an arc. */
export interface Spread {
  readonly log: Log;
  readonly graph: Graph;
  /** 1 for the arcs that the given network has, which are known before any story uses them. */
  readonly given: Uint8Array;
}

/**
 * Joins a log to its network, if it has one. Where the log names no parents, a share is linked from
 * every earlier share by a neighbour, and starts the story if there is none. Where it does, the
 * arcs that they show are added to the network, with the mean value of each column.
 */
export function spreadOf(log: Log, network: Graph = NO_NETWORK): Spread {
  const { users, ofLog, ofNetwork } = mergeUsers(log.users, network.users);
  const renumbered = { ...log, users, user: log.user.map((user) => ofLog[user]) };
  const arcs = network.heads.length;
  const from = new Int32Array(arcs + log.links.length), to = new Int32Array(from.length);
  from.set(tailsOf(network).map((user) => ofNetwork[user]));
  to.set(network.heads.map((user) => ofNetwork[user]));
  renumbered.user.forEach((user, share) => {
    for (let link = log.firstLink[share]; link < log.firstLink[share + 1]; link++) {
      from[arcs + link] = user;
      to[arcs + link] = renumbered.user[log.links[link]];
    }
  });
  const { offsets, heads } = buildGraph({ users, from, to }).graph;
  // Renumbering keeps the order of users, so the network's arcs are met in their own order.
  const given = new Uint8Array(heads.length);
  for (let arc = 0, own = 0; own < arcs; own++) {
    for (arc = Math.max(arc, offsets[from[own]]); heads[arc] !== to[own];) arc++;
    given[arc] = 1;
  }
  const columns = Object.entries(network.columns).map(([name, values]) => {
    const mean = values.reduce((sum, value) => sum + value, 0) / arcs;
    let own = 0;
    return [name, Float64Array.from(given, (isGiven) => isGiven ? values[own++] : mean)];
  });
  const graph = { users, offsets, heads, columns: Object.fromEntries(columns) };
  return { log: log.hasParents ? renumbered : linkNeighbours(renumbered, graph), graph, given };
}

/** The spread of the log `name`, and notes on it. @throws {InputError} if its network does not fit it */
export function spreadToFit(
  log: Log,
  network: Graph | undefined,
  name: string,
): { spread: Spread; notes: string[] } {
  const spread = spreadOf(log, network);
  const alone =
    `${name} does not say from whom anyone got a story, so only an account's own shares ` +
    "count. To count what it passes on, add a parent column, or give the network: " +
    "graph: { path: follows.csv, reverse: true } in the config, or --graph FILE.";
  if (!network) return { spread, notes: log.hasParents ? [] : [alone] };
  const strangers = spread.graph.users.length - network.users.length;
  if (strangers === log.users.length) {
    throw new InputError(
      `${name} has no user in common with the network. Its ids look like ` +
        `${quoteAll(log.users.slice(0, 3))}, and the network's like ` +
        `${quoteAll(network.users.slice(0, 3))}. Use the same kind of id in both.`,
    );
  }
  if (spread.log.links.length === 0) {
    throw new InputError(
      `${name}: no share comes after one by a neighbour in the network, so there is nothing to ` +
        "fit. An arc u→v means that news flows from u to v; a list of follows needs reverse.",
    );
  }
  const note = `${name}: added ${counted(strangers, "user")} that the network lacks.`;
  return { spread, notes: strangers > 0 ? [note] : [] };
}

const NO_NETWORK: Graph = {
  users: [],
  offsets: Int32Array.of(0),
  heads: Int32Array.of(),
  columns: {},
};

/** The union of two lists in canonical order, and the place there of each list's users. */
function mergeUsers(logged: readonly string[], listed: readonly string[]) {
  const users: string[] = [];
  const [ofLog, ofNetwork] = [new Int32Array(logged.length), new Int32Array(listed.length)];
  for (let a = 0, b = 0; a < logged.length || b < listed.length;) {
    const order = a === logged.length
      ? 1
      : b === listed.length
      ? -1
      : compareIds(logged[a], listed[b]);
    const number = users.push(order <= 0 ? logged[a] : listed[b]) - 1;
    if (order <= 0) ofLog[a++] = number;
    if (order >= 0) ofNetwork[b++] = number;
  }
  return { users, ofLog, ofNetwork };
}

/** O(the arcs out of each share's user). */
function linkNeighbours(log: Log, { offsets, heads }: Graph): Log {
  const { firstShare, user, time } = log;
  const shareOf = new Int32Array(log.users.length).fill(-1);
  const starts = new Uint8Array(user.length).fill(1);
  const firstLink = new Int32Array(user.length + 1);
  let links = new Int32Array(1024), count = 0;
  for (let story = 0; story < storiesOf(log); story++) {
    const [first, end] = [firstShare[story], firstShare[story + 1]];
    for (let share = first; share < end; share++) shareOf[user[share]] = share;
    for (let share = first; share < end; share++) {
      for (let arc = offsets[user[share]]; arc < offsets[user[share] + 1]; arc++) {
        const later = shareOf[heads[arc]];
        if (later < share || time[later] === time[share]) continue;
        if (count === MOST_LINKS) {
          throw new InputError(
            `The log's shares have more than ${counted(MOST_LINKS, "possible parent")} in the ` +
              "network, the limit. Add a parent column, or keep fewer stories.",
          );
        }
        if (count === links.length) links = doubled(links);
        starts[links[count++] = later] = 0;
      }
      firstLink[share + 1] = count;
    }
  }
  return { ...log, starts, firstLink, links: links.slice(0, count) };
}
