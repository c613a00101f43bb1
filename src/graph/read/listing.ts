import { InputError, nearest } from "../../common/mod.ts";
import {
  counted,
  doubled,
  FILE_LIMITS,
  findName,
  IdTable,
  parseNumber,
  quote,
  quoteAll,
  Reading,
} from "../../text/mod.ts";
import type { NumberedArcs } from "../graph.ts";
import type { FormerReading, ReadOptions, ReadReport } from "./options.ts";

/** An edge's attributes as the file spells them, by name. */
export type Attributes = ReadonlyMap<string, string>;

/** One of several users in a cell. */
export interface Member {
  readonly id: string;
  readonly weight?: string;
}

const MOST_COLUMNS = 1000;

/** What a file lists, as it lists it: every reader fills one, and one builder cleans it up. */
export class Listing extends Reading {
  ids = new IdTable();
  /** The per-arc columns or attributes that were seen. */
  readonly columns = new Set<string>();
  /** The names of the columns to keep. */
  readonly wanted: readonly string[];
  rows = 0;
  /** How many rows go both ways. */
  mutualRows = 0;
  /** Whether the file says which way its rows go. */
  statesDirection = true;
  endpoints?: ReadReport["endpoints"];
  /** Whether arcs are to be turned round when the graph is built. */
  reverse: boolean;
  /** How to undo it, if the columns' names have put them in another order than the file's. */
  turnBack?: string;
  readonly former: FormerReading[] = [];
  /** Whether the way that news flows is a guess, where the reader can tell. */
  guessesDirection?: boolean;
  /** Whether a row may name only one user, as a post that answers nobody does. */
  allowsHalfRows = false;
  /** How many such rows were passed over. */
  halfRows = 0;
  /** The wanted column whose values stand beside the users in a list, or −1. */
  weightColumn = -1;
  /** The label of each user that the file lists as a node, by place; "" if it has none. */
  labels: (string | undefined)[] = [];
  /** Whether this format's ids only number its nodes, and their labels name them. */
  labelsByDefault = false;
  /** Whether the file has a list of nodes, which should hold every user. */
  declaresUsers = false;

  #from = new Int32Array(1024);
  #to = new Int32Array(1024);
  #mutual = new Uint8Array(1024);
  #values: Float64Array[];
  /** The largest value that each wanted column may hold. */
  readonly #most: readonly number[];

  constructor(readonly options: ReadOptions) {
    super(options.name);
    const { name, columns = [], counts = [], reverse = false } = options;
    const both = counts.find((count) => columns.includes(count));
    if (both) {
      throw new InputError(
        `${name}: ${quote(both)} cannot hold both counts and probabilities. Use it as one.`,
      );
    }
    this.reverse = reverse;
    this.wanted = [...new Set([...columns, ...counts])];
    this.#most = this.wanted.map((column) => counts.includes(column) ? Number.MAX_VALUE : 1);
    this.#values = this.wanted.map(() => new Float64Array(1024));
  }

  /** A sentence for a note: how the first release read this, and the setting that does the same. */
  formerly(how: string, setting: FormerReading): string {
    this.former.push(setting);
    const [[key, value]] = Object.entries(setting);
    return `The first release read ${how}. For that, set graph.${key} to ${value}.`;
  }

  /** The place of a user, who is added if new. */
  user(id: string | undefined, line: number): number {
    if (!id) throw this.error(line, "this node has no id. Fill it in.");
    const place = this.ids.placeOf(id);
    this.checkUsers(this.ids.size, line);
    return place;
  }

  /** Refuses a file of no graph, or of several. */
  checkOneGraph(count: number, line: number): void {
    if (count === 0) throw this.error(line, "the file holds no graph.");
    if (count > 1) throw this.error(line, "a second graph starts here. Keep one graph a file.");
  }

  /** Refuses more users than the limit. */
  checkUsers(count: number, line: number): void {
    if (count > FILE_LIMITS.users) throw this.tooMany(line, counted(FILE_LIMITS.users, "user"));
  }

  /** Adds a row. Its wanted values must follow, by {@linkcode setValue} or its kin. */
  add(from: number, to: number, mutual: boolean, line: number): void {
    if (this.rows === FILE_LIMITS.arcs) throw this.tooMany(line, counted(this.rows, "arc"));
    this.checkUsers(this.ids.size, line);
    if (this.rows === this.#from.length) this.reserve(2 * this.rows);
    this.#from[this.rows] = from;
    this.#to[this.rows] = to;
    if (mutual) {
      this.#mutual[this.rows] = 1;
      this.mutualRows++;
    }
    this.rows++;
  }

  /** Makes room for this many rows in all. */
  reserve(rows: number): void {
    if (rows <= this.#from.length) return;
    this.#from = doubled(this.#from, rows);
    this.#to = doubled(this.#to, rows);
    this.#mutual = doubled(this.#mutual, rows);
    this.#values = this.#values.map((values) => doubled(values, rows));
  }

  /** Passes over a row that lacks a user, if this is a table in which that is to be expected. */
  skipHalfRow(end: "from" | "to", line: number, cells?: readonly string[]): void {
    if (this.allowsHalfRows) return void this.halfRows++;
    const column = this.endpoints![end];
    throw this.error(
      line,
      `an arc needs two users, but column ${typeof column === "string" ? quote(column) : column} ` +
        `is empty${
          cells ? ` in ${quoteAll(cells)}` : ""
        }. Fill it in, or remove the row. To pass ` +
        "over all such rows, name the columns with graph.columns (or --from and --to).",
    );
  }

  /** Puts any number of users in the place of some ids, and returns how many rows that leaves empty. */
  replaceUsers(replaced: ReadonlyMap<number, readonly Member[]>): number {
    const { from, to, mutual, columns } = this.arcs(),
      values = this.wanted.map((name) => columns![name]);
    const [ids, labels] = [this.ids.all(), this.labels];
    [this.ids, this.rows, this.mutualRows] = [new IdTable(), 0, 0];
    [this.#from, this.#to] = [new Int32Array(1024), new Int32Array(1024)];
    [this.#mutual, this.#values] = [new Uint8Array(1024), values.map(() => new Float64Array(1024))];
    this.labels = labels.filter((_, place) => !replaced.has(place));
    const places = ids.map((id, place) => replaced.has(place) ? [] : [this.ids.placeOf(id)]);
    for (const [place, members] of replaced) {
      places[place] = members.map(({ id }) => this.ids.placeOf(id));
    }
    let emptied = 0;
    for (let row = 0; row < from.length; row++) {
      const before = this.rows, tails = places[from[row]], heads = places[to[row]];
      for (let i = 0; i < tails.length; i++) {
        for (let j = 0; j < heads.length; j++) {
          this.add(tails[i], heads[j], mutual![row] === 1, 1);
          values.forEach((old, at) => this.#values[at][this.rows - 1] = old[row]);
          if (this.weightColumn < 0) continue;
          const weight = replaced.get(to[row])?.[j].weight ?? replaced.get(from[row])?.[i].weight;
          this.setValue(this.weightColumn, weight ?? "");
        }
      }
      if (this.rows === before) emptied++;
    }
    this.weightColumn = -1;
    return emptied;
  }

  /** Refuses weights that were looked for in lists, if no cell turned out to be one. */
  checkWeights(): void {
    if (this.weightColumn >= 0) throw this.noColumn("weight", [...this.columns], 1);
  }

  /** Adds a row whose users are given as text. */
  addByIds(from: string | undefined, to: string | undefined, mutual: boolean, line: number): void {
    if (!from || !to) {
      throw this.error(line, `this edge has no ${from ? "target" : "source"}. Fill it in.`);
    }
    this.add(this.ids.placeOf(from), this.ids.placeOf(to), mutual, line);
  }

  /** Makes every row so far go both ways. */
  makeMutual(): void {
    this.#mutual.fill(1, 0, this.mutualRows = this.rows);
  }

  /** Gives the last row its value of `wanted[column]`. A self-loop is dropped, so needs none. */
  setValue(column: number, given: string | number, line?: number): void {
    const row = this.rows - 1;
    const value = typeof given === "number" ? given : parseNumber(given);
    this.#values[column][row] = value;
    if ((value >= 0 && value <= this.#most[column]) || this.#from[row] === this.#to[row]) return;
    const name = quote(this.wanted[column]);
    const kind = this.#most[column] > 1 ? "a count of 0 or more" : "a probability between 0 and 1";
    const message = given === ""
      ? `this arc has no ${name}. Give every arc ${kind}.`
      : `${name} must be ${kind}, but is ${quote(String(given))}.` +
        (value > 1 ? " Scale counts and percentages down first." : "");
    throw line ? this.error(line, message) : new InputError(`${this.name}: ${message}`);
  }

  /** Gives the last row all its wanted values, from its attributes or else the file's defaults. */
  setAttributes(attributes: Attributes, line: number, defaults?: Attributes): void {
    for (const name of attributes.keys()) {
      if (this.columns.size < MOST_COLUMNS) this.columns.add(name);
    }
    if (this.#from[this.rows - 1] === this.#to[this.rows - 1]) return;
    this.wanted.forEach((name, column) => {
      const value = valueOf(attributes, name) || (defaults && valueOf(defaults, name));
      if (!value && findName([...this.columns], name) < 0) {
        throw this.noColumn(name, [...this.columns], line);
      }
      this.setValue(column, value ?? "", line);
    });
  }

  /** The fault of asking for a column that is not there. */
  noColumn(name: string, columns: readonly string[], line: number): InputError {
    const near = nearest(name, columns);
    return this.error(
      line,
      `there is no column or attribute ${quote(name)} here. ` +
        (near ? `Did you mean ${quote(near)}? ` : "") +
        (columns.length > 0 ? `The file has ${quoteAll(columns)}.` : "The arcs have none."),
    );
  }

  /** The rows so far. */
  arcs(): Omit<NumberedArcs, "users"> {
    const { rows } = this;
    const columns = this.wanted.map((name, at) => [name, this.#values[at].subarray(0, rows)]);
    return {
      from: this.#from.subarray(0, rows),
      to: this.#to.subarray(0, rows),
      mutual: this.#mutual.subarray(0, rows),
      columns: Object.fromEntries(columns),
    };
  }
}

function valueOf(attributes: Attributes, name: string): string | undefined {
  if (attributes.has(name)) return attributes.get(name);
  const names = [...attributes.keys()];
  return attributes.get(names[findName(names, name)]);
}
