/** A command whose worker loops for ever. It prints a line once it does, and exits with 7 if stopped. */
import { interruptibly } from "../../src/cli/local.ts";

/** A module whose one function, `f`, is `(loop (br 0))`. */
const MODULE = "AGFzbQEAAAABBAFgAAADAgEABwUBAWYAAAoJAQcAA0AMAAsL";
const LOOPS = {
  script: "for (;;);",
  wasm:
    `new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.fromBase64("${MODULE}"))).exports.f();`,
};

await interruptibly({ text() {} }, "Stopped.", async ({ signal, whileWorking }) => {
  using _ = whileWorking();
  const code = new Blob([`onmessage = () => { postMessage(0); ${LOOPS[Deno.args[0]]} };`]);
  const worker = new Worker(URL.createObjectURL(code), { type: "module" });
  worker.onmessage = () => setTimeout(() => console.log("stuck"), 100);
  worker.postMessage(0);
  await new Promise((resolve) => signal.addEventListener("abort", resolve));
  worker.terminate();
});
Deno.exitCode = 7;
