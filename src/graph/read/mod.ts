/** Reading networks from the files that people have. @module */
export { columnInWords } from "./flow.ts";
export * from "./options.ts";
export { readGraph } from "./read.ts";
