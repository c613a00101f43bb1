/** A table that a cluster wrote as a folder of part files. @module */

/** A file in a folder or an archive. */
export interface Part {
  /** Its path inside, with `/` between folders. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The delimiter, if it is known, as it is of a sheet that was written out as text. */
  readonly delimiter?: string;
}

/** Whether a path holds data, unlike `_SUCCESS`, checksums, hidden files and macOS's forks. */
export function isDataFile(path: string): boolean {
  return !/(^|\/)(_|\.(?!\/))|\.crc$|\/$|_\$folder\$$|(^|\/)(thumbs\.db|desktop\.ini)$/i.test(path);
}

/** A folder's files as one tar archive, which every reader opens. Same files, same bytes. */
export async function packParts(parts: readonly Part[]): Promise<Uint8Array> {
  const { packTar } = await import("modern-tar");
  return await packTar(
    parts.toSorted((a, b) => a.name < b.name ? -1 : 1).map(({ name, bytes }) => ({
      header: { name, size: bytes.length, mtime: new Date(0) },
      body: bytes,
    })),
  );
}
