/** The exports of `mod.ts` that need nothing of Deno's, and so run in Node itself. @module */
export { InputError } from "../../src/common/errors.ts";
export * from "../../src/solve/path/mod.ts";
