/** Tables that keep old files beside the current ones, and a log that tells which are which. @module */
import { InputError } from "../../common/mod.ts";
import { isDataFile } from "../files.ts";
import { quote } from "../wording.ts";
import { damaged } from "./expand.ts";

const EXPORT = "Export the table as plain Parquet or CSV.";
/** The formats whose logs are not read, by a file that they hold. */
const UNREAD = [
  ["Apache Iceberg", /(^|\/)metadata\/[^/]*\.metadata\.json(\.gz)?$/],
  ["Apache Hudi", /(^|\/)\.hoodie(\/|_partition_metadata)/],
  ["Apache Paimon", /(^|\/)snapshot\/snapshot-\d+$/],
] as const;
/** The table's folder, the version, and for a checkpoint in several files their number. */
const DELTA_FILE =
  /^(.*\/|)_delta_log\/(\d{20})\.(?:json|(checkpoint)(?:\.\d{10}\.(\d{10}))?\.parquet)$/;

/** What matters of one action in Delta Lake's log. See PROTOCOL.md in delta-io/delta. */
interface Action {
  readonly add?: { path: string; deletionVector?: unknown };
  readonly remove?: { path: string };
  readonly metaData?: { configuration?: Record<string, string> };
  readonly sidecar?: unknown;
}

type Named = { readonly name: string };

/**
 * The data files among all those of a folder or an archive. Of a Delta table, those are the files
 * that its latest version holds.
 *
 * @throws {InputError} for a table whose current rows cannot be told
 */
export async function liveFiles<File extends Named>(
  files: readonly File[],
  name: string,
  read: (file: File) => Promise<Uint8Array>,
): Promise<File[]> {
  const [format] = UNREAD.find(([, sign]) => files.some((file) => sign.test(file.name))) ?? [];
  if (format) {
    throw new InputError(
      `${name}: this is an ${format} table, whose files may hold rows that were deleted. ${EXPORT}`,
    );
  }
  let live = files.filter((file) => isDataFile(file.name));
  const rootOf = (file: File) => /^(.*\/|)_delta_log\//.exec(file.name)?.[1];
  for (const [root, log] of Map.groupBy(files, rootOf)) {
    if (root === undefined) continue;
    const refuse = (why: string) => new InputError(`${name}: this Delta Lake table ${why}`);
    const held = await replay(log, read, refuse).catch((error) => {
      throw damaged(name, "Delta Lake", error);
    });
    const inside = files.filter((file) =>
      file.name.startsWith(root) && held.delete(file.name.slice(root.length))
    );
    const [lost] = held;
    if (lost) throw refuse(`lacks its file ${quote(lost)}. Copy the whole table again.`);
    live = [...live.filter((file) => !file.name.startsWith(root)), ...inside];
  }
  return live;
}

/** The paths that a Delta table holds: those of its last whole checkpoint, and each commit since. */
async function replay<File extends Named>(
  log: readonly File[],
  read: (file: File) => Promise<Uint8Array>,
  refuse: (why: string) => InputError,
): Promise<Set<string>> {
  const entries = log.flatMap((file) => {
    const [, , version, checkpoint, count = 1] = DELTA_FILE.exec(file.name) ?? [];
    return version ? [{ file, version: Number(version), checkpoint, count: Number(count) }] : [];
  }).sort((a, b) => a.version - b.version);
  const checkpoints = Map.groupBy(
    entries.filter(({ checkpoint }) => checkpoint),
    ({ version, count }) => `${version} ${count}`,
  );
  const start = [...checkpoints.values()].findLast((all) => all.length === all[0].count) ?? [];
  const first = (start[0]?.version ?? -1) + 1;
  const commits = entries.filter(({ version, checkpoint }) => !checkpoint && version >= first);
  if (start.length + commits.length === 0 || commits.some((one, at) => one.version > first + at)) {
    throw refuse(`has a log with a gap, or a kind of checkpoint that cannot be read. ${EXPORT}`);
  }

  const held = new Map<string, Action["add"]>();
  let mapping = "none";
  for (const { file, checkpoint } of [...start, ...commits]) {
    const actions = await (checkpoint ? checkpointActions : commitActions)(await read(file));
    // A commit's actions have no order, and one that marks rows as deleted adds the file it removes.
    for (const { remove } of actions) if (remove) held.delete(decodeURIComponent(remove.path));
    for (const { add, metaData, sidecar } of actions) {
      if (add) held.set(decodeURIComponent(add.path), add);
      if (metaData) mapping = metaData.configuration?.["delta.columnMapping.mode"] ?? "none";
      if (sidecar) throw refuse(`has a kind of checkpoint that cannot be read. ${EXPORT}`);
    }
  }
  if (mapping !== "none") throw refuse(`has other names for its columns than its files. ${EXPORT}`);
  if (held.values().some((add) => add?.deletionVector)) {
    throw refuse(`marks rows as deleted by deletion vectors, which cannot be read. ${EXPORT}`);
  }
  return new Set(held.keys());
}

function commitActions(bytes: Uint8Array): Action[] {
  const lines = new TextDecoder().decode(bytes).trim().split(/\s*\n/);
  return lines.map((line) => JSON.parse(line));
}

async function checkpointActions(bytes: Uint8Array): Promise<Action[]> {
  const { parquetReadObjects } = await import("hyparquet");
  const { compressors } = await import("hyparquet-compressors");
  return await parquetReadObjects({ file: new Uint8Array(bytes).buffer, compressors }) as Action[];
}
