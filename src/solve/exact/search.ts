import type { Instance, Plan } from "../../model/mod.ts";
import { EDGE } from "../gates/mod.ts";
import { affordableSets, type Choice } from "./choices.ts";
import { type Enumeration, enumerationOf } from "./size.ts";
import { ReachTable } from "./table.ts";

/** What to minimise, from entry `index` of each world's table of expected reaches. */
export type Loss = (tables: readonly Float64Array[], index: number) => number;

/** Every affordable plan, with its expected reach in each of some worlds. */
export class ExhaustiveSearch {
  readonly #enumeration: Enumeration;
  readonly #tables: ReachTable[];
  /** Each presolved arc's bit as a power of two, or 0 if it is not tabled. */
  readonly #bits: Int32Array;

  /**
   * @param levels For each world, the reach that does not count: only the excess over it does.
   * @throws {InputError} if the worlds are too large.
   */
  constructor(worlds: readonly Instance[], levels?: readonly number[]) {
    this.#enumeration = enumerationOf(worlds, levels !== undefined);
    this.#tables = worlds.map((world, at) =>
      new ReachTable(world, this.#enumeration, levels?.[at])
    );
    this.#bits = new Int32Array(this.#enumeration.presolved.arcs.length);
    this.#enumeration.tabled.forEach((arc, bit) => this.#bits[arc] = 1 << bit);
  }

  /** The expected reach in each world under these choices. */
  reaches(choices: readonly Choice[]): number[] {
    const { tables, index } = this.#under(choices);
    return tables.map((table) => table[index]);
  }

  /** Of the plans whose loss is within `tolerance` of the least, one with the fewest actions. */
  minimise(loss: Loss, tolerance: number): Choice[] {
    const { budgets, tabledBlocks, listedBlocks, onNodes } = this.#enumeration;
    const blockable = tabledBlocks.reduce((bits, block, bit) => block ? bits | 1 << bit : bits, 0);
    const prices = tabledBlocks.map((block) => block?.prices[EDGE] ?? 0);
    let best: Choice[] = [], least = Infinity;
    for (const [first, unspent] of affordableSets(onNodes, budgets)) {
      for (const [second, left] of affordableSets(listedBlocks, unspent)) {
        const listed = [...first, ...second], { tables, index } = this.#under(listed);
        // With the listed choices fixed, one table has the reach for every set of tabled blocks.
        const free = blockable & ~index;
        let bits = 0;
        do {
          const value = loss(tables, index | bits);
          if (value > least + tolerance) continue;
          let size = listed.length, cost = 0;
          for (let rest = bits; rest > 0; rest &= rest - 1, size++) {
            cost += prices[31 - Math.clz32(rest & -rest)];
          }
          if (cost > left[EDGE] || (value >= least - tolerance && size >= best.length)) continue;
          best = [...listed, ...tabledBlocks.filter((_, bit) => bits & 1 << bit) as Choice[]];
          least = value;
        } while ((bits = (bits - free) & free) !== 0); // The next subset of the free bits.
      }
    }
    return best;
  }

  /** These choices as a plan, its reach in the first world, and what each regains there. */
  describe(choices: readonly Choice[]): { plan: Plan; optimum: number; regained: number[] } {
    const { actions } = this.#enumeration, [optimum] = this.reaches(choices);
    const regained = choices.toSorted((a, b) => actions.orderOf(a.id) - actions.orderOf(b.id))
      .map((dropped) => this.reaches(choices.filter((other) => other !== dropped))[0] - optimum);
    return { plan: actions.toPlan(choices.map(({ id }) => id)), optimum, regained };
  }

  /** The tables for these choices, and the entry of each that stands for them. */
  #under(choices: readonly Choice[]): { tables: Float64Array[]; index: number } {
    const blocked: number[] = [], suspended: number[] = [];
    let index = 0;
    for (const { id, arcs } of choices) {
      if (arcs.length === 0) suspended.push(this.#enumeration.actions.subjectOf(id));
      for (const arc of arcs) {
        index |= this.#bits[arc];
        // A throttle and a block of one arc work or fail together.
        if (this.#bits[arc] === 0 && !blocked.includes(arc)) blocked.push(arc);
      }
    }
    return { tables: this.#tables.map((table) => table.under(blocked, suspended)), index };
  }
}
