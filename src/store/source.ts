import { InputError } from "../common/mod.ts";

/** One file of an input, as it was when it was listed. */
export interface Part {
  /** What messages call it: `shares/2024-03-01.csv`. */
  readonly name: string;
  readonly location: string;
  readonly bytes: number;
  /** Changes when the content does. */
  readonly version: string;
  /** The `member` that is yet to be taken out of it, if the input is one file and no folder. */
  readonly member?: string;
}

/** Where users keep their files: a disk, or S3. Its faults are {@linkcode InputError}s. */
export interface Source extends Disposable {
  /** The files below a folder, named by their paths inside it; or the file itself, named `""`. */
  list(location: string): Promise<Part[]>;
  /** A whole file. */
  read(location: string): Promise<Uint8Array>;
  /** The same, or undefined if the location may be a folder. */
  find(location: string): Promise<Uint8Array | undefined>;
  /** A file of any size. It fails if the file has another version. */
  stream(file: Part): AsyncIterable<Uint8Array>;
}

/** The fault of a file that is not as it was listed. */
export function changed(location: string): InputError {
  return new InputError(
    `${location} changed while it was being read. Run again once it is written.`,
  );
}
