/**
 * The one WebAssembly instance, whose memory each kernel takes over from the one before.
 *
 * @module
 */
import { InputError } from "../../../common/mod.ts";
import { BINARY } from "./binary.ts";
import type { Exports } from "./exports.ts";
import { bytesOf, type Layout, type Tables } from "./tables.ts";

const PAGE_BYTES = 2 ** 16;

/** The instance, and what its memory holds. */
export interface Machine {
  readonly run: Exports;
  /** The tables of the latest kernel. */
  tables?: Tables;
  /** Stands for the arcs that are loaded. */
  arcs?: symbol;
  /** The weights that are loaded. */
  weight?: Int32Array;
}

let compiled: WebAssembly.Module | undefined;
/** Used again until it is collected. With a new one for each call, dead ones pile up by the GiB. */
let latest: WeakRef<Machine> | undefined;

/** Lays tables out from address 0, with whatever the memory held. It ends the tables before. */
export function allocate(layout: Layout): Machine & { tables: Tables } {
  const bytes = bytesOf(layout);
  if (bytes >= 2 ** 32) {
    throw new InputError(
      `Scoring this network takes ${(bytes / 2 ** 30).toFixed(1)} GiB, and WebAssembly has 4. ` +
        "Use level: community, or a part of the graph.",
    );
  }
  compiled ??= new WebAssembly.Module(Uint8Array.fromBase64(BINARY));
  const machine: Machine = latest?.deref() ??
    { run: new WebAssembly.Instance(compiled).exports as unknown as Exports };
  latest = new WeakRef(machine);
  const { run } = machine;
  const missing = Math.ceil((bytes - run.memory.buffer.byteLength) / PAGE_BYTES);
  if (missing > 0) run.memory.grow(missing);
  let address = 0;
  const tables = Array.from(layout, ([name, words]) => {
    const table = new Int32Array(run.memory.buffer, address, words);
    run[name].value = words > 0 ? address : 0;
    address += 4 * words;
    return [name, table];
  });
  return Object.assign(machine, { tables: Object.fromEntries(tables) as Tables });
}
