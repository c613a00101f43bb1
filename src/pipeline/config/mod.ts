/** Pipeline files: their keys, and errors that give the line and the fix. @module */
export { AXES } from "./axes.ts";
export { errorAtKey, userLevelKeys } from "./conflicts.ts";
export { cellId, expandAll, expandGrid, expandWorlds, withoutFolders, worldOf } from "./grid.ts";
export { LIMITS } from "./limits.ts";
export { loadConfig, ownWorldOnly, parseConfig, pickCell, type Request } from "./load.ts";
export { isAcrossWorlds, type Method, METHODS, OBJECTIVES } from "./methods.ts";
export {
  type Budget,
  type CertainSources,
  isUncertain,
  LOG_DEFAULTS,
  OPTIONAL_DEFAULTS,
  OPTIONAL_KEYS,
  type Parameters,
  settingOf,
  type UserList,
  type World,
} from "./parameters.ts";
export type { PriceOverrides } from "./prices.ts";
export { newRunId, readRequest, saveRequest, slugOf } from "./request.ts";
export { toEventBridgeCron, toEventBridgeZone } from "./schedule.ts";
export { type Config, type ConfigInput, configSchema } from "./schema.ts";
export { secondsAt, secondsIn } from "./time.ts";
export { parseYaml, type Source } from "./yaml.ts";
