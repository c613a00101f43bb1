/** A user's files in S3. @module */
import { GetObjectCommand, HeadObjectCommand } from "@aws-sdk/client-s3";
import { InputError } from "../common/mod.ts";
import { FILE_LIMITS } from "../text/mod.ts";
import { collect, download, listBelow } from "./s3.ts";
import { S3Connection, statusOf } from "./s3_client.ts";
import { parseS3 } from "./s3_location.ts";
import { changed, type Part, type Source } from "./source.ts";

/** An object is fetched in ranges, so that no socket idles while rows are parsed. */
const RANGE_BYTES = 2 ** 24;

/** One connection to S3. A version is an ETag. */
export class S3Source implements Source {
  readonly #connection = new S3Connection();

  async list(location: string): Promise<Part[]> {
    const object = objectAt(location);
    const file = await this.#connection.persist(location, async (client) => {
      try {
        const { ContentLength, ETag } = await client.send(new HeadObjectCommand(object));
        return { name: "", location, bytes: ContentLength!, version: ETag! };
      } catch (error) {
        if (statusOf(error) === 404) return undefined;
        throw error;
      }
    });
    if (file?.bytes) return [file];
    // Some tools mark a folder with an empty object of its name.
    const files = await listBelow(this.#connection, { ...object, Key: `${object.Key}/` });
    if (files.length === 0) return [file ?? refuse(location)];
    const folder = `s3://${object.Bucket}/${object.Key}/`;
    return files.map(({ key, bytes, version }) => ({
      name: key,
      location: folder + key,
      bytes,
      version,
    }));
  }

  async read(location: string): Promise<Uint8Array> {
    return await this.find(location) ?? refuse(location);
  }

  find(location: string): Promise<Uint8Array | undefined> {
    const object = objectAt(location);
    return this.#connection.persist(
      location,
      (client) => download(client, object, location, FILE_LIMITS.graphBytes),
    );
  }

  async *stream({ location, bytes, version }: Part): AsyncGenerator<Uint8Array> {
    const object = { ...objectAt(location), IfMatch: version };
    for (let start = 0; start < bytes; start += RANGE_BYTES) {
      const size = Math.min(RANGE_BYTES, bytes - start);
      const range = { ...object, Range: `bytes=${start}-${start + size - 1}` };
      yield await this.#connection.persist(location, async (client) => {
        try {
          const { Body } = await client.send(new GetObjectCommand(range));
          return await collect(Body as AsyncIterable<Uint8Array>, size);
        } catch (error) {
          throw [404, 412, 416].includes(statusOf(error)!) ? changed(location) : error;
        }
      });
    }
  }

  [Symbol.dispose](): void {
    this.#connection[Symbol.dispose]();
  }
}

function refuse(location: string): never {
  throw new InputError(`${location} does not exist. Check the key.`);
}

function objectAt(location: string): { Bucket: string; Key: string } {
  const { bucket, key } = parseS3(location)!;
  if (key === "") throw new InputError(`s3://${bucket}/ is a bucket. Name a file in it.`);
  return { Bucket: bucket, Key: key };
}
