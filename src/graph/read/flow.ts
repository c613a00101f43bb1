/** Which way news flows, in words that a user can check against what they know. @module */
import { printable, quote } from "../../text/mod.ts";
import { findArc, type Graph } from "../graph.ts";
import type { Listing } from "./listing.ts";
import type { ColumnChoice, Flow } from "./options.ts";

/** The direction, shown on an arc out of the user who has most, and whom people will know best. */
export function flowOf(graph: Graph, listing: Listing): Flow | undefined {
  const { users, offsets, heads } = graph;
  if (heads.length === 0) return undefined;
  const degree = (user: number) => offsets[user + 1] - offsets[user];
  let hub = 0;
  for (let user = 1; user < users.length; user++) {
    const lead = degree(user) - degree(hub);
    if (lead > 0 || (lead === 0 && users[user] < users[hub])) hub = user;
  }
  const hearers = [...heads.subarray(offsets[hub], offsets[hub + 1]).subarray(0, 1000)];
  const oneWay = hearers.filter((head) => findArc(graph, head, hub) < 0);
  const from = users[hub];
  const to = (oneWay.length > 0 ? oneWay : hearers).map((head) => users[head]).sort()[0];

  const { endpoints, reverse } = listing;
  const guessed = listing.guessesDirection ??
    (!listing.statesDirection && listing.options.reverse !== true);
  const columns = endpoints && [endpoints.from, endpoints.to].map(columnInWords);
  if (reverse) columns?.reverse();
  const way = columns
    ? `from ${columns.join(" to ")}`
    : `${reverse ? "against" : "along"} the file's arcs`;
  const [speaker, hearer] = [from, to].map((id) => id.length > 60 ? quote(id) : printable(id));
  const fix = howToTurn(listing);
  const doubt = ` That is a guess: if it is ${speaker} who follows or retweets ${hearer}, ${fix}.`;
  const words = `News flows ${way}: ${speaker}'s posts reach ${hearer}.${guessed ? doubt : ""}`;
  return { from, to, guessed, words };
}

/** The change of settings that turns every arc round. */
export function howToTurn({ turnBack, reverse }: Listing): string {
  return turnBack ??
    (reverse ? "remove graph.reverse" : "set graph.reverse to true (or --reverse)");
}

/** `"author"`, or `column 2`. */
export function columnInWords(choice: ColumnChoice): string {
  return typeof choice === "string" ? quote(choice) : `column ${choice}`;
}
