/** The cells of a large run that a page can hold. @module */
import type { CellResult } from "../pipeline/mod.ts";
import { axesOf } from "./axes.ts";
import type { ReportInput } from "./input.ts";

/** At under two kilobytes each. The paper's whole study has 2,160. */
const MOST_CELLS = 2500;

/**
 * Keeps the leading cell and those nearest it, in the grid's order. The cells that differ from it on
 * one axis come before any that differ on two, as its charts and menus are made of them.
 */
export function excerptOf(input: ReportInput, leading?: CellResult): ReportInput {
  const { results, results: { cells: all, failed }, changes } = input;
  if (all.length + failed.length <= MOST_CELLS) return input;
  const { places } = axesOf(all.map((cell) => cell.parameters));
  const centre = leading ? places[all.indexOf(leading)] : [];
  const apart = (steps: number) => steps && all.length * centre.length + Math.abs(steps);
  const distances = places.map((place) =>
    place.reduce((sum, v, i) => sum + apart(v - centre[i]), 0)
  );
  const nearest = [...all.keys()].sort((a, b) => distances[a] - distances[b]).slice(0, MOST_CELLS);
  const ids = new Set(nearest.map((cell) => all[cell].id));
  const isKept = ({ id }: { id: string }) => ids.has(id);
  return {
    ...input,
    results: { ...results, cells: all.filter(isKept), failed: failed.slice(0, MOST_CELLS) },
    changes: changes &&
      { ...changes, cells: changes.cells.filter(isKept), notes: changes.notes.slice(-MOST_CELLS) },
  };
}
