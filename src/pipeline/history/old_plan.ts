/** What an earlier plan would give on a later network. It is scored by ordinary tasks. @module */
import type { Plan } from "../../model/mod.ts";
import type { Store } from "../../store/mod.ts";
import { buildProblem, type PlanFile } from "../inputs/mod.ts";
import type { Cell } from "../manifest/mod.ts";
import { scoreOf } from "../publish/mod.ts";
import {
  type Job,
  measurePlan,
  placePlan,
  type PlanReference,
  savePlan,
  withFinal,
} from "../tasks/mod.ts";
import type { OldPlan } from "./changes.ts";

/** An earlier plan in a later cell's terms. It can be stored. */
export interface Rescoring extends Pick<OldPlan, "missing" | "notes"> {
  readonly cell: Cell;
  readonly plan: Plan;
  readonly reference: PlanReference;
}

/**
 * Stores what is left of an earlier plan on a cell's network.
 *
 * @param scenarios the size of the sample that the cell's own plan was scored on
 * @throws {InputError} if the cell cannot take such a plan
 */
export async function prepareRescoring(
  store: Store,
  later: Cell,
  file: PlanFile,
  scenarios: number = later.samples.final,
): Promise<Rescoring> {
  const { cell, plan, missing, notes } = await placePlan(store, later, file, { skipMissing: true });
  const reference = await savePlan(store, plan);
  return { cell: withFinal(cell, scenarios), plan, reference, missing, notes };
}

/** The jobs that score it. Its sample has a fixed size, so no others follow them. */
export function rescoringJobs({ cell, reference }: Rescoring): readonly Job[] {
  return measurePlan(cell, reference, false).next([]).value as readonly Job[];
}

/** Its score, from the partials of those jobs. */
export async function oldPlanOf(
  store: Store,
  { cell, plan, reference, missing, notes }: Rescoring,
  partials: object[],
): Promise<OldPlan> {
  const steps = measurePlan(cell, reference, false);
  steps.next([]);
  const end = steps.next(partials);
  if (!end.done) throw new Error("A sample of a fixed size asked for more scenarios.");
  const { model } = await buildProblem(store, cell.problem);
  return { ...scoreOf(end.value, model, plan).score, missing, notes };
}
