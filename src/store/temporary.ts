/**
 * Hidden files that a writer holds for a moment. Each has a name of its own that tells whose it is,
 * `.MACHINE-PID-UUID.KIND`, so that one of a killed writer can be told from one in use.
 *
 * @module
 */
import { createHash } from "node:crypto";
import { join } from "node:path";
import process from "node:process";
import { isRunning, thisMachine } from "./owner.ts";

/** A file on its way in or out, or a writer's claim to a folder. */
type Kind = "tmp" | "lock";

/** After this long a file is abandoned, even if its process cannot be looked for. */
const LIFE_MS: Record<Kind, number> = { tmp: 3_600_000, lock: 120_000 };
/** The first two releases name no owner. */
const NAME = /^\.(?:([0-9a-f]{8})-(\d+)-)?[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}\.(tmp|lock)$/;

let machine: string | undefined;

function machineTag(): string {
  return machine ??= createHash("sha256").update(thisMachine() ?? crypto.randomUUID())
    .digest("hex").slice(0, 8);
}

/** A path in a folder that no other writer uses. */
export function temporaryIn(folder: string, kind: Kind = "tmp"): string {
  return join(folder, `.${machineTag()}-${process.pid}-${crypto.randomUUID()}.${kind}`);
}

/** The temporary files in a folder, if it can be read. */
export async function temporariesIn(
  folder: string,
  only?: Kind,
): Promise<{ path: string; bytes: number; isAbandoned: boolean }[]> {
  const found = [];
  for (const { name } of await Array.fromAsync(Deno.readDir(folder)).catch(() => [])) {
    const [, owner, pid, kind] = NAME.exec(name) ?? [];
    if (!kind || (only && kind !== only)) continue;
    const path = join(folder, name);
    const info = await Deno.lstat(path).catch(() => undefined);
    if (!info) continue;
    const isOld = Date.now() - (info.mtime?.getTime() ?? Date.now()) > LIFE_MS[kind as Kind];
    const isGone = owner === machineTag() && !isRunning(Number(pid));
    found.push({ path, bytes: info.size, isAbandoned: isOld || isGone });
  }
  return found;
}

/** Removes a folder's abandoned temporary files, and returns their sizes. */
export async function sweep(folder: string, dryRun = false): Promise<number[]> {
  const abandoned = (await temporariesIn(folder)).filter(({ isAbandoned }) => isAbandoned);
  if (!dryRun) { for (const { path } of abandoned) await discard(path); }
  return abandoned.map(({ bytes }) => bytes);
}

/** Removes a file or an empty folder, if it can. */
export function discard(path: string): Promise<void> {
  return Deno.remove(path).catch(() => {});
}
