/** What the page knows: the JSON inside `report.html`, and what the reader has picked. @module */
import type {
  Acted,
  CellResult,
  Changes,
  Parameters,
  PlanRow,
  QueueRow,
} from "../../pipeline/mod.ts";
import type { Estimate } from "../../saa/mod.ts";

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

/** The plan in one world. */
export interface WorldFacts {
  /** What sets this world apart from the others. */
  readonly label: string;
  readonly prevented: Estimate;
  /** What the world's own best plan prevents. */
  readonly best: number;
  readonly share: number | null;
}

/** A cell's answer, with what must be known of its parameters to say how far to trust it. */
export interface Facts extends Omit<CellResult, "parameters" | "trials" | "worlds"> {
  readonly method: Parameters["method"];
  readonly horizon?: string;
  readonly lookback: string;
  /** Users one by one, or communities with this coupling. */
  readonly model: "user" | Parameters["coupling"];
  /** Where disbelief comes from. */
  readonly basis: "guess" | "file" | "log";
  /** Whether the plan relies on one assumed chance that a block works. */
  readonly guessesSuccess: boolean;
  /** The cell's own comes first. */
  readonly worlds?: readonly WorldFacts[];
}

/** A cell as the page holds it. */
export interface Cell extends Placed, Facts {
  readonly plan?: ListedPlan;
  readonly drawn?: DrawnPlan;
  /** On a log. */
  readonly review?: Review;
  /** The plan's file, gzipped, in base64, if there was room for it. */
  readonly file?: string;
  /** If the last run had this cell too. */
  readonly change?: Change;
}

/** The harmful shares that a schedule's plans prevented in a backtest, and those that its rival did. */
export interface Windows extends Readonly<Record<"plan" | "rival", readonly number[]>> {
  /** How many windows each figure is the mean of. The last may have fewer. */
  readonly size: number;
  /** In how many windows the plan did better, and in how many worse. */
  readonly won: number;
  readonly lost: number;
}

/** A cell's accounts to review. */
export interface Review {
  /** As many as there was room for, the most valuable first. */
  readonly accounts: readonly QueueRow[];
  readonly inAll: number;
  /** The benign shares that the whole list is forecast to stop. */
  readonly benign?: number;
  readonly windows?: Windows;
}

/** The last run of the same name. */
export type Since = Changes["before"] & Pick<Changes, "notes">;

/** Rows that one plan has and another lacks. Each of the top ones is an action and its users. */
interface ChangedRows {
  readonly count: number;
  readonly top: readonly (readonly string[])[];
}

/** How a cell differs from the last run's. */
export interface Change {
  readonly kept: number;
  readonly added: ChangedRows;
  /** Less those that `acted` counts. */
  readonly dropped: ChangedRows;
  /** The accounts that left the plan because they are under action. */
  readonly acted: number;
  /** The last run's figures. */
  readonly baseline: number;
  readonly prevented: Estimate;
  /** Its plan on this run's network, less the rows that no longer exist. */
  readonly oldPlan: { readonly prevented: Estimate; readonly missing: number } | null;
}

/** A user or a community, as the reader knows it. */
export interface Who {
  readonly id: string;
  readonly name?: string;
  /** A community's users. */
  readonly size?: number;
}

/** What a plan does to one account or community: an action on it, or its blocks summed. */
export interface Step<Node = Who> {
  readonly action: Exclude<PlanRow["action"], "block"> | "out of" | "into";
  readonly on: Node;
  /** The far ends of the first two blocks. */
  readonly others: readonly Node[];
  /** How many actions it sums. */
  readonly count: number;
  readonly cost: number;
  /** Summed over its actions, which makes it an upper limit if there are several. */
  readonly regained: number;
  /** Whether every world's best plan takes all of it. */
  readonly agreed?: boolean;
}

/** How many users a plan acts on, and how many user arcs it blocks. */
export type Taken = Readonly<Record<PlanRow["action"], number>>;

/** The top of a plan. */
export interface ListedPlan {
  readonly taken: Taken;
  /** Those that regain most. */
  readonly steps: readonly Step[];
  /** The next ones, as far as there is room. */
  readonly rest: readonly Step[];
  readonly stepsInAll: number;
  /** With other worlds: its actions that the best plan of every one takes too, and their top. */
  readonly agreed?: { readonly actions: number; readonly steps: readonly Step[] };
  /** At the cell's level. */
  readonly actions: number;
}

/** A drawing of the community graph, or of part of the user graph, which many cells share. */
export interface Drawing {
  /** How many nodes the whole graph has. */
  readonly total: number;
  /** Names, where there are any; else ids. */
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

/** As much of a plan as fits on a drawing, as places in that drawing. */
export interface DrawnPlan {
  readonly drawing: number;
  readonly sources: readonly number[];
  readonly suspended: readonly number[];
  readonly throttled: readonly number[];
  /** Places in the drawing's `arcs`, those that regain most first. */
  readonly blocked: readonly number[];
  /** The node of each listed step, or −1 if it is not drawn. */
  readonly steps: readonly number[];
  /** The far ends that the listed steps name. */
  readonly ends: readonly number[];
}

export interface PageData {
  readonly formatVersion: 2;
  readonly synthetic: boolean;
  readonly axes: readonly Axis[];
  readonly cells: readonly Cell[];
  /** The place in `cells` of the one that the page opens on. */
  readonly opening: number;
  readonly drawings: readonly Drawing[];
  readonly since?: Since;
  /** With a log: how well the fit predicts, in sentences. */
  readonly fit?: string;
  /** Whether the fit predicts no better than a constant. */
  readonly isFitPoor?: boolean;
  readonly asOf?: string;
  /** With as many of its `inAll` actions as there was room for. */
  readonly acted?: Acted & { readonly inAll: number };
}

/** All that a view depends on. */
export interface State {
  readonly data: PageData;
  readonly cell: Cell;
  /** Of the page's column, in CSS pixels. */
  readonly width: number;
  /** The table's order; the grid's own if not given. */
  readonly sort?: { readonly column: string; readonly falling: boolean };
  /** The table shows the page with this row, counted from 0; if not given, the picked cell's. */
  readonly row?: number;
  /** What the address names, if the page has no such cell. */
  readonly unknown?: string;
  /** What the list is searched for. */
  readonly search?: string;
  /** Whether long lists show every row. */
  readonly isWhole?: boolean;
  readonly isPrinting?: boolean;
}
