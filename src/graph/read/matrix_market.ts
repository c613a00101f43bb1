import { counted, RowScanner } from "../../text/mod.ts";
import type { Listing } from "./listing.ts";
import { addUsers, countAt, entryAt, setWeight, userAt } from "./numbered.ts";

const NONE = new Map<string, string>();
const BANNER =
  /^%+ ?MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|double|integer|pattern)\s+(general|symmetric|hermitian|skew-symmetric)\s*$/i;

/**
 * Reads Matrix Market. Entry (i, j) is the arc i → j, and its value is the column `weight`. Any
 * symmetry makes it undirected, and so does a matrix that is not square, which is bipartite.
 */
export function readMatrixMarket(utf8: Uint8Array, listing: Listing): void {
  const row = new RowScanner(utf8, listing.name, { delimiter: " " });
  const banner = row.next() && BANNER.exec(row.text(0).toLowerCase());
  if (!banner) {
    throw listing.error(
      row.line || 1,
      'expected a first line such as "%%MatrixMarket matrix coordinate pattern general", for a ' +
        "matrix of real numbers, whole numbers or a pattern.",
    );
  }
  const [, layout, field, symmetry] = banner;
  if (!row.nextRow()) throw listing.error(row.line, "the file ends before the matrix's size.");
  if (layout === "coordinate" && !/^\d+$/.test(row.text(2))) {
    throw listing.error(
      row.line,
      "the size line is missing: the numbers of rows, columns and entries must come before this " +
        "entry. If they stand in a comment, remove its %.",
    );
  }
  const [height, width] = [countAt(row, 0, "rows", listing), countAt(row, 1, "columns", listing)];
  const [square, general] = [height === width, symmetry === "general"];
  if (!square && !general) throw listing.error(row.line, `a ${symmetry} matrix must be square.`);
  listing.checkUsers(square ? height : height + width, row.line);
  addUsers(height, square ? "" : "L", row.line, listing);
  if (!square) {
    addUsers(width, "R", row.line, listing);
    listing.note("the matrix is not square, so its rows are L1, L2, … and its columns R1, R2, ….");
  }
  const add = (from: number, to: number) =>
    listing.add(from, square ? to : height + to, !square || !general, row.line);

  // A dense matrix goes down its columns; a symmetric one starts each at or below the diagonal.
  const below = symmetry === "skew-symmetric" ? 1 : 0;
  const dense = general ? height * width : (height - below) * (height - below + 1) / 2;
  const entries = layout === "array" ? dense : countAt(row, 2, "entries", listing);
  const sizeLine = row.line;
  let count = 0;
  for (let i = below, j = 0; row.nextRow(); count++) {
    if (layout === "coordinate") {
      add(userAt(row, 0, height, listing), userAt(row, 1, width, listing));
      if (field === "pattern") listing.setAttributes(NONE, row.line);
      else setWeight(entryAt(row, 2, listing), row.line, listing);
    } else if (count < entries) {
      const weight = entryAt(row, 0, listing);
      if (weight !== 0) {
        add(i, j);
        setWeight(weight, row.line, listing);
      }
      if (++i === height) [i, j] = [general ? 0 : j + 1 + below, j + 1];
    }
  }
  if (count === entries) return;
  throw listing.error(
    sizeLine,
    `this line announces ${counted(entries, "value")}, but the file has ${count}. ` +
      (count < entries ? "It may be cut short." : "Correct the count."),
  );
}
