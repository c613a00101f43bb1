/** The files of the config's log: listed, sized and named by their content, before any is read. @module */
import { createHash } from "node:crypto";
import { basename } from "node:path";
import { InputError } from "../../common/mod.ts";
import { type LogOptions, type Piece, readPiece } from "../../log/mod.ts";
import { listParts, openPart, parseS3, type Part, type Store } from "../../store/mod.ts";
import { runsOfLines, sizeInWords } from "../../text/mod.ts";
import type { Request } from "../config/mod.ts";
import { hashOf, KEYS, orCorrupt, putRecord, readRecord } from "../records/mod.ts";
import { checkRows, MOST_LOG_BYTES } from "./log_size.ts";

/** Less than this is not worth a sample, and is taken to be plain rows of the usual length. */
const SAMPLE_BYTES = 2 ** 24, ROW_BYTES = 40;
/** A stream is counted in steps of this, so that what was only read ahead counts for little. */
const STEP_BYTES = 2 ** 16;

/** How much some bytes of a file hold, as far as a sample tells. */
interface Size {
  readonly rows: number;
  readonly unpacked: number;
}

/** `content` is a hash of a local file, and an object's ETag on S3. */
export type SizedPart = Part & Size & { readonly content: string };

/** A log's parts, as they were when a run began. */
export interface ListedLog {
  readonly options: LogOptions;
  readonly parts: readonly SizedPart[];
  readonly notes: readonly string[];
}

/** What was found of a log's parts the last time, by their names and versions. */
type Seen = Readonly<Record<string, Pick<SizedPart, keyof Size | "content">>>;

/**
 * Lists a request's log, if it has one. A part that has not changed since it was last listed is not
 * opened.
 *
 * @throws {InputError} if the log is plainly past a limit
 */
export async function listLog(request: Request, store: Store): Promise<ListedLog | undefined> {
  if (!request.config.log) return undefined;
  const { path, sliceRows: _, member, ...given } = request.config.log,
    location = request.files[path];
  const { parts, notes } = await listParts(location, { member }), name = basename(path);
  const options = { ...given, name, member: parts[0].member };
  if (sum(parts, "bytes") > MOST_LOG_BYTES) {
    throw new InputError(
      `${name} holds more than ${
        sizeInWords(MOST_LOG_BYTES)
      }, the limit for a log. Leave out its ` +
        "oldest parts, or the columns that are not needed.",
    );
  }
  const key = KEYS.input("parts", hashOf([location, options]));
  const stored = await orCorrupt(readRecord<Seen>(store, key));
  const seen = typeof stored === "object" ? stored : {};
  const idOf = ({ name, version }: Part) => `${name} ${version}`;
  const fresh = parts.filter((part) => !seen[idOf(part)]),
    perByte = await densityOf(fresh, options);
  const sized = parts.map((part) => ({
    ...part,
    ...seen[idOf(part)] ??
      { rows: perByte.rows * part.bytes, unpacked: perByte.unpacked * part.bytes, content: "" },
  }));
  checkRows(request.config, { name, rows: rowsIn(sized), isGuess: true });
  for (const part of sized) part.content ||= await contentOf(part);
  if (fresh.length > 0) {
    const entries = sized.map((
      { rows, unpacked, content },
      at,
    ) => [idOf(parts[at]), { rows, unpacked, content }]);
    await putRecord(store, key, Object.fromEntries(entries));
  }
  return { options, parts: sized, notes };
}

/** The rows of some parts or pieces together. */
export function rowsIn(parts: readonly Pick<Size, "rows">[]): number {
  return sum(parts, "rows");
}

function sum<Key extends string>(items: readonly Record<Key, number>[], key: Key): number {
  return items.reduce((total, item) => total + item[key], 0);
}

async function contentOf(part: Part): Promise<string> {
  if (parseS3(part.location)) return part.version;
  const hash = createHash("sha256");
  for await (const chunk of await openPart(part)) hash.update(chunk);
  return hash.digest("hex");
}

/** What one byte of some parts holds, going by the part that their middle byte is in. */
async function densityOf(parts: readonly Part[], options: LogOptions): Promise<Size> {
  let left = sum(parts, "bytes") / 2;
  const typical = 2 * left > SAMPLE_BYTES &&
    parts.toSorted((a, b) => a.bytes - b.bytes).find(({ bytes }) => (left -= bytes) <= 0);
  const sample = typical && await samplePart(typical, options);
  return sample || { rows: 1 / ROW_BYTES, unpacked: 1 };
}

/** The start of a part, and what each byte of it holds. Undefined if that cannot be read. */
export async function samplePart(
  part: Part,
  options: LogOptions,
): Promise<Size & { piece: Piece } | undefined> {
  const own = { ...options, name: part.name };
  let taken = 0;
  async function* counting() {
    for await (const chunk of await openPart(part)) {
      for (let at = 0; at < chunk.length; at += STEP_BYTES) {
        const step = chunk.subarray(at, at + STEP_BYTES);
        taken += step.length;
        yield step;
      }
    }
  }
  try {
    let first: { piece: Piece; length: number; taken: number } | undefined;
    let [length, unpacked] = [0, 0];
    for await (const { bytes } of runsOfLines(counting(), { ...own, runBytes: SAMPLE_BYTES / 4 })) {
      unpacked = (length += bytes.length) / part.bytes;
      // The stream is read far ahead of a run, so only the step from one run to the next tells.
      if (first && taken < part.bytes) {
        unpacked = bytes.length / Math.max(STEP_BYTES, taken - first.taken);
        break;
      }
      first ??= { piece: await readPiece(bytes, own), length, taken };
    }
    const { piece } = first!;
    return { piece, rows: unpacked * piece.facts.rows / first!.length, unpacked };
  } catch (error) {
    // The part's own task reports its fault, and judges it beside the rest of the log.
    if (!(error instanceof InputError)) throw error;
  }
}
