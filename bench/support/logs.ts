/** The public share logs, with the period that each is replayed on. */
import { dataPath } from "./graphs.ts";
import type { Config } from "./pipeline.ts";

const RUMOURS = {
  column: "label",
  harmful: ["false", "unverified"],
  benign: ["true", "non-rumor"],
};
const TRUE_OR_FALSE = { column: "label", harmful: ["false"], benign: ["true"] };

export const LOGS = {
  twitter: { file: "twitter-stories", labels: RUMOURS, from: "2014-11-17", to: "2016-09-05" },
  weibo: { file: "weibo-ced", labels: TRUE_OR_FALSE, from: "2013-01-07", to: "2014-04-07" },
  politifact: {
    file: "twitter-politifact",
    labels: TRUE_OR_FALSE,
    from: "2017-05-01",
    to: "2018-09-03",
  },
  telegram: { file: "telegram-forwards", labels: undefined, from: "2022-08-15", to: "2024-12-30" },
};

export type LogName = keyof typeof LOGS;

export function pathOf(name: LogName): string {
  return dataPath(`logs/${LOGS[name].file}.csv.gz`);
}

/** A daily backtest of 50 accounts on a log, with its labels known after six hours. */
export function dailyOn(name: LogName): Config {
  const { labels, from, to } = LOGS[name];
  const log = { path: pathOf(name), labels };
  return { log, backtest: { from, to }, horizon: "24h", delay: "6h", accountBudget: 50 };
}
