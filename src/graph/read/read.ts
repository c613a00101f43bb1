import { InputError } from "../../common/mod.ts";
import { type DataFile, FILE_LIMITS, openFile, rowlessNotes, type Top } from "../../text/mod.ts";
import { buildGraph } from "../builder.ts";
import type { Graph } from "../graph.ts";
import { hasAdjacencyShape, isMarkedAdjacency, readAdjacencyList } from "./adjacency.ts";
import { detectFormat } from "./detect.ts";
import { findColumns } from "./edge_columns.ts";
import { readEdgeList } from "./edge_list.ts";
import { readEdgeRecords } from "./edge_records.ts";
import { headerTest, readEdgeTop } from "./edge_top.ts";
import { flowOf, howToTurn } from "./flow.ts";
import { readGdf } from "./gdf.ts";
import { readGexf } from "./gexf.ts";
import { readGml } from "./gml.ts";
import { readGraphml } from "./graphml.ts";
import { dropIgnored, splitLists } from "./id_lists.ts";
import { chooseIds } from "./labels.ts";
import { Listing } from "./listing.ts";
import { hasMatrixShape, readMatrix } from "./matrix.ts";
import { readMatrixMarket } from "./matrix_market.ts";
import { isJsonTable, readNodeLink } from "./node_link.ts";
import { noteFindings } from "./notes.ts";
import type { FormerReading, GraphFormat, ReadOptions, ReadReport } from "./options.ts";
import { readPajek } from "./pajek.ts";

/** `top` is worked out only for the formats that are tables. */
type Reader = (utf8: Uint8Array, listing: Listing, top: () => Top) => void;

const READERS: Record<GraphFormat, Reader> = {
  "edge-list": readEdgeList,
  "adjacency-list": readAdjacencyList,
  "matrix": readMatrix,
  "matrix-market": readMatrixMarket,
  "graphml": readGraphml,
  "gexf": readGexf,
  "gml": readGml,
  "gdf": readGdf,
  "pajek": readPajek,
  "node-link": readNodeLink,
};

/** What a file or a sheet of arcs tends to be called. */
const LIKELY_NAME =
  /^(?!ent\.|.*(node|vertices|feature)).*(edge|link|\barcs?\b|^out\.|relationship|network|\.(graphml|gexf|gml|gdf|net|mtx|adjlist)\b)/i;

/** A graph, how it was read, and how else it could be. */
interface Read {
  readonly graph: Graph;
  readonly report: ReadReport;
  /** The change of settings that turns every arc round, in words. Absent if undirected. */
  readonly turn?: string;
  readonly former: readonly FormerReading[];
}

/**
 * The graph in a file of any known format, in any known container, and how it was read. A file that
 * is damaged, unclear or past {@linkcode FILE_LIMITS} throws an `InputError`. O(bytes).
 *
 * ```ts
 * const bytes = new TextEncoder().encode("source,target\na,b\nb,c\n");
 * const { graph, report } = await readGraph(bytes, { name: "edges.csv", directed: false });
 * graph.heads.length; // 4
 * ```
 */
export async function readGraph(
  bytes: Uint8Array,
  options: ReadOptions,
): Promise<Read> {
  const listing = new Listing(options);
  const format = await list(bytes, listing);
  listing.name = options.name;
  if (listing.endpoints || format === "adjacency-list") splitLists(listing);
  listing.checkWeights();
  dropIgnored(listing);

  const { rows, mutualRows, endpoints, reverse } = listing;
  const directed = options.directed ?? (rows === 0 || mutualRows < rows);
  const arcs = { ...listing.arcs(), users: chooseIds(listing), summed: options.counts };
  const mutual = options.directed === undefined && mutualRows > 0 ? arcs.mutual : undefined;
  const built = buildGraph({ ...arcs, mutual }, { directed, reverse });
  noteFindings(built, listing);
  const dropped = { selfLoops: built.selfLoops, repeats: built.repeats };
  const columns = [...listing.columns];
  const flow = directed ? flowOf(built.graph, listing) : undefined;
  return {
    graph: built.graph,
    report: { format, directed, rows, dropped, endpoints, columns, flow, notes: listing.notes },
    turn: directed ? howToTurn(listing) : undefined,
    former: listing.former,
  };
}

/** Fills the listing from every file of the table. The first decides the format. */
async function list(bytes: Uint8Array, listing: Listing): Promise<GraphFormat> {
  const { options } = listing;
  const { records, files, parts, notes } = await openFile(bytes, {
    ...options,
    limit: FILE_LIMITS.graphBytes,
    isHeader: headerTest(options),
    likelyName: LIKELY_NAME,
    howToName: "Name one with graph.member (or --member).",
    isRecords: (utf8) =>
      (options.format ?? "node-link") === "node-link" && isJsonTable(utf8, listing),
  });
  listing.notes.push(...notes);
  if (records) {
    listing.notes.push(...rowlessNotes(parts, await readEdgeRecords(records, listing)));
    return "edge-list";
  }
  let [format, first] = [options.format, undefined as Top | undefined];
  const filled = new Set<string>();
  for (const file of files) {
    listing.name = file.name;
    let top: Top | undefined;
    const topOf = () => top ??= readEdgeTop(file, listing, first);
    const known = listing.notes.length, before = listing.rows + listing.halfRows;
    format ??= formatOf(file, topOf, options);
    READERS[format](file.bytes, listing, topOf);
    if (
      !options.format && /^(matrix|adjacency-list)$/.test(format) && passesForArcs(file, options)
    ) {
      listing.note(
        listing.formerly("such rows as one arc each, if at all", { format: "edge-list" }),
      );
    }
    listing.dropRepeatedNotes(known);
    first ??= top;
    if (listing.rows + listing.halfRows > before) filled.add(file.name);
  }
  listing.notes.push(...rowlessNotes(parts, filled));
  return format!;
}

/** Whether the top of a table could also be that of an edge list. */
function passesForArcs(file: DataFile, options: ReadOptions): boolean {
  const listing = new Listing(options);
  try {
    const top = readEdgeTop(file, listing);
    return top.rows.length > 0 && top.rows.every(({ cells }) => cells.length > 1) &&
      !!findColumns(top, listing);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function formatOf({ bytes, name }: DataFile, top: () => Top, options: ReadOptions): GraphFormat {
  const format = detectFormat(bytes, name);
  if (format !== "edge-list" || options.endpoints) return format;
  if (isMarkedAdjacency(bytes, name)) return "adjacency-list";
  return hasMatrixShape(top()) ? "matrix" : hasAdjacencyShape(top()) ? "adjacency-list" : format;
}
