/** The WebAssembly kernel that draws and searches many scenarios at once. @module */
export { Kernel, layoutFor } from "./kernel.ts";
export { bytesOf } from "./tables.ts";
