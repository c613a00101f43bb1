/** What a user should hear about a graph once it is read. @module */
import { counted, lostDigitNotes, quote, quoteAll, suspectIdNotes } from "../../text/mod.ts";
import type { Built } from "../builder.ts";
import { findArc, findUser, type Graph } from "../graph.ts";
import type { Listing } from "./listing.ts";

/** Ways in which one user's id comes to be spelled twice. */
const FOLDS: readonly (readonly [string, (id: string) => string])[] = [
  ["case", (id) => id.toLowerCase()],
  ["their spaces", (id) => id.trim()],
  ["an @", (id) => id.startsWith("@") ? id.slice(1) : id],
  ["how Unicode writes them", (id) => /[\u0300-\uffff]/.test(id) ? id.normalize() : id],
];

/** Adds the notes on direction, on what was dropped, and on ids that look damaged. */
export function noteFindings(built: Built, listing: Listing): void {
  const { graph, selfLoops, repeats, averaged } = built;
  if (listing.rows === 0) listing.note("warning: the file lists no arcs.");
  if (listing.halfRows > 0) {
    listing.note(
      `passed over ${counted(listing.halfRows, "row")} with no second user, ` +
        "such as a post that answers nobody.",
    );
  }
  noteDirection(graph, listing);
  const dropped = [[selfLoops, "self-loop"], [repeats, "repeat"]] as const;
  const counts = dropped.filter(([count]) => count > 0).map(([count, noun]) =>
    counted(count, noun)
  );
  if (counts.length > 0) listing.note(`dropped ${counts.join(" and ")}.`);
  for (const [name, count] of Object.entries(averaged)) {
    if (count === 0) continue;
    listing.note(
      `the repeats of ${counted(count, "arc")} differ in ${quote(name)}; their mean is used.`,
    );
  }
  if (!listing.ids.allWhole || listing.labels.length > 0) noteIds(graph, listing);
  else listing.notes.push(...lostDigitNotes(graph.users, listing.name));
}

function noteDirection(graph: Graph, listing: Listing): void {
  const { rows, mutualRows, statesDirection, options: { directed } } = listing;
  if (directed === true && mutualRows > 0) {
    listing.note(
      `the file calls ${counted(mutualRows, "edge")} undirected, but directed is true, so each ` +
        "is one arc, in the order listed.",
    );
  }
  if (directed !== undefined) return;
  if (mutualRows > 0 && mutualRows < rows) {
    listing.note(`of ${counted(rows, "edge")}, the ${mutualRows} undirected became two arcs each.`);
  }
  if (!statesDirection && graph.heads.length > 0 && !hasReverseArc(graph)) {
    listing.note(
      "read as directed, though no arc has its reverse. If links go both ways, set " +
        "graph.directed to false (or --undirected).",
    );
  }
}

function hasReverseArc(graph: Graph): boolean {
  const { offsets, heads } = graph;
  for (let tail = 0; tail + 1 < offsets.length; tail++) {
    for (let arc = offsets[tail]; arc < offsets[tail + 1]; arc++) {
      if (heads[arc] > tail && findArc(graph, heads[arc], tail) >= 0) return true;
    }
  }
  return false;
}

function noteIds(graph: Graph, listing: Listing): void {
  const has = (id: string) => findUser(graph, id) >= 0;
  const unusual = graph.users.filter((id) => /[^a-z\d_]/.test(id));
  const howToDrop = (ids: string[]) => `set graph.ignore: [${quoteAll(ids)}] (or --ignore)`;
  listing.notes.push(...suspectIdNotes(graph.users, listing.name, howToDrop));
  for (const [difference, fold] of FOLDS) {
    const id = unusual.find((id) => id !== fold(id) && has(fold(id)));
    if (id === undefined) continue;
    listing.note(`${quote(id)} and ${quote(fold(id))} differ in ${difference}, so are two users.`);
  }
}
