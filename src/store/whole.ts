/**
 * Writes files into a user's folder, all or none. Each is first written under a hidden name. Then
 * the writers to that folder take turns to rename theirs into place, and undo that if a step fails.
 *
 * @module
 */
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pLimit from "p-limit";
import { InputError, messageOf } from "../common/mod.ts";
import { DiskFullError, isDiskFull } from "./disk_full.ts";
import { discard, sweep, temporariesIn, temporaryIn } from "./temporary.ts";

const FILES_AT_ONCE = 32;
const LONGEST_PAUSE_MS = 200;

/** Files that belong together. */
export interface Files {
  /** Their paths inside the folder, in the order in which they take their places. */
  readonly names: readonly string[];
  read(name: string): Uint8Array | Promise<Uint8Array>;
  /** Called in this writer's turn. It may throw to leave the folder as it is. */
  check?(): void;
  /** The files that go unless they are among `names`. Asked in this writer's turn. */
  outdated?(): Promise<readonly string[]>;
}

/** Writes the files, or else leaves the folder's as they were. @throws {InputError | DiskFullError} */
export async function writeFiles(folder: string, files: Files): Promise<void> {
  const refuse = (error: unknown) => Promise.reject(writeError(folder, error));
  const paths = files.names.map((name) => join(folder, name));
  const drafts = new Map(paths.map((path) => [path, temporaryIn(dirname(path))]));
  const folders = new Set(paths.map((path) => dirname(path)));
  const made = [...folders].filter((one) => !infoOf(one));
  const limit = pLimit(FILES_AT_ONCE);
  try {
    // In turn, since the old files that another writer has set aside look abandoned by their age.
    // This frees room, so a disk too full for a claim is swept all the same.
    const sweepAll = async () => {
      for (const one of folders) await sweep(one);
    };
    await inTurn(folder, sweepAll).catch(sweepAll);
    const failures: unknown[] = [];
    // Every write must have ended before the drafts of a failure are removed.
    await limit.map(paths, async (path, index) => {
      if (failures.length > 0) return;
      try {
        await writeWithFolders(drafts.get(path)!, await files.read(files.names[index]))
          .catch(refuse);
      } catch (error) {
        failures.push(error);
      }
    });
    if (failures.length > 0) throw failures[0];
    await inTurn(folder, async () => {
      files.check?.();
      const outdated = (await files.outdated?.() ?? []).map((name) => join(folder, name));
      await limit.map(swap(drafts, outdated.filter((path) => !drafts.has(path))), discard);
    }).catch(refuse);
  } catch (error) {
    await limit.map(drafts.values(), discard);
    for (const one of made) await discard(one);
    throw error;
  }
}

/** A failure to write to a user's folder, with its cause and its fix. */
export function writeError(folder: string, error: unknown): Error {
  if (error instanceof InputError) return error;
  const fix = "or choose another place. The files there are as they were.";
  return isDiskFull(error)
    ? new DiskFullError(folder, `Free some space, ${fix}`, error)
    : new InputError(`Cannot write to ${folder} (${messageOf(error)}). Make it writable, ${fix}`);
}

/** Another writer may take an empty folder away between its making and the write. */
export async function writeWithFolders(path: string, bytes: Uint8Array, tries = 5): Promise<void> {
  try {
    await Deno.mkdir(dirname(path), { recursive: true });
    await Deno.writeFile(path, bytes);
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound) || tries === 1) throw error;
    await writeWithFolders(path, bytes, tries - 1);
  }
}

/** Each writer claims first and looks second, so of two at once at least one steps back. */
async function inTurn(folder: string, act: () => Promise<void>): Promise<void> {
  while (true) {
    const claim = temporaryIn(folder, "lock");
    try {
      await Deno.writeFile(claim, new Uint8Array());
      const claims = await temporariesIn(folder, "lock");
      if (claims.every(({ path, isAbandoned }) => path === claim || isAbandoned)) {
        return await act();
      }
    } finally {
      await discard(claim);
    }
    await sleep(Math.random() * LONGEST_PAUSE_MS);
  }
}

/**
 * Puts drafts in their paths' places, and returns the hidden names that the old files have then.
 * It never yields, to keep short the time in which a kill would leave a mixture.
 */
function swap(drafts: ReadonlyMap<string, string>, outdated: readonly string[]): string[] {
  const moves: [from: string, to: string][] = [];
  const move = (from: string, to: string) => {
    Deno.renameSync(from, to);
    moves.push([from, to]);
    return to;
  };
  const old: string[] = [];
  try {
    for (const path of [...outdated, ...drafts.keys()]) {
      const [info, draft] = [infoOf(path), drafts.get(path)];
      if (info?.isDirectory && draft) {
        throw new InputError(`${path} is a folder. Move it away, or choose another place.`);
      }
      if (info && !info.isDirectory) old.push(move(path, temporaryIn(dirname(path))));
      if (draft) move(draft, path);
    }
    return old;
  } catch (error) {
    for (const [from, to] of moves.reverse()) Deno.renameSync(to, from);
    throw error;
  }
}

function infoOf(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.lstatSync(path);
  } catch {
    return undefined;
  }
}
