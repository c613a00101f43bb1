/** Object storage, as little of it as the pipeline needs. Keys are `/`-separated. */
export interface Store {
  /** A folder's absolute path, or `s3://bucket/prefix`. */
  readonly location: string;
  /** The object, or undefined if there is none. @throws {CorruptObjectError} */
  get(key: string): Promise<Uint8Array | undefined>;
  /** Writes atomically unless the key exists: the first writer wins. True if this call wrote. */
  create(key: string, bytes: Uint8Array): Promise<boolean>;
  /** Writes atomically, over whatever is there. */
  put(key: string, bytes: Uint8Array): Promise<void>;
  /** Every key below a prefix that ends in `/`, sorted. */
  list(prefix: string): Promise<string[]>;
  /** The same keys, with their objects' sizes and ages. */
  entries(prefix: string): Promise<StoreEntry[]>;
  /** Removes the object, if there is one. */
  delete(key: string): Promise<void>;
}

/** What a listing tells of one object. */
export interface StoreEntry {
  readonly key: string;
  readonly bytes: number;
  /** When it was last written, in milliseconds since 1970, by the store's clock. */
  readonly writtenAt: number;
}

/** A stored object is not what was written. */
export class CorruptObjectError extends Error {
  override readonly name = "CorruptObjectError";

  constructor(readonly key: string, reason: string) {
    super(`${key} is corrupt: ${reason}`);
  }
}
