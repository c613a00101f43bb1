/** The parts of the page that are the same whichever cell is picked. @module */
import type { Results, Usage } from "../pipeline/mod.ts";
import { amount, counted, fixed, NONE } from "./page/format.ts";
import { type Content, type Markup, markup } from "./page/markup.ts";

const MOST_FAILURES_LISTED = 20;
/** `firebreak init` starts a config with this line, which names a folder of its author's. */
const EDITOR_HINT = /^# yaml-language-server:.*\r?\n/m;

function failureNotice({ cells }: Results, failures: readonly string[]): Content {
  const unlisted = failures.length - MOST_FAILURES_LISTED;
  return failures.length > 0 && markup`<details class="notice grave" id="failed">
    <summary>Incomplete: ${amount(failures.length)} of
    ${counted(cells.length + failures.length, "cell")} failed. Running again retries them.</summary>
    <ul>${failures.slice(0, MOST_FAILURES_LISTED).map((text) => markup`<li>${text}</li>`)}
    ${unlisted > 0 && markup`<li>and ${amount(unlisted)} more, listed in results.json</li>`}</ul>
    </details>`;
}

/** The run's name and network, and whatever casts doubt on the run as a whole. */
export function pageHeader(results: Results, failures: readonly string[]): Markup {
  const { users, arcs, communities, modularity, synthetic } = results.graph;
  const timedOut = results.cells.filter((cell) => cell.timedOut).length;
  return markup`<header><p class="brand">Firebreak report</p><h1>${results.name}</h1>
    <p>${counted(users, "user")} and ${counted(arcs, "arc")} (links that news can flow along)${
    communities !== null && `, in ${counted(communities, "community")}`
  }${modularity !== null && ` of modularity ${fixed(modularity, 2)}`}</p>
    ${
    synthetic && markup`<div class="notice"><b>Synthetic data.</b> This network was generated,
      so these figures describe no real people.</div>`
  }${failureNotice(results, failures)}${
    timedOut > 0 && results.cells.length > 1 &&
    markup`<div class="notice">The clock stopped a solve in ${counted(timedOut, "cell")}, marked
      in the table.</div>`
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
  return notes.length > 0 && markup`<h3>Notes on the inputs</h3>
    <ul class="notice">${notes.map((note) => markup`<li>${note}</li>`)}</ul>`;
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
    <div class="scroll"><table><thead><tr><th class="words">Stage</th><th>Calls</th>
    <th>Tasks done</th><th>Tasks reused</th><th>Time, summed</th></tr></thead>
    <tbody>${rows}</tbody></table></div>${inputNotes(notes)}</div>
    <div><h3>Config</h3><pre tabindex="0">${
    config.replace(EDITOR_HINT, "")
  }</pre></div></div></section>`;
}

const GLOSSARY = {
  "Source, target": "News starts from the sources. The targets are the users to keep it from.",
  Cell: "One budget with one set of assumptions. Each cell gets a plan of its own.",
  Scenario: "One way that things could go: who believes whom, and which blocks work.",
  Reached: "The mean number of targets that the news gets to. One outbreak can differ widely.",
  "Prevented, spared":
    "The reach with no plan less the reach with the plan, on the same scenarios.",
  Interval: "Covers the true mean about 95 times in 100. It allows for sampling error, and not " +
    "for a wrong network or wrong probabilities.",
  "Lower bound": "Each trial proves how low any plan could bring the reach on its own sample. " +
    "The mean of those proofs estimates a floor under the best plan, and has an interval too.",
  "Upper bound": "The same proofs, turned round: the most that a plan could prevent.",
  Gap: "(Reached − lower bound) ÷ reached. Sampling error can make it negative.",
  Captured: "What the plan prevents, as a share of the most that the trials leave possible. " +
    "Where most reach is unavoidable, a small gap can hide a poor plan; this cannot. Sampling " +
    "error can take it past 100%.",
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
