/** Arcs from a table whose format names its columns: Parquet, or JSON Lines with nested fields. @module */
import { counted, FILE_LIMITS, quoteAll, type Records } from "../../text/mod.ts";
import { findColumns, namesEnds } from "./edge_columns.ts";
import { isMutual } from "./edge_list.ts";
import type { Listing } from "./listing.ts";

/** Reads a column of ids at a time, and only the columns that are needed. Returns the files that had rows. */
export async function readEdgeRecords(records: Records, listing: Listing): Promise<Set<string>> {
  const { names } = records;
  if (records.rows > FILE_LIMITS.arcs) throw listing.tooMany(1, counted(FILE_LIMITS.arcs, "arc"));
  const rows = (await records.sample()).map((cells, row) => ({ cells, line: row + 1, quoted: [] }));
  if (records.format === "JSON Lines" && !listing.options.endpoints && !namesEnds(names, rows)) {
    throw listing.error(
      1,
      "these are JSON Lines of something other than links: their rows have no source and target, " +
        `but ${quoteAll(names)}. If two of those hold an arc's users, name them with ` +
        "graph.columns: { from: …, to: … } (or --from and --to).",
    );
  }
  const top = { header: { cells: [...names], line: 1 }, rows, comments: [] };
  const { from, to, type, values } = findColumns(top, listing);
  listing.statesDirection = type >= 0;
  listing.reserve(records.rows);
  const filled = new Set<string>();
  for await (const block of records.blocks([from, to, type, ...values].map((at) => names[at]))) {
    const [sources, targets, types, ...wanted] = block.columns;
    const [tails, heads] = [sources.placeAll(listing.ids), targets.placeAll(listing.ids)];
    filled.add(listing.name = block.name);
    for (let row = 0; row < block.length; row++) {
      const line = block.lineOf(row);
      if (tails[row] < 0 || heads[row] < 0) {
        listing.skipHalfRow(tails[row] < 0 ? "from" : "to", line);
        continue;
      }
      listing.add(
        tails[row],
        heads[row],
        type >= 0 && isMutual(types.text(row), line, listing),
        line,
      );
      for (let at = 0; at < wanted.length; at++) {
        if (values[at] >= 0) {
          listing.setValue(at, wanted[at].decimal(row) ?? wanted[at].text(row), line);
        }
      }
    }
  }
  return filled;
}
