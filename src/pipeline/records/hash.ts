import { createHash } from "node:crypto";

/** The first 128 bits of the SHA-256 of some bytes or text, in hex. */
export function hashOfBytes(bytes: Uint8Array | string): string {
  return createHash("sha256").update(bytes).digest("hex").slice(0, 32);
}

/** The hash of JSON data, whatever the order of its keys. */
export function hashOf(data: unknown): string {
  return hashOfBytes(
    JSON.stringify(
      data,
      (_, value) =>
        value && typeof value === "object" && !Array.isArray(value)
          ? Object.fromEntries(
            Object.entries(value).sort(([a], [b]) => a < b ? -1 : 1),
          )
          : value,
    ),
  );
}
