/** The whole plan, to read, search and print: accounts with their evidence, and other steps. @module */
import type { QueueRow } from "../../pipeline/mod.ts";
import { NO_EVIDENCE, stepRegained, stepWords } from "./claims.ts";
import { dayOf, FLAGS } from "./evidence.ts";
import { alike, amount, counted, NONE } from "./format.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import type { Cell, State, Step, Who } from "./types.ts";

/** A heading, and what stands under it. */
export type Column<Row> = readonly [title: string, show: (row: Row) => Content];

/** A name with its id beside it, or the id alone; a community has its size. */
export function whoMarkup({ id, name, size }: Who): Markup {
  const aside = size === undefined ? name && markup`<bdi>${id}</bdi>` : counted(size, "user");
  return markup`<b><bdi>${name ?? id}</bdi></b>${aside && markup` <small>(${aside})</small>`}`;
}

/** A step in words. An account on a log is to be reviewed, which needs saying only among blocks. */
export function stepMarkup(step: Step, cell: Cell, tag: Content = false): Markup {
  const [before, after] = stepWords(step, cell.model !== "user");
  const ends = after.map((piece, i) => i % 2 ? markup`<bdi>${piece}</bdi>` : piece);
  const verb = isReviewed(step, cell) ? cell.edgeCost > 0 && "Review " : `${before} `;
  return markup`${verb}${whoMarkup(step.on)}${tag}${
    ends.length > 0 && markup`<small class="ends">${ends}</small>`
  }`;
}

/** Whether the step is one of the cell's accounts to review. */
export function isReviewed({ action }: Pick<Step, "action">, { review, model }: Cell): boolean {
  return !!review && model === "user" && (action === "suspend" || action === "throttle");
}

export function flagsMarkup({ flags }: QueueRow): Content {
  return flags.map((flag) => markup` <span class="tag flag">${FLAGS[flag]}</span>`);
}

/** The heading of what a step is expected to prevent. */
export function preventsTitle({ horizon, basis }: Cell): string {
  return horizon || basis === "log" ? "Shares prevented" : "Targets spared";
}

/** Its first rows, with a button for the rest. On a narrow page, each row is a block. */
export function longTable<Row>(
  { width, isWhole, isPrinting }: State,
  id: string,
  columns: readonly Column<Row>[],
  rows: readonly Row[],
): Content {
  const shown = isWhole || isPrinting ? rows : rows.slice(0, width < 600 ? 10 : 20);
  const isStacked = columns.length > 4 && width < 900;
  const line = (row: Row) =>
    markup`<tr>${
      columns.map(([title, show], i) =>
        markup`<td${i > 0 && markup` data-title="${title}"`}>${show(row)}</td>`
      )
    }</tr>`;
  return rows.length > 0 && markup`<div class="long${isStacked && " stacked"}"><table id="${id}">
    <thead><tr>${columns.map(([title]) => markup`<th>${title}</th>`)}</tr></thead>
    <tbody>${shown.map(line)}</tbody></table></div>${
    shown.length < rows.length && markup`<p><button type="button" id="all-${id}"
      data-whole="${id}">Show all ${amount(rows.length)}</button></p>`
  }`;
}

function listedFor({ listedSince }: QueueRow, asOf = listedSince): string {
  const days = (Date.parse(asOf) - Date.parse(listedSince)) / 86_400_000;
  if (days <= 0) return "new";
  return days < 1 ? "under a day" : counted(Math.floor(days), "day");
}

function largestStories({ examples }: QueueRow): Content {
  const stories = examples.map(({ story, reshares, size }, i) =>
    markup`${i > 0 && "; "}<bdi>${story}</bdi> (${amount(reshares)} of ${amount(size)})`
  );
  return stories.length > 0 && markup`<small class="ends">Largest stories: ${stories}</small>`;
}

function accountColumns({ data, cell }: State, all: readonly QueueRow[]): Column<QueueRow>[] {
  const count = (title: string, of: (row: QueueRow) => number): Column<QueueRow> => [
    title,
    (row) => amount(of(row)),
  ];
  const format = alike(all.map(({ expected }) => expected));
  const account = (row: QueueRow) =>
    markup`<span class="rank">${all.indexOf(row) + 1}.</span> ${
      whoMarkup({ id: row.user, name: row.name })
    }${flagsMarkup(row)}${largestStories(row)}`;
  const loss: Column<QueueRow> = ["Forecast benign loss", (row) => format(row.collateral!)];
  const hasBenign = cell.backtest?.collateral || all.some((row) => row.benignStories > 0);
  return [
    ["Account", account],
    count("Stories started", (row) => row.started),
    count("Stories relayed", (row) => row.stories - row.started),
    count("Harmful reshares", (row) => row.reshares),
    ...hasBenign ? [count("Benign reshares", (row) => row.benignReshares)] : [],
    ["Last seen", ({ lastSeen }) => lastSeen ? dayOf(lastSeen) : NONE],
    ["Listed for", (row) => listedFor(row, data.asOf)],
    ["Expected to prevent", (row) => format(row.expected)],
    ...cell.review?.benign === undefined ? [] : [loss],
  ];
}

const stepsIn = ({ plan }: Cell) => [...plan?.steps ?? [], ...plan?.rest ?? []];

/** Whether there is more to read than the top of the page shows. */
export function hasList({ plan, review }: Cell): boolean {
  return !!review?.inAll || !!plan && plan.stepsInAll > plan.steps.length;
}

function onColumns({ review, horizon }: Cell): Content {
  return !!review?.accounts.length && markup`<p class="small">Stories are harmful ones, and counts
    are over the log so far. Reshares are others' shares of the account's posts. Beside each story
    stand the account's reshares in it, and all of its shares. “Expected to prevent” is how many more
    shares ${horizon ? `the forecast expects in ${horizon}` : "the model expects a story to have"}
    if that account alone is left off the list. ${
    review.benign !== undefined && "The benign loss is a forecast too, and tends to run low. "
  }${NO_EVIDENCE}</p>`;
}

function onLimit(cell: Cell): Content {
  const { plan, review, id } = cell;
  const [held, all, noun, folder] = review && review.accounts.length < review.inAll
    ? [review.accounts.length, review.inAll, "account", "accounts"]
    : [stepsIn(cell).length, plan!.stepsInAll, "step", "plans"];
  return held < all && markup`<p class="notice" id="cut">This page has room for ${amount(held)} of
    the ${counted(all, noun)}, and searches and prints only those. All are in
    <code><bdi>${folder}/${id}.csv</bdi></code>, beside this page.</p>`;
}

/** The head of the list. It stands apart from the rows, so that typing does not redraw the box. */
export function listView({ cell }: State): Content {
  return hasList(cell) &&
    markup`<h2>${cell.review?.inAll ? "The evidence for each account" : "The whole plan"}</h2>
    ${onColumns(cell)}${onLimit(cell)}<p class="live"><label>Search the list
    <input type="search" id="search" autocomplete="off"></label></p>`;
}

/** The rows that the search finds. Paper gets them all. */
export function rowsView(state: State): Content {
  const { cell } = state;
  if (!hasList(cell)) return false;
  const sought = state.isPrinting ? "" : state.search?.trim().toLowerCase() ?? "";
  const finds = (...texts: (string | undefined)[]) =>
    texts.some((text) => text?.toLowerCase().includes(sought));
  const [allAccounts, allSteps] = [cell.review?.accounts ?? [], stepsIn(cell)];
  const accounts = allAccounts.filter(({ user, name, examples, flags }) =>
    finds(user, name, ...examples.map(({ story }) => story), ...flags.map((flag) => FLAGS[flag]))
  );
  const steps = allSteps.filter((step) => !isReviewed(step, cell))
    .filter(({ on, others }) => [on, ...others].some(({ id, name }) => finds(id, name)));
  const format = alike(allSteps.map(({ regained }) => Math.min(regained, cell.prevented.mean)));
  const stepColumns: Column<Step>[] = [
    [
      "Step",
      (step) =>
        markup`<span class="rank">${allSteps.indexOf(step) + 1}.</span> ${stepMarkup(step, cell)}`,
    ],
    [preventsTitle(cell), (step) => stepRegained(step, cell, format)],
  ];
  const found = counted(accounts.length + steps.length, "row");
  return [
    sought && markup`<p role="status">${found} found.${
      allSteps.some(({ count }) => count > 2) &&
      " A step is found by the names that it shows; the plan's file has every arc."
    }</p>`,
    longTable(state, "queue", accountColumns(state, allAccounts), accounts),
    longTable(state, "steps", stepColumns, steps),
  ];
}
