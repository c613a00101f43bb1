import { quote } from "../../text/mod.ts";
import { Cursor } from "./cursor.ts";
import { addNode } from "./labels.ts";
import type { Listing } from "./listing.ts";

const ENTITIES = new Map(Object.entries({ amp: "&", quot: '"', lt: "<", gt: ">", apos: "'" }));
const MOST_FIELDS = 10_000;

/** Reads GML. A graph is undirected unless it says `directed 1`, which may follow its edges. */
export function readGml(utf8: Uint8Array, listing: Listing): void {
  const cursor = new Cursor(utf8, listing, '[]"');
  let [graphs, directed] = [0, false];
  listing.labelsByDefault = true;

  function peek(): string {
    while (cursor.peek() === "#") cursor.skipLine();
    return cursor.peek();
  }

  /** Calls `read` at the value of each key of a list. At depth 0, the list is the whole file. */
  function eachKey(depth: number, read: (key: string, line: number) => void): void {
    listing.checkDepth(depth, cursor.line);
    if (depth > 0 && !cursor.take("[")) throw cursor.expected("[");
    while (peek() !== (depth > 0 ? "]" : "")) {
      if (!/[a-z_]/i.test(peek())) throw cursor.expected(depth > 0 ? "a key or ]" : "a key");
      const { line } = cursor, key = cursor.word();
      peek();
      read(key, line);
    }
    cursor.take("]");
  }

  /** A number or a string. A list is passed over. */
  function value(depth: number): string | undefined {
    const next = cursor.peek();
    if (next === "[") return void eachKey(depth + 1, () => value(depth + 1));
    if (next === "]" || next === "") throw cursor.expected("a value");
    return next === '"' ? unescape(cursor.quoted()) : cursor.word();
  }

  /** A node's or an edge's own values. The first of a repeated key counts. */
  function fields(): Map<string, string> {
    const found = new Map<string, string>();
    eachKey(2, (key) => {
      const text = value(2);
      if (text !== undefined && !found.has(key) && found.size < MOST_FIELDS) found.set(key, text);
    });
    return found;
  }

  function member(key: string, line: number): void {
    if (key === "node") {
      const node = fields();
      addNode(node.get("id"), node.get("label") ?? node.get("name"), line, listing);
    } else if (key === "edge") {
      const edge = fields();
      listing.addByIds(edge.get("source"), edge.get("target"), false, line);
      for (const own of ["source", "target", "id"]) edge.delete(own);
      listing.setAttributes(edge, line);
    } else if (key === "directed") {
      const text = value(1) ?? "";
      if (!/^(0|1|true|false)$/i.test(text)) {
        throw listing.error(line, `directed must be 0 or 1, but is ${quote(text)}.`);
      }
      directed = /1|true/i.test(text);
    } else value(1);
  }

  eachKey(0, (key, line) => {
    if (key.toLowerCase() !== "graph") return void value(0);
    listing.checkOneGraph(++graphs, line);
    eachKey(1, member);
  });
  listing.checkOneGraph(graphs, 1);
  if (!directed) listing.makeMutual();
}

/** GML writes quotes, ampersands and whatever is not ASCII as entities. */
function unescape(text: string): string {
  return text.replace(/&(#\d{1,7}|#x[\da-f]{1,6}|[a-z]+);/gi, (entity, name: string) => {
    const code = name.startsWith("#") ? Number(`0${name.slice(1)}`) : NaN;
    return code <= 0x10ffff ? String.fromCodePoint(code) : ENTITIES.get(name) ?? entity;
  });
}
