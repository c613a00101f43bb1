/**
 * The page's script: the modules of `page/`, without their types, joined into one.
 *
 * They come in as text imports, which a bundle and an installed package both keep. They share one
 * scope, so their top-level names must differ, and each must follow those that it imports.
 *
 * @module
 */
import { stripTypeScriptTypes } from "node:module";
import markup from "./page/markup.ts" with { type: "text" };
import format from "./page/format.ts" with { type: "text" };
import grid from "./page/grid.ts" with { type: "text" };
import figure from "./page/figure.ts" with { type: "text" };
import lineChart from "./page/line_chart.ts" with { type: "text" };
import barChart from "./page/bar_chart.ts" with { type: "text" };
import networkChart from "./page/network_chart.ts" with { type: "text" };
import claims from "./page/claims.ts" with { type: "text" };
import trust from "./page/trust.ts" with { type: "text" };
import worlds from "./page/worlds.ts" with { type: "text" };
import model from "./page/model.ts" with { type: "text" };
import changes from "./page/changes.ts" with { type: "text" };
import answer from "./page/answer.ts" with { type: "text" };
import budget from "./page/budget.ts" with { type: "text" };
import plan from "./page/plan.ts" with { type: "text" };
import checks from "./page/checks.ts" with { type: "text" };
import table from "./page/table.ts" with { type: "text" };
import views from "./page/views.ts" with { type: "text" };
import browser from "./page/browser.js" with { type: "text" };

const MODULES = [
  markup,
  format,
  grid,
  figure,
  lineChart,
  barChart,
  networkChart,
  claims,
  trust,
  answer,
  worlds,
  model,
  changes,
  budget,
  plan,
  checks,
  table,
  views,
  browser,
];

/** JavaScript for an inline module script. */
export function pageScript(): string {
  return MODULES.map((source) => stripTypeScriptTypes(source, { mode: "transform" })).join("\n")
    .replace(/\bimport \{[^}]*\} from "\.\/[\w.]+";/g, "");
}
