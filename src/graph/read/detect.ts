import { InputError } from "../../common/mod.ts";
import type { GraphFormat } from "./options.ts";

const SIGNS: readonly (readonly [RegExp, GraphFormat])[] = [
  [/^%%? ?MatrixMarket\s/i, "matrix-market"],
  [/^(#.*[\r\n]\s*)*(node|edge)def>/i, "gdf"],
  [/^(%.*[\r\n]\s*)*\*(vertices|network)\s/i, "pajek"],
  [/^(\/\/.*[\r\n]\s*)*(\{\s*("[^"\n]*"\s*:|\/\/|\}\s*$)|\[\s*(\{|\[|\]\s*$))/, "node-link"],
  [/^(#.*[\r\n]\s*|[a-z]\w*\s+("[^"]*"|[\d.]+)\s+){0,50}graph\s*\[/i, "gml"],
];

/** Formats whose lines would pass for arcs. */
const OTHERS: readonly (readonly [RegExp, string])[] = [
  [/^(\/\/.*[\r\n]\s*|\/\*[^*]*\*\/\s*)*(strict\s+)?(di)?graph(\s+(\w+|"[^"]*"))?\s*\{/i, "DOT"],
  [/^dl[\s,]+n[rc]?\s*=/i, "UCINET DL"],
  [/^(c( .*)?[\r\n]+)*p (edge|col|sp|max|min) \d+ \d+/, "DIMACS"],
  [/^(# \S+\r?\n([^#\s]+( \d\.\d+)?\r?\n)+){3}# \S+\r?\n/, "LGL"],
  [/^LEDA\.GRAPH/, "LEDA"],
  [/^\(tlp /, "Tulip"],
];

/** The start of a file, as text. */
export function headOf(utf8: Uint8Array): string {
  return new TextDecoder().decode(utf8.subarray(0, 2 ** 16));
}

/** A file's format, by how it starts. Its name counts only where the start is damaged. */
export function detectFormat(utf8: Uint8Array, name: string): GraphFormat {
  const head = headOf(utf8).trimStart();
  const extension = /\.(\w+?)(\.gz|\.bz2|\.zst)?$/.exec(name.toLowerCase())?.[1];
  // An edge list may start with an id such as <b>, so a bracket alone is not enough.
  if (/^<(\?xml|!--|!doctype|html|(\w+:)?(graphml|gexf))/i.test(head)) return xmlFormat(head, name);
  const known = SIGNS.find(([sign]) => sign.test(head))?.[1];
  if (known) return known;
  const other = extension === "lgl" ? "LGL" : OTHERS.find(([sign]) => sign.test(head))?.[1];
  if (other) throw unreadable(name, `in ${other} format`);
  if ((extension === "graphml" || extension === "gexf") && head.startsWith("<")) return extension;
  if (extension === "json" && /^[[{]/.test(head)) return "node-link";
  return extension === "gml" && /\[\s/.test(head) ? "gml" : "edge-list";
}

function xmlFormat(head: string, name: string): GraphFormat {
  const root = /<(?:\w+:)?(\w+)/.exec(head.replace(/<!--[^]*?(-->|$)/g, ""))?.[1];
  if (root === "gexf") return root;
  if (root === "graphml" || root === undefined) return "graphml";
  if (root.toLowerCase() !== "html") throw unreadable(name, `XML whose root is <${root}>`);
  throw new InputError(`${name}: this is a web page, not a graph. Download the raw file instead.`);
}

function unreadable(name: string, what: string): InputError {
  return new InputError(
    `${name}: this file is ${what}, which cannot be read. Save it as an edge list, GraphML, GEXF, ` +
      "GML, GDF, Pajek, Matrix Market or node-link JSON.",
  );
}
