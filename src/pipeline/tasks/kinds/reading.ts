/** Reading a log: each part into pieces, and the pieces of a large log into slices. @module */
import { type LogOptions, READER_VERSION } from "../../../log/mod.ts";
import {
  type Dealing,
  HANDS,
  LOG_VERSION,
  type SizedPart,
  type StoredPart,
  type StoredSlice,
  storeParts,
  storeSlices,
} from "../../inputs/mod.ts";
import type { Kind, Task } from "./kind.ts";

/** There is no graph yet, so `problem.graph` only names the folder of the partial. */
interface ReadingTask extends Pick<Task, "problem"> {
  /** Sets it apart from an earlier task whose partial names objects that are lost. */
  readonly again?: string;
}

export interface ReadTask extends ReadingTask {
  readonly options: LogOptions;
  /** The name and the content of its part, or of each in a series that is read as one. */
  readonly contents: readonly (readonly [string, string])[];
  /** Where those are now. This is added once the task has its key, so that a log may move. */
  readonly parts?: readonly SizedPart[];
}

export const read: Kind<ReadTask, StoredPart> = {
  name: "read",
  stage: "read",
  version: READER_VERSION,
  run: (store, { parts, options }) => storeParts(store, parts!, options),
  seconds: (_, { shares, steps }) => 5e-7 * shares! + 1e-8 * steps,
  standIn: () => ({ pieces: [] }),
};

export const slice: Kind<ReadingTask & Dealing, { readonly slices: readonly StoredSlice[] }> = {
  name: "slice",
  stage: "read",
  version: `${READER_VERSION} ${LOG_VERSION}`,
  run: async (store, task) => ({ slices: await storeSlices(store, task) }),
  seconds: ({ count }, { shares }) => 2e-6 * shares! / Math.min(count, HANDS),
  standIn: () => ({ slices: [] }),
};
