/** The nodes that a file lists, and their labels. @module */
import { counted, quote } from "../../text/mod.ts";
import type { Listing } from "./listing.ts";

/** Adds a user from the file's list of nodes. */
export function addNode(id: string | undefined, label = "", line: number, listing: Listing): void {
  listing.declaresUsers = true;
  setLabel(listing.user(id, line), label, line, listing);
}

/** Labels a user. Two nodes with one id and different labels would silently become one user. */
export function setLabel(place: number, label: string, line: number, listing: Listing): void {
  const { labels } = listing, earlier = labels[place];
  if (earlier && label && earlier !== label) {
    const clash = `${quote(label)} has the same id as ${quote(earlier)}`;
    throw listing.error(line, `${clash}. Give each node its own.`);
  }
  while (labels.length < place) labels.push(undefined);
  labels[place] = earlier || label.toWellFormed();
}

/**
 * What to call each user, by place. GML and Pajek number their nodes only to refer to them, so
 * there the labels are the ids, if every node has its own. `labels` decides for any format.
 */
export function chooseIds(listing: Listing): readonly string[] {
  const { labels, options } = listing;
  const ids = listing.ids.all();
  const undeclared = labels.length > 0 && listing.declaresUsers
    ? ids.filter((_, place) => labels[place] === undefined)
    : [];
  if (undeclared.length > 0) {
    listing.note(
      `warning: the edges name ${counted(undeclared.length, "user")} that the list of nodes ` +
        `lacks, such as ${quote(undeclared[0])}.`,
    );
  }
  if (!options.labels && !labels.some((label, place) => label && label !== ids[place])) return ids;

  const fault = faultIn(labels, ids);
  if (options.labels ?? listing.labelsByDefault) {
    if (!fault) return labels as string[];
    if (options.labels) throw listing.error(1, `${fault}. Set graph.labels to false.`);
    listing.note(`${fault}, so users go by their ids.`);
  } else if (!fault && options.labels === undefined) {
    listing.note(
      `users go by their ids, such as ${quote(ids[0])}. For their labels, such as ` +
        `${quote(labels[0]!)}, set graph.labels to true (or --labels).`,
    );
  }
  return ids;
}

function faultIn(labels: Listing["labels"], ids: readonly string[]): string | undefined {
  const seen = new Set<string>();
  for (const [place, id] of ids.entries()) {
    const label = labels[place];
    if (!label) return `the node ${quote(id)} has no label`;
    if (seen.has(label)) return `two nodes have the label ${quote(label)}`;
    seen.add(label);
  }
}
