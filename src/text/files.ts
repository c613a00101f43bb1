/** The files of a folder or an archive. A cluster writes one table as several. @module */

/** A file in a folder or an archive. */
export interface DataFile {
  /** Its path inside, with `/` between folders. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The delimiter of a sheet that became text, or the user's, which may be `tab` or `space`. */
  readonly delimiter?: string;
}

/** Takes the next piece of a file, and the least that is known to come after it. */
export type Write = (chunk: Uint8Array, toCome?: number) => void;

/** A file that is yet to be decompressed. */
export interface Packed {
  readonly name: string;
  /** What holds it, for messages: `gzip`. */
  readonly format: string;
  /** Its size, if the container states one. */
  readonly size?: number;
  /** Writes its content. It can be called again. */
  pour(write: Write): Promise<void> | void;
}

/** Whether a path holds data, unlike `_SUCCESS`, checksums, hidden files and macOS's forks. */
export function isDataFile(path: string): boolean {
  return !/(^|\/)(_|\.(?!\/))|\.crc$|\/$|_\$folder\$$|(^|\/)(thumbs\.db|desktop\.ini)$/i.test(path);
}

/** A folder's files as one tar archive, which every reader opens. Same files, same bytes. */
export async function packFolder(files: readonly DataFile[]): Promise<Uint8Array> {
  const { packTar } = await import("modern-tar");
  return await packTar(
    files.toSorted((a, b) => a.name < b.name ? -1 : 1).map(({ name, bytes }) => ({
      header: { name, size: bytes.length, mtime: new Date(0) },
      body: bytes,
    })),
  );
}
