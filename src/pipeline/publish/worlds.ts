/** A plan's share of the best result in each of its cell's worlds. @module */
import { rounded } from "../../saa/mod.ts";
import { worldOf } from "../config/mod.ts";
import type { Finished } from "../tasks/mod.ts";
import type { WorldResult } from "./results.ts";
import { scoreOf } from "./score.ts";

/**
 * A world's best is its own plan's result, or the cell's where that is higher.
 *
 * @param most no reach is above it
 */
export function worldsOf({ cell, worlds }: Finished, most: number): WorldResult[] | undefined {
  return worlds?.map((world, index) => {
    const { prevented } = scoreOf(world.measure, most);
    const own = scoreOf(world.best.measure, most).prevented;
    const best = own.mean >= prevented.mean ? own : prevented;
    return {
      parameters: worldOf(cell.worlds![index].parameters),
      prevented,
      best,
      share: best.mean > 0 ? rounded(prevented.mean / best.mean) : null,
    };
  });
}
