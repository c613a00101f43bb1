/** One cell's config values, turned into stored inputs and sizes. @module */
import { FITTED_COLUMN } from "../../log/mod.ts";
import { checkExactCvarSize, checkExactSize } from "../../solve/mod.ts";
import { counted } from "../../text/mod.ts";
import {
  cellId,
  errorAtKey,
  expandWorlds,
  isUncertain,
  METHODS,
  OBJECTIVES,
  type Parameters,
  userLevelKeys,
  type UserList,
  withoutFolders,
} from "../config/mod.ts";
import {
  budgetsOf,
  buildInstances,
  buildProblem,
  instanceOf,
  type Intake,
  pickUsers,
  type Problem,
  readChances,
  saveData,
} from "../inputs/mod.ts";
import { hashOf } from "../records/mod.ts";
import { checkActions, checkInfluences, checkRoles } from "./actions.ts";
import { sizer } from "./sizes.ts";
import type { Cell, CellLog, Frozen } from "./types.ts";

/** Resolves the cells on one graph, doing once what they share. */
export function resolver(intake: Intake, frozen: Frozen): (cell: Parameters) => Promise<Cell> {
  const { store, request } = intake;
  const size = sizer(intake, frozen.log?.pilot);
  const log = frozen.log && cellLogOf(frozen.log);
  const sourcesOf = once((choice: Parameters["sources"]) => freezeSources(intake, frozen, choice));
  const targetsOf = once(async (choice: UserList) =>
    saveData(store, await pickUsers(intake, "target", choice, frozen))
  );
  const checked = new Set<string>(), weighed = new Set<Parameters["disbelief"]>();

  const resolve = async (parameters: Parameters): Promise<Cell> => {
    const { level, coupling, sources, targets, disbelief, success, suspension } = parameters;
    const { graph, partition, costs, acted, protected: spared } = frozen.hashes;
    const problem: Problem = {
      graph,
      sources: await sourcesOf(sources),
      targets: targets === "all" ? targets : await targetsOf(targets),
      ...(level === "community" && { communities: { partition: partition!, coupling } }),
      ...(spared && { protected: spared }),
      ...(costs && { costs }),
      // A forecast asks who is under action at the start of each window.
      ...(acted && !parameters.horizon && { acted }),
      disbelief: disbelief === "fitted" ? { column: FITTED_COLUMN } : disbelief,
      success,
      suspension,
      ...(parameters.diffusion === "threshold" && { diffusion: parameters.diffusion }),
    };
    const instance = async () => instanceOf((await buildProblem(store, problem)).model, parameters);
    if (problem.diffusion && !weighed.has(disbelief)) {
      checkInfluences(request, frozen.graph.users, await instance());
      weighed.add(disbelief);
    }
    const choices = hashOf([problem.sources, budgetsOf(parameters)]);
    // A config with none of these keys has always been answered with a note instead.
    const isChecked = userLevelKeys(request.config, parameters).length > 0 && !frozen.isPartial;
    if (isChecked && !checked.has(choices)) checkActions(request, await instance());
    checked.add(choices);
    // A log's model is checked before its fit, with every arc and every start in doubt.
    const check = parameters.tail ? checkExactCvarSize : checkExactSize;
    if (METHODS[parameters.method].isExact) check(await instance());
    const shown = withoutFolders(parameters);
    return {
      id: cellId(shown),
      parameters: shown,
      problem,
      names: frozen.hashes.names,
      log,
      shares: frozen.log?.summary.shares,
      ...await size(parameters, problem),
    };
  };

  return async (parameters) => {
    const cell = await resolve(parameters);
    const { needsWorlds } = OBJECTIVES[parameters.objective];
    // A backtest needs only the plan, which other worlds change only if its objective reads them.
    if (frozen.isPartial && !needsWorlds) return cell;
    const { isExact, optimises } = METHODS[parameters.method];
    const method = optimises ? parameters.method : "saa";
    const worlds: Cell[] = [];
    for (const world of expandWorlds(request.config, parameters)) {
      worlds.push(await resolve({ ...world, method, objective: "expected", tail: undefined }));
    }
    const mayClash = parameters.targets !== "all" && parameters.sourceBudget !== 0;
    if (needsWorlds && (isExact || mayClash)) {
      const instances = await buildInstances(store, worlds, parameters);
      if (mayClash) checkRoles(request, frozen.graph.users, instances);
      if (isExact) checkExactSize(...instances);
    }
    return worlds.length > 0 ? { ...cell, worlds } : cell;
  };
}

function cellLogOf({ graph: _, pilot: __, summary, ...log }: NonNullable<Frozen["log"]>): CellLog {
  return { ...log, hasLinks: summary.hasParents || log.network !== undefined };
}

async function freezeSources(
  intake: Intake,
  frozen: Frozen,
  choice: Parameters["sources"],
): Promise<Problem["sources"]> {
  const { store, request } = intake;
  if (!isUncertain(choice)) {
    return saveData(store, await pickUsers(intake, "source", choice, frozen));
  }
  if (choice === "fitted") return { fitted: true };
  if ("chances" in choice) {
    return { chances: await saveData(store, await readChances(intake, choice.chances, frozen)) };
  }
  const { length } = frozen.graph.users;
  if (choice.anyone <= length) return { chance: choice.anyone / length };
  throw errorAtKey(
    request.source,
    "sources",
    `sources.anyone is ${choice.anyone}, but the graph has ${counted(length, "user")}. It is how ` +
      "many start the news on average, so ask for fewer.",
  );
}

/** Cells share the objects that their values are, so each is resolved once. */
function once<Choice, Result>(make: (choice: Choice) => Result): (choice: Choice) => Result {
  const made = new Map<Choice, Result>();
  return (choice) => made.get(choice) ?? made.set(choice, make(choice)).get(choice)!;
}
