import { nearest } from "../../common/mod.ts";
import { type Element, findName, quote, walkXml } from "../../text/mod.ts";
import { addNode } from "./labels.ts";
import type { Listing } from "./listing.ts";

/** Whether each type of edge goes both ways. Gephi writes `mixed` when every edge has its own. */
const MUTUAL = new Map([["directed", false], ["undirected", true], ["mutual", true], [
  "mixed",
  true,
]]);

/**
 * Reads GEXF. Edges are undirected unless `defaultedgetype` or their own `type` says otherwise;
 * `weight` defaults to 1 and an attribute to its `<default>`; time and hierarchy are flattened.
 */
export function readGexf(utf8: Uint8Array, listing: Listing): void {
  const titles = new Map<string | undefined, string>();
  const defaults = new Map([["weight", "1"]]);
  let values = new Map<string, string>();
  let [mutual, graphs, hasKinds] = [true, 0, false];

  function isMutual({ attributes, line }: Element, attribute: string): boolean {
    const type = attributes[attribute];
    const meaning = type === undefined ? mutual : MUTUAL.get(type.trim().toLowerCase());
    if (meaning !== undefined) return meaning;
    // NetworkX writes an edge's own attribute `type` here. A slip in a direction is no such kind.
    if (attribute === "type" && !nearest(type!, ["directed", "undirected"])) {
      if (!hasKinds) {
        listing.note(
          `the type ${quote(type!)} is no direction, so such edges take the graph's.`,
          line,
        );
      }
      hasKinds = true;
      return mutual;
    }
    throw listing.error(
      line,
      `${attribute} must be directed, undirected or mutual, but is ${quote(type!)}.`,
    );
  }

  function open(element: Element): void {
    const { name, attributes, line, parent } = element;
    if (name === "graph") {
      listing.checkOneGraph(++graphs, line);
      mutual = isMutual(element, "defaultedgetype");
      if (attributes.mode === "dynamic") listing.note("every edge counts, whenever it existed.");
    } else if (name === "attribute" && parent?.attributes.class === "edge") {
      titles.set(attributes.id, attributes.title ?? attributes.id ?? "");
    } else if (name === "node") addNode(attributes.id, attributes.label, line, listing);
    else if (name === "edge") {
      values = new Map(attributes.weight === undefined ? [] : [["weight", attributes.weight]]);
    } else if (name === "attvalue" && parent?.parent?.name === "edge") {
      const id = attributes.for ?? attributes.id;
      const title = titles.get(id) ?? id ?? "";
      const value = attributes.value ?? "";
      const changes = Number(values.get(title) ?? value) !== Number(value) && values.has(title);
      if (changes && findName(listing.wanted, title) >= 0) {
        throw listing.error(line, `${quote(title)} changes over time. Give each edge one value.`);
      }
      values.set(title, value);
    }
  }

  function close(element: Element, text: string): void {
    const { name, attributes, line, parent } = element;
    if (name === "edge") {
      listing.addByIds(attributes.source, attributes.target, isMutual(element, "type"), line);
      listing.setAttributes(values, line, defaults);
    } else if (name === "default" && parent?.parent?.attributes.class === "edge") {
      const title = titles.get(parent.attributes.id) ?? "";
      defaults.set(title, text);
      listing.columns.add(title);
    }
  }

  walkXml(utf8, "gexf", listing, { open, close });
  listing.checkOneGraph(graphs, 1);
}
