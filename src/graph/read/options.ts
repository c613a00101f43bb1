/** The formats that can be read. Any table with an arc in each row is an `edge-list`. */
export const GRAPH_FORMATS = [
  "edge-list",
  "adjacency-list",
  "matrix",
  "matrix-market",
  "graphml",
  "gexf",
  "gml",
  "gdf",
  "pajek",
  "node-link",
] as const;

/** One of {@linkcode GRAPH_FORMATS}. */
export type GraphFormat = typeof GRAPH_FORMATS[number];

/** A column's name, or its position from 1. */
export type ColumnChoice = string | number;

/** How to read a graph file. Only `name` is needed. */
export interface ReadOptions {
  /** The file's name, for messages. */
  readonly name: string;
  /** @default what the content shows */
  readonly format?: GraphFormat;
  /** Overrides the file. @default what the file says, else true */
  readonly directed?: boolean;
  /** Which file of an archive or a folder, or which sheet. @default the one that holds arcs */
  readonly member?: string;
  /** Turns every arc round, unless the columns' names have already done so. @default false */
  readonly reverse?: boolean;
  /** Where an arc's two users stand. @default found by name, or columns 1 and 2 with no header */
  readonly endpoints?: { readonly from: ColumnChoice; readonly to: ColumnChoice };
  /** The per-arc columns or attributes to keep. Each must hold a probability for every arc. */
  readonly columns?: readonly string[];
  /** Columns to keep that count something. Any number from 0 will do, and repeats are summed. */
  readonly counts?: readonly string[];
  /** Ids that are no users, such as `[deleted]`. Their rows are left out. */
  readonly ignore?: readonly string[];
  /** The mark between several users in a cell, `space` or `none`. @default what the content shows */
  readonly separator?: string;
  /** Whether users go by their nodes' labels. @default in GML and Pajek, if all differ */
  readonly labels?: boolean;
  /** Whether an edge list's first row names its columns. @default what the content shows */
  readonly header?: boolean;
  /** One punctuation mark, `tab` or `space`. @default what the content shows */
  readonly delimiter?: string;
  /** Such as `shift_jis`. @default what the content shows */
  readonly encoding?: string;
}

/** One setting that gives a file the users that the first release found in it. */
export type FormerReading = Pick<ReadOptions, "separator" | "header" | "format">;

/** Which way news flows, shown on one arc of the graph. */
export interface Flow {
  readonly from: string;
  readonly to: string;
  /** Whether neither the file nor the user said so. */
  readonly guessed: boolean;
  /** All that as a sentence, which starts "News flows". */
  readonly words: string;
}

/** How a file was read. */
export interface ReadReport {
  readonly format: GraphFormat;
  /** False if every row became two arcs, one each way. */
  readonly directed: boolean;
  /** The arcs or edges that the file lists, before any is dropped. */
  readonly rows: number;
  readonly dropped: { readonly selfLoops: number; readonly repeats: number };
  /** The columns that held the two users, if the file is a table. */
  readonly endpoints?: { readonly from: ColumnChoice; readonly to: ColumnChoice };
  /** The file's other per-arc columns or attributes. */
  readonly columns: readonly string[];
  /** Absent if the graph is undirected or has no arc. */
  readonly flow?: Flow;
  /** What was assumed, and what looks wrong. Each starts with the file's name. */
  readonly notes: readonly string[];
}
