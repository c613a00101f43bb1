/**
 * The zip that every function runs: `bootstrap`, Deno, a bundle and the solver's WebAssembly.
 *
 * It is built by Deno alone, on any system. Equal sources give equal bytes, so a deployment that
 * changes no code uploads none.
 *
 * @module
 */
import { Zip, type ZipInputFile } from "fflate";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { crc32, deflateRawSync } from "node:zlib";
import { hashOfBytes } from "../src/pipeline/records/hash.ts";
import { FileStore } from "../src/store/mod.ts";

export const ARCHITECTURES = ["arm64", "x64"] as const;
export type Architecture = (typeof ARCHITECTURES)[number];

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

/** Holds the compressed Deno binaries, which take seconds to make and never change. */
const cache = new FileStore(pathOf("../dist/cache"));

/** Deno parses other modules once more, to find their imports, which nearly doubles a cold start. */
const CODE = "node_modules/functions/";

interface Entry {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly executable?: boolean;
  readonly deflated?: Uint8Array;
}

/** Writes the package into a folder, and returns its path. */
export async function buildPackage(architecture: Architecture, folder: string): Promise<string> {
  const bootstrap = await Deno.readTextFile(pathOf("../functions/lambda/bootstrap"));
  const entries: Entry[] = [
    // A checkout on Windows may have changed the line ends, which the shell would not run.
    { name: "bootstrap", bytes: Buffer.from(bootstrap.replaceAll("\r", "")), executable: true },
    await denoBinary(architecture),
    ...await bundle(),
    { name: `${CODE}package.json`, bytes: Buffer.from('{ "type": "module" }') },
    {
      name: `${CODE}highs.wasm`,
      bytes: await packageFile(pathOf("../deno.json"), "highs/runtime"),
    },
  ];
  const name = `lambda-${architecture}.zip`;
  await new FileStore(folder).put(name, zip(entries));
  return join(folder, name);
}

/**
 * `main.js` and its chunks, made under the project's own config and lock, so that the functions run
 * what the local engine runs.
 */
async function bundle(): Promise<Entry[]> {
  const folder = await Deno.makeTempDir();
  try {
    const options = ["--config", pathOf("../deno.json"), "--minify", "--code-splitting"];
    await deno("bundle", ...options, "--outdir", folder, pathOf("../functions/lambda/main.ts"));
    const names = (await Array.fromAsync(Deno.readDir(folder), ({ name }) => name)).sort();
    return names.map((name) => ({
      name: CODE + name,
      bytes: Deno.readFileSync(join(folder, name)),
    }));
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** Each architecture has its own lock, so that only the one in use is downloaded. */
async function denoBinary(architecture: Architecture): Promise<Entry> {
  const config = pathOf(`runtimes/${architecture}/deno.json`);
  await deno("install", "--config", config);
  const bytes = await packageFile(config, "runtime/deno");
  const key = `${hashOfBytes(bytes)}.deflate`;
  if (!(await cache.get(key))) await cache.put(key, deflateRawSync(bytes));
  return { name: "deno", bytes, executable: true, deflated: await cache.get(key) };
}

/** A file of an npm package, as a config resolves it. */
async function packageFile(config: string, specifier: string): Promise<Uint8Array> {
  const code = `console.log(import.meta.resolve("${specifier}"))`;
  const url = new TextDecoder().decode(await deno("eval", "--config", config, code));
  return await Deno.readFile(new URL(url.trim()));
}

async function deno(command: string, ...args: string[]): Promise<Uint8Array> {
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: [command, "--quiet", ...args],
    cwd: pathOf(".."),
  }).output();
  if (!success) {
    throw new Error(`deno ${command} failed:\n${new TextDecoder().decode(stderr)}`);
  }
  return stdout;
}

const UNIX = 3;
const DEFLATE = 8;

function zip(entries: readonly Entry[]): Uint8Array {
  const chunks: Uint8Array[] = [];
  const archive = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const { name, bytes, executable, deflated = deflateRawSync(bytes) } of entries) {
    const file: ZipInputFile = {
      filename: name,
      size: bytes.length,
      crc: crc32(bytes),
      compression: DEFLATE,
      os: UNIX,
      attrs: (executable ? 0o100755 : 0o100644) * 2 ** 16,
      mtime: new Date(2000, 0, 1),
    };
    archive.add(file);
    file.ondata!(null, new Uint8Array(deflated), true);
  }
  archive.end();
  return Buffer.concat(chunks);
}
