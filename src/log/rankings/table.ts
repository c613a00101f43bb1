/** Every ranking, under the name that `method` takes. A line here is all that a new one needs. @module */
export { hIndex as "h-index" } from "./h_index.ts";
export { reshares } from "./reshares.ts";
export { strikes } from "./strikes.ts";
