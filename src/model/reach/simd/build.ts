/**
 * Compiles assembly/ into binary.ts. With `--check`, writes nothing, and fails unless the committed
 * file is what the source gives. The compiler is pinned in this folder's own deno.json and lock, so
 * that only this script downloads it.
 *
 * @module
 */
import { join } from "node:path";

const HERE = import.meta.dirname!;
const OUTPUT = join(HERE, "binary.ts");
const COMPILER = "npm:assemblyscript@0.28.20/asc";
const FLAGS = [
  "-O3",
  "--converge",
  "--runtime",
  "stub",
  "--enable",
  "simd",
  // With a least size, V8 checks one bound for each access and not two.
  "--initialMemory",
  "1",
  "--noAssert",
  "--disableWarning",
  "112",
];

async function compile(): Promise<Uint8Array> {
  const folder = await Deno.makeTempDir();
  try {
    // Deno wants an import to end in ".ts", and AssemblyScript wants it not to.
    for await (const { name } of Deno.readDir(join(HERE, "assembly"))) {
      const source = await Deno.readTextFile(join(HERE, "assembly", name));
      await Deno.writeTextFile(join(folder, name), source.replaceAll('.ts";', '";'));
    }
    const compiler = ["run", "-A", "--config", join(HERE, "deno.json"), COMPILER];
    const args = [...compiler, "index.ts", "--outFile", "kernel.wasm", ...FLAGS];
    const child = new Deno.Command(Deno.execPath(), { args, cwd: folder }).spawn();
    if (!(await child.status).success) throw new Error("The kernel does not compile.");
    return await Deno.readFile(join(folder, "kernel.wasm"));
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

const lines = (await compile()).toBase64().match(/.{1,96}/g)!;
const text = `// Made from assembly/ by build.ts. Do not edit.

/** The kernel's WebAssembly module, in base 64. */
export const BINARY: string = \`
${lines.join("\n")}
\`;
`;
if (!Deno.args.includes("--check")) await Deno.writeTextFile(OUTPUT, text);
else if ((await Deno.readTextFile(OUTPUT)).replaceAll("\r", "") !== text) {
  console.error(`${OUTPUT} is not what its source gives. Run build.ts without --check.`);
  Deno.exit(1);
}
