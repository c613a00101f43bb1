/** JSON from NetworkX, D3, graphology, Cytoscape and pandas. @module */
import { findName, isJsonRecords, quote, quoteAll } from "../../text/mod.ts";
import { findPairs } from "./endpoints.ts";
import { type Json, JsonCursor } from "./json.ts";
import { addNode } from "./labels.ts";
import type { Listing } from "./listing.ts";
import { orient, rankOf } from "./roles.ts";

type Fields = Map<string, Json>;
/** Visits each record of a list, with its line. It can be called again. */
type Records = (visit: (record: Json, line: number) => void) => void;

/** Where a document's lists are, which may be in any order. */
interface Outline {
  nodes?: Records;
  links?: Records;
  directed?: boolean;
  /** Whether the file is nothing but its links, as a table is. */
  isBare?: boolean;
}

/** Members that hold the graph, or its settings, one level down. */
const WRAPPERS = new Set(["graph", "elements", "options", "data"]);

/**
 * Whether JSON is a table of records that are not plain links, such as posts: there are several,
 * and the first does not have an arc's two users among its own strings and numbers.
 */
export function isJsonTable(utf8: Uint8Array, listing: Listing): boolean {
  if (!isJsonRecords(utf8)) return false;
  // A graph's own JSON has no such comment.
  if (utf8[0] === "#".charCodeAt(0)) return true;
  const cursor = new JsonCursor(utf8, listing), isArray = cursor.take("[");
  const [keys, lists]: string[][] = [[], []];
  const { endpoints } = listing.options;
  let isGraph = false;
  // A document is known by its keys, before its lists are passed over.
  const opening = new TextDecoder().decode(utf8.subarray(0, 2 ** 12));
  if (!isArray && /^\s*\{\s*"(nodes|links|edges|directed|graph|elements)"/.test(opening)) {
    return false;
  }
  cursor.members((key) => {
    const next = cursor.peek();
    if (next === "{" && isArray) isGraph ||= /^(data|source|target|from|to)$/.test(key);
    if (next === "{") isGraph ||= key === endpoints?.from || key === endpoints?.to;
    if (next !== "{") (next === "[" ? lists : keys).push(key);
    cursor.skip();
  });
  if (listing.options.separator === "none") keys.push(...lists);
  if (
    isGraph || findPairs(lists).some(({ weak }) => !weak) || (!isArray && cursor.peek() !== "{")
  ) return false;
  return endpoints
    ? [endpoints.from, endpoints.to].some((end) => findName(keys, String(end)) < 0)
    : findPairs(keys).length === 0;
}

/** Reads node-link JSON, or a bare list of links, as an array or one a line. */
export function readNodeLink(utf8: Uint8Array, listing: Listing): void {
  const { nodes, links, directed, isBare = false } = outline(
    new JsonCursor(utf8, listing),
    listing,
  );
  listing.statesDirection = directed !== undefined;
  const endsOf = endFinder(listing, !nodes && isBare);
  const listed: { id?: string; label?: string; line: number }[] = [];
  nodes?.((record, line) => {
    const node = record instanceof Map ? flatten(record) : new Map([["id", record]]);
    const [id, label] = [["id", "key"], ["label", "name"]]
      .map(([first, second]) => node.get(first) ?? node.get(second))
      .map((value) => value === undefined ? value : idOf(value));
    listing.checkUsers(listed.push({ id, label, line }), line);
  });

  // D3 and NetworkX 1 give each end as its place in the list of nodes. Ids win where both fit.
  const names = new Set(listed.map(({ id, label }) => id ?? label));
  let [allNames, allPlaces] = [true, listed.length > 0];
  if (allPlaces) {
    links((record, line) => {
      for (const end of endsOf(record, line).ends) {
        allNames &&= names.has(end);
        allPlaces &&= /^\d+$/.test(end) && Number(end) < listed.length;
      }
    });
  }
  const unnamed = listed.every(({ id }) => id === undefined);
  const byPosition = allPlaces && (unnamed || !allNames);
  if (byPosition && !unnamed) listing.note("the links give places in the list of nodes, not ids.");
  listing.labelsByDefault = unnamed;
  const ids = listed.map(({ id, label, line }, place) => {
    id ??= unnamed && byPosition ? String(place) : label;
    addNode(id, label, line, listing);
    return id;
  });
  links((record, line) => {
    const { ends, fields } = endsOf(record, line);
    if (
      listing.rows === 0 && Array.isArray(record) && /^(source,target|from,to)$/i.test(`${ends}`)
    ) {
      return;
    }
    const [from, to] = byPosition ? ends.map((end) => ids[Number(end)]) : ends;
    const own = fields.get("undirected") === "true" ? "false" : fields.get("directed");
    const mutual = own === "true" || own === "false" ? own === "false" : directed === false;
    if (listing.allowsHalfRows && (!from || !to)) {
      if (from || to) listing.user(from || to, line);
      return listing.skipHalfRow(from ? "to" : "from", line);
    }
    listing.addByIds(from, to, mutual, line);
    const scalars = [...fields].filter((field): field is [string, string] =>
      typeof field[1] === "string"
    );
    listing.setAttributes(new Map(scalars), line);
  });
}

function outline(cursor: JsonCursor, listing: Listing): Outline & { links: Records } {
  /** The array that is next; or the object, whose keys are then its nodes' ids. */
  function records(): Records {
    const { at, line } = cursor, keyed = cursor.peek() === "{";
    cursor.skip();
    return (visit) => {
      Object.assign(cursor, { at, line });
      const read = (key?: string) => {
        const { line } = cursor, record = cursor.value();
        visit(
          key === undefined ? record : record instanceof Map ? record.set("id", key) : key,
          line,
        );
      };
      if (keyed) cursor.members(read);
      else cursor.items(read);
    };
  }

  /** The top-level keys, and those of them that hold a string or a number. */
  const [keys, flat]: string[][] = [[], []];
  function outlineAt(depth: number): Outline {
    const [inner, found]: Outline[] = [{}, {}];
    cursor.members((key) => {
      const { line } = cursor, next = cursor.peek(), name = key.toLowerCase();
      if (depth === 0 && keys.length < 100) keys.push(key);
      if (depth === 0 && flat.length < 100 && next !== "[" && next !== "{") flat.push(key);
      if (/^(nodes|vertices)$/.test(name) && /[[{]/.test(next)) found.nodes = records();
      else if (/^(links|edges|arcs)$/.test(name) && next === "[") {
        if (found.links) throw listing.error(line, "this is a second list of links. Keep one.");
        found.links = records();
      } else if (name === "directed") found.directed = isTrue(cursor.value(), line, listing);
      else if (name === "type" && depth > 0) {
        const type = cursor.value();
        if (/^((un)?directed|mixed)$/.test(`${type}`)) found.directed ??= type !== "undirected";
      } else if (WRAPPERS.has(name) && next === "{" && depth < 2) {
        Object.assign(inner, outlineAt(depth + 1));
      } else cursor.skip();
    });
    return { ...inner, ...found };
  }

  const found = cursor.peek() === "[" ? { links: records(), isBare: true } : outlineAt(0);
  if (
    !found.links && (findPairs(flat).length > 0 || (listing.options.endpoints && flat.length > 1))
  ) {
    const links: Records = (visit) => {
      for (Object.assign(cursor, { at: 0, line: 1 }); cursor.peek() !== "";) {
        const { line } = cursor;
        visit(cursor.value(), line);
      }
    };
    return { links, isBare: true };
  }
  if (cursor.peek() !== "") throw cursor.expected("the end of the file");
  if (found.links) return { ...found, links: found.links };
  throw listing.error(
    1,
    `this JSON has no list named "links" or "edges"${
      keys.length > 0 ? `; its keys are ${quoteAll(keys)}` : ""
    }. Save the graph in node-link form, as NetworkX's node_link_data does.`,
  );
}

function isTrue(value: Json, line: number, listing: Listing): boolean | undefined {
  if (value === "") return undefined;
  if (/^(true|false|0|1)$/i.test(`${value}`)) return /true|1/i.test(`${value}`);
  throw listing.error(line, `directed must be true or false, but is ${quote(idOf(value))}.`);
}

/** Splits a link into its two ends and its other fields. The ends' names are found once. */
function endFinder(listing: Listing, isBare: boolean) {
  let hasTuples = !isBare || listing.options.separator === "none";
  const { endpoints } = listing.options;
  let names: string[] = [];
  function namesIn(keys: string[], line: number): string[] {
    const [best, rival] = findPairs(keys);
    const places = endpoints
      ? [endpoints.from, endpoints.to].map((end) => findName(keys, String(end)))
      : best && rival?.rank !== best.rank && [best.from, best.to];
    if (places && !places.includes(-1)) {
      const listed = { from: places[0], to: places[1], stated: !best?.weak };
      const noted = listing.notes.length;
      const [from, to] = orient(keys, listed, [], listing).map((place) => keys[place]);
      listing.dropRepeatedNotes(noted);
      if (isBare) listing.endpoints = { from, to };
      listing.allowsHalfRows = isBare && (!!endpoints || [from, to].some(rankOf));
      return [from, to];
    }
    throw listing.error(
      line,
      `this link needs a "source" and a "target", but has ${quoteAll(keys) || "nothing"}. Other ` +
        "names go in graph.columns: { from: …, to: … } (or --from and --to).",
    );
  }

  return (record: Json, line: number): { ends: string[]; fields: Fields } => {
    if (Array.isArray(record) && record.length >= 2 && record.length <= 3) {
      const [from, to, rest = new Map()] = record;
      return {
        ends: [idOf(from), idOf(to)],
        fields: rest instanceof Map ? rest : new Map([["weight", rest]]),
      };
    }
    const fields = record instanceof Map ? flatten(record) : new Map<string, Json>();
    if (
      names.length === 0 || !(listing.allowsHalfRows || names.every((name) => fields.has(name)))
    ) {
      names = namesIn([...fields.keys()], line);
    }
    // In a table, a list is several users. In a graph's own JSON, or at both ends, it is a tuple.
    hasTuples ||= names.every((name) => Array.isArray(fields.get(name)));
    const ends = names.map((name) => fields.get(name) ?? "")
      .map((end) => !hasTuples && Array.isArray(end) ? JSON.stringify(end.map(idOf)) : idOf(end));
    for (const name of names) fields.delete(name);
    return { ends, fields };
  };
}

/** Cytoscape keeps a record's fields in `data`; graphology keeps all but its ids in `attributes`. */
function flatten(record: Fields): Fields {
  for (const key of ["data", "attributes", "metadata"]) {
    const inner = record.get(key);
    if (!(inner instanceof Map)) continue;
    for (const [name, value] of inner) {
      if (!record.has(name) && !(name === "id" && key !== "data")) record.set(name, value);
    }
  }
  return record;
}

/** A Python tuple is saved as a list; D3 puts the node itself in place of its id. */
function idOf(value: Json): string {
  if (typeof value === "string") return value;
  if (Array.isArray(value)) return `(${value.map(idOf).join(", ")})`;
  return idOf(value.get("id") ?? value.get("name") ?? value.get("index") ?? "");
}
