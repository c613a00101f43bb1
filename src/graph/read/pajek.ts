import { counted, isNumeric, quote, RowScanner } from "../../text/mod.ts";
import { setLabel } from "./labels.ts";
import type { Listing } from "./listing.ts";
import { addUsers, countAt, entryAt, setWeight, userAt } from "./numbered.ts";

const STAR = 42;
/** Sections of a project file that describe the vertices, each under its own `*Vertices`. */
const ASIDES = /^\*(partition|vector|permutation|cluster|hierarchy)$/;

/**
 * Reads Pajek. `*Arcs`, `*Arcslist` and `*Matrix` are directed; `*Edges` and `*Edgeslist` are not;
 * one file may mix them. The column `weight` defaults to 1.
 */
export function readPajek(utf8: Uint8Array, listing: Listing): void {
  const row = new RowScanner(utf8, listing.name, { delimiter: " " });
  let [section, networks, users, firstMode, entries] = ["", 0, 0, 0, 0];
  const user = (cell: number) => userAt(row, cell, users, listing);
  listing.labelsByDefault = true;

  /** A two-mode matrix has a row for each vertex of the first mode, and a column for the rest. */
  const matrixSize = () => (firstMode || users) * (users - firstMode);

  function endSection(): void {
    if (section !== "*matrix" || entries === matrixSize()) return;
    const [needed, found] = [counted(matrixSize(), "number"), entries];
    throw listing.error(row.line, `the matrix needs ${needed}, but has ${found}.`);
  }

  function startSection(name: string): void {
    endSection();
    if (name === "*vertices" && ASIDES.test(section)) return;
    [section, entries] = [name, 0];
    if (name === "*vertices") {
      listing.checkOneGraph(++networks, row.line);
      users = countAt(row, 1, "vertices", listing);
      firstMode = Math.min(users, Math.floor(row.decimal(2) ?? 0));
      addUsers(users, "", row.line, listing);
    } else if (!ASIDES.test(name) && !/^\*(network|(arcs|edges)(list)?|matrix)$/.test(name)) {
      throw listing.error(row.line, `the section ${quote(row.text(0))} cannot be read. Remove it.`);
    }
  }

  function addLink(): void {
    listing.add(user(0), user(1), section === "*edges", row.line);
    if (row.width <= 3) return setWeight(row.text(2) || 1, row.line, listing);
    // Then come pairs of a name and a value, for drawing or from NetworkX.
    const weighted = isNumeric(row.text(2));
    const attributes = new Map([["weight", weighted ? row.text(2) : "1"]]);
    for (let cell = weighted ? 3 : 2; cell < row.width; cell += 2) {
      attributes.set(row.text(cell), row.text(cell + 1));
    }
    listing.setAttributes(attributes, row.line);
  }

  function addEntries(): void {
    const width = users - firstMode;
    for (let cell = 0; cell < row.width; cell++, entries++) {
      const weight = entryAt(row, cell, listing);
      if (weight === 0 || entries >= matrixSize()) continue;
      const [from, to] = [Math.floor(entries / width), firstMode + entries % width];
      listing.add(from, to, firstMode > 0, row.line);
      setWeight(weight, row.line, listing);
    }
  }

  while (row.nextRow()) {
    if (row.bytes[row.starts[0]] === STAR) startSection(row.text(0).toLowerCase());
    else if (section === "*vertices") setLabel(user(0), row.text(1), row.line, listing);
    else if (section === "*arcs" || section === "*edges") addLink();
    else if (section === "*matrix") addEntries();
    else if (section.endsWith("list")) {
      for (let cell = 1; cell < row.width; cell++) {
        listing.add(user(0), user(cell), section === "*edgeslist", row.line);
        setWeight(1, row.line, listing);
      }
    } else if (!ASIDES.test(section)) {
      throw listing.error(row.line, 'expected a line such as "*Vertices 62" above this one.');
    }
  }
  endSection();
  listing.checkOneGraph(networks, 1);
}
