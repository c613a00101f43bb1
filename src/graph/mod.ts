/** Networks: their compact form, readers, communities and generators. @module */
export * from "./graph.ts";
export * from "./builder.ts";
export * from "./codec.ts";
export * from "./component.ts";
export * from "./graphology.ts";
export { canonicalOrder } from "./order.ts";
export * from "./communities/mod.ts";
export * from "./generate/mod.ts";
export * from "./costars/mod.ts";
export * from "./read/mod.ts";
