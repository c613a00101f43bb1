import { InputError } from "../../common/mod.ts";
import { type Instance, valueAt } from "../../model/mod.ts";
import {
  type Choice,
  type Choices,
  choicesOf,
  countOutcomes,
  inOrderOfPayment,
} from "./choices.ts";
import { presolve, type Presolved, startsOf } from "./presolve.ts";

/** The tables together have at most 2^this doubles: 128 MiB. */
const MOST_TABLED = 24;
/** The most work: the number of cascades, times the arcs of one. */
const MOST_STEPS = 3e9;
/** The work of starting a cascade, as a number of arcs. */
const STEPS_TO_START = 16;
/** Each level of reach takes a search of its own, however small. */
const MOST_LEVELS = 4096;

/** How the plans and scenarios of some worlds are to be enumerated. Arcs are the presolved ones. */
export interface Enumeration extends Omit<Choices, "blocks"> {
  readonly presolved: Presolved;
  /** Arcs with a bit in the table. They include every arc whose belief is uncertain. */
  readonly tabled: readonly number[];
  /** The block of each tabled arc, where it is allowed and can help. */
  readonly tabledBlocks: readonly (Choice | undefined)[];
  /** The blocks of the other arcs, whose affordable sets are tried one by one. */
  readonly listedBlocks: readonly Choice[];
}

/**
 * Throws an `InputError` that states the limit if `solveExact` cannot take this instance, or
 * `solveExactRobust` these worlds. It counts the work without doing any.
 */
export function checkExactSize(...worlds: Instance[]): void {
  enumerationOf(worlds);
}

/**
 * An arc that is always believed but can be closed either gets a bit in the table, or has its block
 * listed. This takes the cheaper of the two ways, and throws if neither is within the limits.
 *
 * @param byLevel Whether there is to be a search for the excess over each of the levels of reach.
 */
export function enumerationOf(worlds: readonly Instance[], byLevel = false): Enumeration {
  if (worlds.some(({ drawIds }) => drawIds && new Set(drawIds).size < drawIds.length)) {
    throw new Error("Exact enumeration needs independent arcs, but some have the same draw id.");
  }
  const presolved = presolve(worlds), { arcs } = presolved;
  const inSomeWorld = (field: "disbelief" | "success", test: (chance: number) => boolean) => {
    return (at: number) => worlds.some((world) => test(valueAt(world[field], arcs[at])));
  };
  const isUncertain = inSomeWorld("disbelief", (chance) => chance > 0);
  const uncertain = [...arcs.keys()].filter(isUncertain);
  const mostTabled = MOST_TABLED - Math.ceil(Math.log2(worlds.length));
  if (uncertain.length > mostTabled) {
    throw tooLarge(
      `at most ${mostTabled} uncertain arcs between the sources and the targets, ` +
        `but there are ${uncertain.length}`,
    );
  }
  const mayWork = inSomeWorld("success", (chance) => chance > 0);
  const { actions, budgets, blocks, onNodes } = choicesOf(worlds, presolved, mayWork);
  const sureBlocks = blocks.filter(({ arcs: [at] }) => !isUncertain(at));
  const sure = [...new Set([...sureBlocks, ...onNodes].flatMap(({ arcs }) => arcs))]
    .filter((at) => !isUncertain(at)).sort((a, b) => a - b);

  const searches = byLevel ? levelsOf(worlds[0], presolved).length : 1;
  const steps = searches * worlds.reduce((sum, one) => sum + stepsOf(one, presolved, byLevel), 0);
  const most = Math.floor(MOST_STEPS / steps);
  const count = (choices: readonly Choice[], outcomesOf: (choice: Choice) => number) =>
    countOutcomes(choices, budgets, outcomesOf, most);
  const mayFail = inSomeWorld("success", (chance) => chance < 1);
  const outcomesOf = ({ arcs }: Choice) =>
    2 ** arcs.filter((at) => !isUncertain(at) && mayFail(at)).length;
  const ifListed = count(sureBlocks, outcomesOf) * count(onNodes, outcomesOf);
  const ifTabled = uncertain.length + sure.length <= mostTabled
    ? 2 ** sure.length * count(onNodes, () => 1)
    : Infinity;
  if (2 ** uncertain.length * Math.min(ifListed, ifTabled) > most) {
    throw tooLarge(
      `at most ${most.toLocaleString("en-US")} pairs of a plan and a scenario on a ` +
        `network of this size, but these budgets and probabilities give more`,
    );
  }
  const [tabled, listedBlocks] = ifTabled < ifListed
    ? [[...uncertain, ...sure], []]
    : [uncertain, inOrderOfPayment(sureBlocks)];
  const tabledBlocks = tabled.map((at) => blocks.find((block) => block.arcs[0] === at));
  return { actions, budgets, presolved, tabled, tabledBlocks, listedBlocks, onNodes };
}

/** Every value that reach could take, rising: the sums of the weights of some nodes. */
export function levelsOf({ weight }: Instance, { nodes }: Presolved): number[] {
  const levels = new Set([0]);
  for (const node of nodes.filter((node) => weight[node] > 0)) {
    for (const level of [...levels]) levels.add(level + weight[node]);
    if (levels.size <= MOST_LEVELS) continue;
    throw tooLarge(`at most ${MOST_LEVELS} values of reach for a tail, but this network has more`);
  }
  return [...levels].sort((a, b) => a - b);
}

/**
 * The work of one scenario: a cascade from the sure sources, and one from each of the others. An
 * excess takes one for each set of them.
 */
function stepsOf(world: Instance, { arcs }: Presolved, isExcess: boolean): number {
  const starts = startsOf(world), uncertain = starts.filter(({ chance }) => chance < 1).length;
  const cascades = isExcess ? 2 ** uncertain : 1 + uncertain;
  return cascades * (arcs.length + Number(isExcess)) + starts.length + STEPS_TO_START;
}

function tooLarge(limit: string): InputError {
  return new InputError(`method: exact takes ${limit}. Use method: saa, which samples scenarios.`);
}
