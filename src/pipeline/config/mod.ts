/** Pipeline files: their keys, and errors that give the line and the fix. @module */
export { cellId, expandGrid, withoutFolders } from "./grid.ts";
export { LIMITS } from "./limits.ts";
export { loadConfig, parseConfig, pickCell, type Request } from "./load.ts";
export type { Parameters } from "./parameters.ts";
export type { PriceOverrides } from "./prices.ts";
export { newRunId, readRequest, saveRequest, slugOf } from "./request.ts";
export { toEventBridgeCron } from "./schedule.ts";
export { AXES, type Config, type ConfigInput, configSchema } from "./schema.ts";
export { parseYaml, type Source } from "./yaml.ts";
