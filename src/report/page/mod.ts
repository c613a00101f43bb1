/** The views, and what they are made of. This code runs in the reducer and in the browser. @module */
export { worstOf } from "./caution.ts";
export * from "./claims.ts";
export * from "./evidence.ts";
export * from "./format.ts";
export { settingsOf, varyingAxes } from "./grid.ts";
export { lineChart, LOOKS } from "./line_chart.ts";
export * from "./markup.ts";
export { STYLE } from "./style/mod.ts";
export type * from "./types.ts";
export * from "./views.ts";
