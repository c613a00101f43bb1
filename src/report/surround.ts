/** The sections of the page that are the same whichever cell is picked. @module */
import type { Results, Usage } from "../pipeline/mod.ts";
import { printable } from "../text/mod.ts";
import {
  amount,
  clipped,
  type Content,
  counted,
  fixed,
  type Markup,
  markup,
  NONE,
} from "./page/mod.ts";

const MOST_FAILURES_LISTED = 20;
/** A config may list every user. */
const LONGEST_CONFIG = 20_000;
/** `firebreak init` starts a config with this line, which names a folder of its author's. */
const EDITOR_HINT = /^# yaml-language-server:.*\r?\n/m;

const isFlow = (note: string) => /\bNews flows /.test(note);
const isWarning = (note: string) => /\bwarning: /.test(note);
const items = (texts: readonly string[]) =>
  texts.map((text) => markup`<li>${printable(text)}</li>`);

function failureNotice({ cells, failed }: Results, failures: readonly string[]): Content {
  const unlisted = failed.length - MOST_FAILURES_LISTED;
  return failures.length > 0 && markup`<details class="notice grave" id="failed">
    <summary>Incomplete: ${amount(failed.length)} of
    ${counted(cells.length + failed.length, "cell")} failed. Running again retries them.</summary>
    <ul>${items(failures.slice(0, MOST_FAILURES_LISTED))}
    ${unlisted > 0 && markup`<li>and ${amount(unlisted)} more, listed in results.json</li>`}</ul>
    </details>`;
}

function excerptNotice({ cells }: Results, held: number): Content {
  return held < cells.length && markup`<p class="notice" id="excerpt">This page holds
    ${amount(held)} of the run's ${counted(cells.length, "finished cell")}: those whose settings are
    nearest to the one that it opens on. Its menus, ranges, charts and table cover only these. Every
    cell is in <code>summary.csv</code>, <code>results.json</code> and <code>plans/</code>, beside
    this page.</p>`;
}

/** The run's name and network, and whatever casts doubt on the run as a whole. */
export function pageHeader(
  results: Results,
  held: number,
  failures: readonly string[],
  notes: readonly string[],
): Markup {
  const warnings = notes.filter(isWarning);
  const { log, graph: { users, arcs, communities, modularity, synthetic } } = results;
  const timedOut = results.cells.filter((cell) => cell.timedOut).length;
  return markup`<header><p class="brand">Firebreak report</p><h1>${printable(results.name)}</h1>
    <p>${counted(users, "user")} and ${counted(arcs, "arc")} (links that news can flow along)${
    communities !== null && `, in ${counted(communities, "community")}`
  }${modularity !== null && ` of modularity ${fixed(modularity, 2)}`}${
    log && `, with ${counted(log.shares, "share")} of ${counted(log.stories, "harmful story")}`
  }.</p>
    ${notes.filter(isFlow).map((note) => markup`<p id="flow">${printable(note)}</p>`)}${
    synthetic && markup`<p><b>Synthetic data.</b> This network was generated, so these figures
      describe no real people.</p>`
  }${warnings.length > 0 && markup`<ul class="notice">${items(warnings)}</ul>`}${
    failureNotice(results, failures)
  }${excerptNotice(results, held)}${
    timedOut > 0 && results.cells.length > 1 &&
    markup`<div class="notice">The clock stopped a solve in ${counted(timedOut, "cell")}, marked
      in ${held < results.cells.length ? "summary.csv" : "the table"}.</div>`
  }</header>`;
}

function duration(seconds: number): string {
  if (seconds < 100) return `${fixed(seconds, 1)} s`;
  return seconds < 6000 ? `${fixed(seconds / 60, 1)} min` : `${fixed(seconds / 3600, 1)} h`;
}

function price(dollars: number): string {
  return dollars > 0 && dollars < 0.01 ? "less than $0.01" : `about $${fixed(dollars, 2)}`;
}

function inputNotes(notes: readonly string[]): Content {
  const rest = notes.filter((note) => !isFlow(note) && !isWarning(note));
  return rest.length > 0 &&
    markup`<h3>Notes on the inputs</h3><ul class="small">${items(rest)}</ul>`;
}

/** Time, cost and the config. */
export function runSection(usage: Usage, config: string, notes: readonly string[]): Markup {
  const rows = Object.entries(usage.stages).map(([stage, meter]) => {
    const tasks = usage.tasks[stage];
    return markup`<tr><td class="words">${stage}</td><td>${amount(meter.invocations)}</td>
      <td>${tasks ? amount(tasks.computed) : NONE}</td>
      <td>${tasks ? amount(tasks.cached) : NONE}</td><td>${duration(meter.seconds)}</td></tr>`;
  });
  const where = usage.engine === "aws"
    ? `on AWS, and cost ${price(usage.dollars)}`
    : `on one machine. At Lambda's price, that computing would cost ${price(usage.dollars)}`;
  const reuse = usage.cacheHits > 0 &&
    `It reused ${counted(usage.cacheHits, "stored task")}, which these figures leave out.`;
  return markup`<section id="run"><h2>Time, cost and config</h2><div class="pair"><div>
    <p>Run <code>${usage.run}</code> took ${duration(usage.wallSeconds)} ${where}. Its largest
    process held ${fixed(usage.peakMemoryMb, 0)}&nbsp;MB. ${reuse}</p>
    <table><thead><tr><th class="words">Stage</th><th>Calls</th>
    <th>Tasks done</th><th>Tasks reused</th><th>Time, summed</th></tr></thead>
    <tbody>${rows}</tbody></table>${inputNotes(notes)}</div>
    <div><h3>Config</h3><pre>${
    clipped(config.replace(EDITOR_HINT, ""), LONGEST_CONFIG).replace(/[^\r\n\t]+/g, printable)
  }</pre></div></div></section>`;
}

const GLOSSARY = {
  "Source, target": "News starts from the sources. The targets are the users to keep it from.",
  "Suspend, throttle": "Suspending takes an account out. Throttling blocks every arc out of it.",
  Cell: "One budget with one set of assumptions. Each cell gets a plan of its own.",
  Scenario: "One way that things could go: who believes whom, and which blocks work.",
  Reached: "The mean number of targets that the news gets to. One outbreak can differ widely.",
  Prevented: "The reach with no plan less the reach with the plan, on the same scenarios.",
  "Story, share": "A story is one piece of news in a log, and a share is one user passing it on.",
  "Replayed, promised": "The part of later stories' shares that a plan made from earlier ones " +
    "would have prevented, and the part that its model expected to. Most reshared is the replay " +
    "of a plain ranking, with the same budgets.",
  "Harmful, benign":
    "Stories whose labels the config lists as such. With no labels, all are harmful.",
  "Horizon, window":
    "A plan with a horizon is for that long from now. Its backtest cuts the past " +
    "into windows of that length, and gives each a plan of its own.",
  "Least share": "Of the worlds tried, the one in which the plan keeps least of the best result.",
  Interval: "Covers the true mean about 95 times in 100. It allows for sampling error, and not " +
    "for a wrong network or wrong probabilities.",
  "Lower bound":
    "Each trial proves how low any plan within the cell's budgets could bring the reach on its own sample. " +
    "The mean of those proofs estimates a floor under the best plan, and has an interval too.",
  "Upper bound": "The same proofs, turned round: the most that such a plan could prevent.",
  Gap: "(Reached − lower bound) ÷ reached.",
  Captured: "The least that the plan is shown to get of the best plan's effect. It is a floor: " +
    "the plan may well be the best. Where most reach is unavoidable, a small gap can hide a poor " +
    "plan; this cannot.",
  "Community arcs": "Blocks from one community to another. Mean cost is the user arcs " +
    "behind each, and median community is the size of those at their ends, sources aside.",
};

/** What the page's words mean, for a reader who was only sent the page. */
export function glossarySection(): Markup {
  const terms = Object.entries(GLOSSARY).map(([term, text]) =>
    markup`<dt>${term}</dt><dd>${text}</dd>`
  );
  return markup`<section id="glossary"><h2>How to read this</h2>
    <div class="pair"><dl class="terms">${terms}</dl></div></section>`;
}
