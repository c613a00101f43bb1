/** What the page knows: the JSON inside `report.html`, and what the reader has picked. @module */
import type { CellResult, Parameters } from "../../pipeline/mod.ts";

export type AxisName = keyof Parameters;
export type Level = Parameters["level"];

/** One value of a parameter. */
export interface AxisValue {
  /** Short, for menus and tables. */
  readonly label: string;
  /** In plain words, to stand in a sentence. */
  readonly phrase: string;
  /** Given if the value is a number. */
  readonly amount?: number;
}

/** A parameter and the values that the run gives it, in order. */
export interface Axis {
  readonly name: AxisName;
  readonly title: string;
  readonly values: readonly AxisValue[];
}

/** A place in the grid. */
export interface Placed {
  readonly id: string;
  /** For each axis, the number of this cell's value. */
  readonly place: readonly number[];
}

/** A cell's answer, without what the page never shows. */
export interface Cell extends Placed, Omit<CellResult, "parameters" | "trials"> {
  /** How many trials ended before they proved the gap asked for. */
  readonly openTrials: number;
  readonly plan?: DrawnPlan;
}

/** A drawing of the community graph, or of part of the user graph, which many cells share. */
export interface Drawing {
  /** How many nodes the whole graph has. */
  readonly total: number;
  readonly labels: readonly string[];
  /** Users in a community; arcs out of a user. */
  readonly sizes: readonly number[];
  /** Each node's x and y, from 0 to 1. */
  readonly points: readonly (readonly [number, number])[];
  /** Pairs of nodes joined in either direction, for the background. */
  readonly edges: readonly (readonly [number, number])[];
  /** The arcs that some plan blocks. */
  readonly arcs: readonly (readonly [number, number])[];
}

/** One action: its cost, the reach that returns without it, and the one or two nodes it is on. */
export type ListedAction = readonly [cost: number, regained: number, from: string, to?: string];

/** As much of a plan as fits on a drawing. */
export interface DrawnPlan {
  readonly drawing: number;
  readonly sources: readonly number[];
  readonly suspended: readonly number[];
  /** Places in the drawing's `arcs`, most valuable first. */
  readonly blocked: readonly number[];
  /** The most valuable actions, drawn or not. */
  readonly best: readonly ListedAction[];
  /** How many actions the whole plan has. */
  readonly actions: number;
}

export interface PageData {
  readonly formatVersion: 1;
  readonly synthetic: boolean;
  readonly axes: readonly Axis[];
  readonly cells: readonly Cell[];
  readonly drawings: readonly Drawing[];
}

/** All that a view depends on. */
export interface State {
  readonly data: PageData;
  readonly cell: Cell;
  /** Of the page's column, in CSS pixels. */
  readonly width: number;
  /** The table's order; the grid's own if not given. */
  readonly sort?: { readonly column: string; readonly falling: boolean };
  /** The table's page, from 0. */
  readonly page: number;
}
