import { DiskFullError, isDiskFull } from "../store/mod.ts";

/**
 * Writes text to stdout piece by piece, asking for each only when the last has been taken.
 * Resolves to false if the reader left early, as `head` does.
 */
export async function writeStdout(pieces: Iterable<string>): Promise<boolean> {
  const encoder = new TextEncoder();
  try {
    for (const piece of pieces) {
      let rest = encoder.encode(piece);
      while (rest.length > 0) rest = rest.subarray(await Deno.stdout.write(rest));
    }
    return true;
  } catch (error) {
    if (error instanceof Deno.errors.BrokenPipe) return false;
    if (!isDiskFull(error)) throw error;
    const fix = "The output is cut short. Free some space, and try again.";
    throw new DiskFullError("stdout", fix, error);
  }
}
