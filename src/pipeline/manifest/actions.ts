/** Refuses a cell that has nobody to protect, or whose model or actions are ill defined. @module */
import {
  type Instance,
  mayActOn,
  mayBlockFrom,
  maySuspendSource,
  overInfluenced,
  targetsOf,
} from "../../model/mod.ts";
import { counted, quote } from "../../text/mod.ts";
import { errorAtKey, type Request } from "../config/mod.ts";

/** @throws {InputError} */
export function checkActions({ config, source }: Request, instance: Instance): void {
  const { weight, accountBudget, edgeBudget, sourceBudget } = instance;
  if (targetsOf(instance) === 0) {
    throw errorAtKey(
      source,
      config.targets === "all" ? "sources" : "targets",
      "no target is left, because a source that always starts the news is never a target. " +
        "Name fewer sources or other targets.",
    );
  }
  if (weight.every((_, user) => !mayBlockFrom(instance, user))) {
    throw errorAtKey(
      source,
      "protected",
      "every user is protected, so no action is left. Protect only those who must not be touched.",
    );
  }
  const onlyAccounts = accountBudget! > 0 && edgeBudget === 0 && sourceBudget === 0;
  if (onlyAccounts && weight.every((_, user) => !mayActOn(instance, user))) {
    throw errorAtKey(
      source,
      config.protected ? "protected" : "targets",
      "accountBudget has nobody to suspend: every user is protected or is named in targets. " +
        "Name fewer, or use accountAction: throttle.",
    );
  }
}

/** Refuses weights that linear threshold cannot take. @throws {InputError} */
export function checkInfluences(
  { source }: Request,
  users: readonly string[],
  instance: Instance,
): void {
  const [most, ...others] = overInfluenced(instance);
  if (!most) return;
  const also = others.length > 0
    ? `, and they are too much for ${counted(others.length, "other user")} as well`
    : "";
  throw errorAtKey(
    source,
    "diffusion",
    "under diffusion: threshold an arc's weight is 1 − disbelief, and the weights into a user may " +
      `sum to 1 at most. Those into ${quote(users[most.node])} sum to ` +
      `${Number(most.influence.toPrecision(9))}${also}. Use disbelief: weighted-cascade, which ` +
      "makes every sum 1, or raise disbelief.",
  );
}

/** Refuses worlds that disagree on whether a user may be suspended. @throws {InputError} */
export function checkRoles(
  { source }: Request,
  users: readonly string[],
  worlds: readonly Instance[],
): void {
  for (const world of worlds) {
    const user = world.sources.find((user) =>
      maySuspendSource(world, user) && worlds.some((other) => !maySuspendSource(other, user))
    );
    if (user === undefined) continue;
    throw errorAtKey(
      source,
      "targets",
      `${quote(users[user])} is a source in one world and a target in another, so one plan both ` +
        "may and may not suspend them. Remove them from targets, or add them to protected.",
    );
  }
}
