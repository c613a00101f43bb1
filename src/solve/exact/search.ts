import { type Instance, type Plan, planOf } from "../../model/mod.ts";
import { type Action, affordableSets, type Amounts, budgetsOf } from "./actions.ts";
import { type Enumeration, enumerationOf } from "./size.ts";
import { ReachTable } from "./table.ts";

/** What to minimise, from entry `index` of each world's table of expected reaches. */
export type Loss = (tables: readonly Float64Array[], index: number) => number;

/** Every affordable plan, with its expected reach in each of some worlds. */
export class ExhaustiveSearch {
  readonly #enumeration: Enumeration;
  readonly #budgets: Amounts;
  readonly #tables: ReachTable[];
  /** Each presolved arc's bit as a power of two, or 0 if it is not tabled. */
  readonly #bits: Int32Array;

  /** @throws {InputError} if the worlds are too large. */
  constructor(worlds: readonly Instance[]) {
    this.#enumeration = enumerationOf(worlds);
    this.#budgets = budgetsOf(worlds[0]);
    this.#tables = worlds.map((world) => new ReachTable(world, this.#enumeration));
    this.#bits = new Int32Array(this.#enumeration.presolved.arcs.length);
    this.#enumeration.tabled.forEach((arc, bit) => this.#bits[arc] = 1 << bit);
  }

  /** The expected reach in each world under these actions. */
  reaches(actions: readonly Action[]): number[] {
    const { tables, index } = this.#under(actions);
    return tables.map((table) => table[index]);
  }

  /** Of the plans whose loss is within `tolerance` of the least, one with the fewest actions. */
  minimise(loss: Loss, tolerance: number): Action[] {
    const { tabledBlocks, listedBlocks, onNodes } = this.#enumeration;
    const blockable = tabledBlocks.reduce((bits, block, bit) => block ? bits | 1 << bit : bits, 0);
    const prices = tabledBlocks.map((block) => block?.prices[0] ?? 0);
    let best: Action[] = [], least = Infinity;
    for (const [first, budgets] of affordableSets(onNodes, this.#budgets)) {
      for (const [second, [left]] of affordableSets(listedBlocks, budgets)) {
        const listed = [...first, ...second], { tables, index } = this.#under(listed);
        const free = blockable & ~index;
        let bits = 0;
        do {
          const value = loss(tables, index | bits);
          if (value > least + tolerance) continue;
          let size = listed.length, cost = 0;
          for (let rest = bits; rest > 0; rest &= rest - 1, size++) {
            cost += prices[31 - Math.clz32(rest & -rest)];
          }
          if (cost > left || (value >= least - tolerance && size >= best.length)) continue;
          best = [...listed, ...tabledBlocks.filter((_, bit) => bits & 1 << bit) as Action[]];
          least = value;
        } while ((bits = (bits - free) & free) !== 0); // The next subset of the free bits.
      }
    }
    return best;
  }

  /** The plan that takes these actions, its reach in the first world, and what each regains there. */
  describe(actions: readonly Action[]): { plan: Plan; optimum: number; regained: number[] } {
    const byKind = (["blocked", "suspended", "throttled"] as const).map((wanted) =>
      actions.filter(({ kind }) => kind === wanted).sort((a, b) => a.item - b.item)
    );
    const [blocked, suspended, throttled] = byKind.map((some) => some.map(({ item }) => item));
    const [optimum] = this.reaches(actions);
    const regained = byKind.flat().map((dropped) =>
      this.reaches(actions.filter((action) => action !== dropped))[0] - optimum
    );
    return { plan: planOf(blocked, suspended, throttled), optimum, regained };
  }

  /** The tables for these actions, and the entry of each that stands for them. */
  #under(actions: readonly Action[]): { tables: Float64Array[]; index: number } {
    const blocked: number[] = [], suspended: number[] = [];
    let index = 0;
    for (const { kind, item, blocks } of actions) {
      if (kind === "suspended") suspended.push(item);
      for (const arc of blocks) {
        index |= this.#bits[arc];
        // A throttle and a block of one arc work or fail together.
        if (this.#bits[arc] === 0 && !blocked.includes(arc)) blocked.push(arc);
      }
    }
    return { tables: this.#tables.map((table) => table.under(blocked, suspended)), index };
  }
}
