/** A second look at a plan, where another might gain much in scenarios that its trials missed. @module */
import { mostFinalSize, type Unseen, type UnseenGain, unseenGain } from "../../saa/mod.ts";
import type { Config } from "../config/mod.ts";
import type { Cell } from "../manifest/mod.ts";
import { jobOf, KINDS, type Solved } from "./kinds/mod.ts";
import { bestOf, candidatesOf, distinct, optimise, type Optimised, screen } from "./optimise.ts";
import { measurePlan } from "./scores.ts";
import { posedBy } from "./solves.ts";
import { needOne, type Steps } from "./steps.ts";

/** It is taken if the trials may have missed this fraction of what the plan prevents. */
const WORTH_A_LOOK = 0.25;
/** A likelier windfall is missed only by trials that were asked to be smaller than the default. */
const LIKELIEST = 0.01;
/** Its samples should draw the best windfall this many times, and must draw it this many. */
const WANTED_DRAWS = 400, FEWEST_DRAWS = 16;

/** What a cell's trials may not have drawn. */
export function unseenBy({ samples, tail }: Cell, solved: readonly Solved[]): Unseen {
  return {
    scenarios: samples.trials * samples.scenarios,
    windfalls: solved.flatMap(({ windfalls = [] }) => windfalls).filter(({ isRuinous }) =>
      tail || !isRuinous
    ),
  };
}

/** The windfalls that even the largest sample behind a plan may have missed. */
export function unseenBehind(cell: Cell, { solved, pooled }: Optimised): UnseenGain {
  const { windfalls, scenarios } = unseenBy(cell, solved);
  return unseenGain(windfalls, Math.max(scenarios, pooled?.scenarios ?? 0));
}

/** The cell with samples that draw its windfalls; or itself, if that is not needed or not possible. */
export function sizedForWindfalls(cell: Cell, own: Optimised): Cell {
  const { allowance, windfalls } = unseenBehind(cell, own);
  if (allowance <= WORTH_A_LOOK * own.measure.prevented) return cell;
  const { samples, precision } = cell, [{ chance }] = windfalls;
  const most = precision === undefined ? samples.final : mostFinalSize(cell);
  const count = Math.min(most, Math.ceil(WANTED_DRAWS / chance));
  if (chance > LIKELIEST || count * chance < FEWEST_DRAWS) return cell;
  const [screening, final] = [samples.screening, samples.final].map((own) => Math.max(own, count));
  return { ...cell, samples: { ...samples, screening, final } };
}

/**
 * {@linkcode optimise}, and then sets the plan against one that goes for the windfalls. If no sample
 * can be large enough to judge that, the plan stays, and the bounds allow for them.
 */
export function* optimiseWithWindfalls(config: Config, cell: Cell): Steps<Optimised> {
  const own = yield* optimise(config, cell), larger = sizedForWindfalls(cell, own);
  if (larger === cell) return own;
  const { windfalls } = unseenBehind(cell, own);
  const task = { ...posedBy(cell), plan: own.reference, regained: own.measure.regained, windfalls };
  const job = jobOf(KINDS.windfall, task, `the plan for rare scenarios of ${cell.id}`, cell);
  const candidates = distinct([own, ...candidatesOf([job], [yield* needOne(job)])]);
  const { plan, reference } = bestOf(candidates, yield* screen(larger, candidates));
  return { ...own, plan, reference, measure: yield* measurePlan(larger, reference, true) };
}
