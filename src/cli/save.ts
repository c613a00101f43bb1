import { basename, dirname } from "node:path";
import { writeFiles } from "../store/mod.ts";

/** Writes one file whole, or the file that it links to. `check` may throw to leave it as it is. */
export async function saveText(file: string, text: string, check?: () => void): Promise<void> {
  const path = await Deno.realPath(file).catch(() => file);
  await writeFiles(dirname(path), {
    names: [basename(path)],
    read: () => new TextEncoder().encode(text),
    check,
  });
}
