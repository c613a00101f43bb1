import { totalmem } from "node:os";
import { InputError } from "../../common/mod.ts";
import type { Request } from "../../pipeline/mod.ts";
import { FileStore, type Store } from "../../store/mod.ts";
import type { Driver } from "./drive.ts";
import { inProcess } from "./invoker.ts";
import { Workers } from "./workers.ts";

/** How to use this machine. */
export interface LocalOptions extends Pick<Driver, "signal" | "onProgress"> {
  /** Worker threads; 0 works on the calling thread. Default: a core each, as memory allows. */
  readonly workers?: number;
  /** Told how the files were read, before the work starts. */
  readonly onNote?: (note: string) => void;
  /** Called as the workers start. What it returns is disposed of when they have stopped. */
  readonly whileWorking?: () => Disposable;
}

/** Does something with the workers, which are stopped at the end or by the signal. */
export async function withDriver<Result>(
  store: Store,
  { config: { memoryMb } }: Request,
  { workers = defaultWorkers(memoryMb), signal, onProgress, whileWorking }: LocalOptions,
  use: (driver: Driver) => Promise<Result>,
): Promise<Result> {
  if (!Number.isInteger(workers) || workers < 0) {
    throw new InputError(`workers must be a whole number of 0 or more, but is ${workers}.`);
  }
  const invoker = workers === 0
    ? inProcess(store, memoryMb)
    : new Workers(workers, { location: store.location, memoryMb });
  using _ = whileWorking?.();
  const close = () => invoker.close();
  signal?.addEventListener("abort", close);
  try {
    return await use({ store, invoker, signal, onProgress });
  } finally {
    signal?.removeEventListener("abort", close);
    close();
  }
}

function defaultWorkers(memoryMb: number): number {
  const fitting = Math.floor(totalmem() / 2 ** 20 / memoryMb);
  return Math.min(navigator.hardwareConcurrency, Math.max(2, fitting));
}

/** Does something with a store that is removed afterwards. */
export async function withScratchStore<Result>(
  use: (store: Store) => Promise<Result>,
): Promise<Result> {
  const folder = await Deno.makeTempDir({ prefix: "firebreak-" });
  try {
    return await use(new FileStore(folder));
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
