import { InputError } from "../common/mod.ts";

/** A place in S3. The key has no `/` at either end, and is empty for the whole bucket. */
export interface S3Location {
  readonly bucket: string;
  readonly key: string;
}

/** The bucket and key of an `s3://` location, or undefined for a local path. */
export function parseS3(location: string): S3Location | undefined {
  const scheme = /^([a-z][a-z0-9+]+):\/\//i.exec(location)?.[1];
  if (scheme === undefined) return undefined;
  if (scheme !== "s3") {
    throw new InputError(`${location}: cannot open ${scheme}:// locations. Give a path or s3://….`);
  }
  const [bucket, ...segments] = location.slice("s3://".length).replace(/\/+$/, "").split("/");
  if (!/^[\w.-]+$/.test(bucket)) {
    throw new InputError(`${location} names no bucket. Write s3://BUCKET/KEY.`);
  }
  return { bucket, key: segments.join("/") };
}
