/** A write found no room. It is no fault of the input, so the CLI exits with 1. */
export class DiskFullError extends Error {
  override readonly name = "DiskFullError";

  constructor(place: string, fix: string, cause: unknown) {
    super(`Cannot write to ${place}: the disk is full, or its quota is used up. ${fix}`, { cause });
  }
}

/** Whether the system refused a write for want of room. Deno gives a spent quota no code. */
export function isDiskFull(error: unknown): boolean {
  const { code, message } = Object(error);
  return code === "ENOSPC" || code === "EDQUOT" || /^dis[ck] quota exceeded/i.test(message);
}
