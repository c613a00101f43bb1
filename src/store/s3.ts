/**
 * The store on S3, or on anything that speaks its protocol (MinIO, Ceph, R2).
 *
 * Integrity uses only what all of them support: the server checks an upload against its
 * `Content-MD5`, and a download is checked against the SHA-256 in the object's metadata.
 *
 * @module
 */
import {
  DeleteObjectCommand,
  GetObjectCommand,
  HeadObjectCommand,
  paginateListObjectsV2,
  PutObjectCommand,
  type S3Client,
} from "@aws-sdk/client-s3";
import { createHash } from "node:crypto";
import { arrayBuffer } from "node:stream/consumers";
import { checkSize } from "../text/mod.ts";
import { byKey, checkKey, checkPrefix } from "./keys.ts";
import { S3Connection, statusOf } from "./s3_client.ts";
import type { S3Location } from "./s3_location.ts";
import { CorruptObjectError, type Store, type StoreEntry } from "./store.ts";

/** So that a browser shows an output instead of saving it. */
const CONTENT_TYPES: Record<string, string> = {
  csv: "text/csv; charset=utf-8",
  html: "text/html; charset=utf-8",
  json: "application/json",
};

/** A store under a prefix of a bucket. */
export class S3Store implements Store {
  readonly location: string;
  readonly #connection = new S3Connection();
  readonly #bucket: string;
  readonly #prefix: string;

  constructor({ bucket, key }: S3Location) {
    this.location = key ? `s3://${bucket}/${key}` : `s3://${bucket}`;
    this.#bucket = bucket;
    this.#prefix = key && `${key}/`;
  }

  get(key: string): Promise<Uint8Array | undefined> {
    return this.#send(key, (client, object) => download(client, object, key));
  }

  create(key: string, bytes: Uint8Array): Promise<boolean> {
    const writer = crypto.randomUUID();
    return this.#send(key, async (client, object, attempt) => {
      try {
        const input = { ...object, ...upload(key, bytes, writer), IfNoneMatch: "*" };
        await client.send(new PutObjectCommand(input));
        return true;
      } catch (error) {
        if (statusOf(error) !== 412) throw error;
        if (attempt === 1) return false;
        // An earlier attempt may have been stored, and only its answer lost.
        const stored = await client.send(new HeadObjectCommand(object));
        return stored.Metadata?.writer === writer;
      }
    });
  }

  async put(key: string, bytes: Uint8Array): Promise<void> {
    const content = upload(key, bytes, crypto.randomUUID());
    await this.#send(
      key,
      (client, object) => client.send(new PutObjectCommand({ ...object, ...content })),
    );
  }

  async list(prefix: string): Promise<string[]> {
    return (await this.entries(prefix)).map(({ key }) => key);
  }

  async entries(prefix: string): Promise<StoreEntry[]> {
    const listed = { Bucket: this.#bucket, Key: this.#prefix + checkPrefix(prefix) };
    const entries = await listBelow(this.#connection, listed);
    return entries.map(({ key, bytes, writtenAt }) => ({ key: prefix + key, bytes, writtenAt }));
  }

  async delete(key: string): Promise<void> {
    await this.#send(key, (client, object) => client.send(new DeleteObjectCommand(object)));
  }

  async #send<T>(
    key: string,
    request: (client: S3Client, object: S3Object, attempt: number) => Promise<T>,
  ): Promise<T> {
    const object = { Bucket: this.#bucket, Key: this.#prefix + checkKey(key) };
    return await this.#connection.persist(
      `${this.location}/${key}`,
      (client, attempt) => request(client, object, attempt),
    );
  }
}

/** The objects below a prefix, sorted, by the rest of their keys. */
export async function listBelow(connection: S3Connection, { Bucket, Key: Prefix }: S3Object) {
  const entries: (StoreEntry & { version: string })[] = [];
  let startingToken: string | undefined;
  await connection.persist(`s3://${Bucket}/${Prefix}`, async (client) => {
    for await (const page of paginateListObjectsV2({ client, startingToken }, { Bucket, Prefix })) {
      for (const { Key, Size, LastModified, ETag } of page.Contents ?? []) {
        // Consoles make an empty object ending in "/" for each folder.
        if (Key!.endsWith("/")) continue;
        const key = Key!.slice(Prefix.length);
        entries.push({ key, bytes: Size!, writtenAt: LastModified!.getTime(), version: ETag! });
      }
      startingToken = page.NextContinuationToken;
    }
  });
  return entries.sort(byKey);
}

interface S3Object {
  readonly Bucket: string;
  readonly Key: string;
}

function upload(key: string, bytes: Uint8Array, writer: string) {
  return {
    Body: bytes,
    ContentMD5: createHash("md5").update(bytes).digest("base64"),
    ContentType: CONTENT_TYPES[key.slice(key.lastIndexOf(".") + 1)],
    Metadata: { sha256: sha256(bytes), writer },
  };
}

export async function download(client: S3Client, object: S3Object, name: string, limit = Infinity) {
  try {
    const { Body, ContentLength, Metadata } = await client.send(new GetObjectCommand(object));
    checkSize(ContentLength ?? 0, name, limit);
    const bytes = await collect(Body as AsyncIterable<Uint8Array>, ContentLength);
    if (Metadata?.sha256 === undefined || Metadata.sha256 === sha256(bytes)) return bytes;
    throw new CorruptObjectError(name, "its SHA-256 is not the one that it was written with");
  } catch (error) {
    if (error instanceof Error && error.name === "NoSuchKey") return undefined;
    throw error;
  }
}

/** Fills one buffer, so that a large graph is never in memory twice. */
export async function collect(
  body: AsyncIterable<Uint8Array>,
  length?: number,
): Promise<Uint8Array> {
  if (length === undefined) return new Uint8Array(await arrayBuffer(body));
  const bytes = new Uint8Array(length);
  let filled = 0;
  for await (const chunk of body) {
    bytes.set(chunk, filled);
    filled += chunk.length;
  }
  if (filled < length) throw new Error(`the download broke off at byte ${filled} of ${length}`);
  return bytes;
}

function sha256(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}
