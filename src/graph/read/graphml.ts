import { type Element, quote, walkXml } from "../../text/mod.ts";
import { addNode } from "./labels.ts";
import type { Listing } from "./listing.ts";

const MUTUAL_BY_DEFAULT = new Map([["directed", false], ["undirected", true]]);
const MUTUAL_IF_DIRECTED_IS = new Map([["true", false], ["1", false], ["false", true], [
  "0",
  true,
]]);

/**
 * Reads GraphML. An edge's `directed` overrides the `edgedefault` of the graph that holds it; a
 * key's `<default>` stands in for missing data; nested graphs are flattened.
 */
export function readGraphml(utf8: Uint8Array, listing: Listing): void {
  const keyNames = new Map<string | undefined, string>();
  const defaults = new Map<string, string>();
  /** For each open graph, whether its edges go both ways. */
  const mutual: boolean[] = [];
  /** The data of each open node or edge. */
  const data = new Map<Element | undefined, Map<string, string>>();
  let graphs = 0;

  function choice(element: Element, attribute: string, meanings: Map<string, boolean>) {
    const value = element.attributes[attribute];
    const meaning = meanings.get(value?.trim().toLowerCase() ?? "");
    if (value === undefined || meaning !== undefined) return meaning;
    const allowed = [...meanings.keys()].filter((word) => word.length > 1).join(" or ");
    throw listing.error(element.line, `${attribute} must be ${allowed}, but is ${quote(value)}.`);
  }

  function open(element: Element): void {
    const { name, attributes, line, parent } = element;
    if (name === "key") keyNames.set(attributes.id, attributes["attr.name"] ?? attributes.id ?? "");
    else if (name === "graph" && parent?.name !== "data") {
      if (mutual.length === 0) listing.checkOneGraph(++graphs, line);
      const stated = choice(element, "edgedefault", MUTUAL_BY_DEFAULT) ?? mutual.at(-1);
      if (stated === undefined) listing.statesDirection = false;
      mutual.push(stated ?? false);
    } else if (parent?.name !== "graph" || mutual.length === 0) return;
    else if (name === "node" || name === "edge") data.set(element, new Map());
    else if (name === "hyperedge" || name === "locator") {
      throw listing.error(line, `<${name}> cannot be read. List its links as <edge> elements.`);
    }
  }

  function close(element: Element, text: string): void {
    const { name, attributes, line, parent } = element;
    const own = data.get(element);
    data.delete(element);
    if (own && name === "node") {
      addNode(attributes.id, own.get("name") ?? own.get("label"), line, listing);
    } else if (own) {
      const both = choice(element, "directed", MUTUAL_IF_DIRECTED_IS) ?? mutual.at(-1)!;
      listing.addByIds(attributes.source, attributes.target, both, line);
      listing.setAttributes(own, line, defaults);
    } else if (name === "data") {
      data.get(parent)?.set(keyNames.get(attributes.key) ?? attributes.key ?? "", text);
    } else if (name === "default" && parent?.name === "key") {
      const { id, for: domain = "all" } = parent.attributes;
      if (domain === "edge" || domain === "all") defaults.set(keyNames.get(id)!, text);
    } else if (name === "graph" && parent?.name !== "data") mutual.pop();
  }

  walkXml(utf8, "graphml", listing, { open, close });
  listing.checkOneGraph(graphs, 1);
  for (const name of defaults.keys()) listing.columns.add(name);
}
