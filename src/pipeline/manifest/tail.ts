/** The samples of a cell that plans for the worst `tail` of its scenarios. @module */
import { FEWEST_IN_TAIL, sizesForTail } from "../../saa/mod.ts";
import {
  type Config,
  errorAtKey,
  LIMITS,
  METHODS,
  type Parameters,
  type Request,
} from "../config/mod.ts";
import type { Cell, Sizing } from "./types.ts";

const SAMPLES = ["scenarios", "screening", "final"] as const;

/** The sizing for the mean, with those samples raised that the config leaves open. */
export function sizedForTail(
  sizing: Sizing,
  fraction: number,
  given: Config["saa"],
  stretch?: number,
): Sizing {
  const raised = sizesForTail(sizing.samples, fraction, { ...sizing, stretch });
  const open = SAMPLES.filter((key) => given[key] === undefined).map((key) => [key, raised[key]]);
  const samples = { ...sizing.samples, ...Object.fromEntries(open) };
  return { ...sizing, samples, tail: { fraction, forMean: sizing.samples } };
}

/** The cell as it would be with `objective: expected`. Its tasks are that cell's. */
export function forMean({ tail, ...cell }: Cell): Cell {
  return tail ? { ...cell, samples: tail.forMean } : cell;
}

/** Refuses a tail of which some sample would hold too little. @throws {InputError} */
export function checkTail({ source }: Request, parameters: Parameters, { samples }: Sizing): void {
  const { tail, method } = parameters, { isExact, optimises } = METHODS[method];
  if (!tail || isExact) return;
  const needed = Math.ceil(FEWEST_IN_TAIL / tail - 1e-9);
  const short = (optimises ? SAMPLES : ["final"] as const).filter((key) => samples[key] < needed);
  if (short.length === 0) return;
  const fewest = Math.min(...short.map((key) => samples[key]));
  const keys = new Intl.ListFormat("en-GB").format(short.map((key) => `saa.${key}`));
  const enough = FEWEST_IN_TAIL / fewest, unit = 10 ** Math.floor(Math.log10(enough));
  const wider = Number((unit * Math.ceil(enough / unit - 1e-9)).toPrecision(2));
  const fixes = [
    wider <= 1 && `use tail: ${wider} or more`,
    needed <= LIMITS.trialScenarios && `set ${keys} to at least ${needed.toLocaleString("en")}`,
  ].filter(Boolean).join(", or ");
  throw errorAtKey(
    source,
    "tail",
    `a tail of ${tail} is too thin for a sample of ${fewest.toLocaleString("en")} scenarios, as ` +
      `it must hold ${FEWEST_IN_TAIL} of them or more. To fix that, ${fixes || "raise both"}.`,
  );
}

/** A note if the config gives a tail that no cell takes. */
export function tailNotes(config: Config, cells: readonly Cell[]): string[] {
  const isGiven = [config, config.grid].flat().some(({ tail }) => tail);
  if (!isGiven || cells.some(({ tail }) => tail)) return [];
  return ["tail has no effect, as no cell has objective: cvar. Add that to plan for bad days."];
}
