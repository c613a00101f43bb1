/** The only code of the page that touches the DOM: it turns events into a new state. @module */
import { moved } from "./grid.ts";
import { markup } from "./markup.ts";
import { openingState, VIEWS } from "./views.ts";

/** @typedef {import("./types.ts").State} State */

/** A click picks a point up to this many pixels away. */
const REACH = 24;

const element = (/** @type {string} */ id) => document.getElementById(id);
const columnWidth = () => Math.max(240, document.querySelector("main").clientWidth);

// The page's policy lets markup into the DOM by this one door.
const door = globalThis.trustedTypes?.createPolicy("views", { createHTML: (text) => text });

/** What each view last drew, so that an unchanged one is left alone. */
const onScreen = new Map();

/** @type {State} */
let current = openingState(JSON.parse(element("data").textContent), columnWidth());

/** Redraws, keeping the focus. @param {Partial<State>} change */
function update(change) {
  current = { ...current, ...change };
  const focused = document.activeElement?.id;
  for (const [id, view] of Object.entries(VIEWS)) {
    const { text } = markup`${view(current)}`;
    if (onScreen.get(id) !== text) element(id).innerHTML = door?.createHTML(text) ?? text;
    onScreen.set(id, text);
  }
  // A table that is too wide for the page gives each row several lines.
  const frame = element("cells-frame");
  frame.classList.remove("stacked");
  frame.classList.toggle("stacked", frame.scrollWidth > frame.clientWidth);
  const box = element("search"), { search = "" } = current;
  if (box && box.value !== search) box.value = search;
  if (focused) element(focused)?.focus({ preventScroll: true });
}

const cellOf = (/** @type {string} */ id) => current.data.cells.find((cell) => cell.id === id);

/** The address names the cell, so that a link, a bookmark or Back opens on it. */
function followAddress() {
  const { cells, opening } = current.data;
  const name = location.hash.slice(1);
  const cell = cells.find(({ id }) => [encodeURI(id), encodeURIComponent(id)].includes(name));
  if (cell) return update({ cell, row: undefined, unknown: undefined });
  // A link may also name a section.
  const unknown = name && !element(name) ? name : undefined;
  update({ cell: cells[opening], row: 0, unknown });
  element("unknown")?.scrollIntoView({ block: "center" });
}

/** @param {State["cell"]} cell */
function pick(cell) {
  const hash = `#${encodeURI(cell.id)}`;
  if (location.hash !== hash) history.pushState(null, "", hash);
  followAddress();
}

/** Picks the point nearest a click. Clicks on points that coincide go through them in turn. */
function pickPoint(/** @type {Element} */ chart, /** @type {MouseEvent} */ { clientX, clientY }) {
  const origin = (marker) => new DOMPoint().matrixTransform(marker.getScreenCTM());
  const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
  const click = { x: clientX, y: clientY };
  // Of equals, the one that is drawn on top comes first.
  const points = [...chart.querySelectorAll("[data-cell]")].reverse()
    .map((marker) => ({ id: marker.dataset.cell, at: origin(marker) }))
    .sort((a, b) => apart(a.at, click) - apart(b.at, click));
  if (points.length === 0 || apart(points[0].at, click) > REACH) return;
  const ids = points.filter(({ at }) => apart(at, points[0].at) < 1).map(({ id }) => id).sort();
  const turn = ids.indexOf(current.cell.id);
  pick(cellOf(turn < 0 ? points[0].id : ids[(turn + 1) % ids.length]));
}

/** Shows a row's plan, and takes the reader and the focus up to it. */
function pickRow(/** @type {HTMLElement} */ row, /** @type {MouseEvent} */ event) {
  // With a key held, the link opens a tab or a window.
  if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  // Selecting a figure's text in a row, to copy it, ends in a click too.
  const selection = getSelection();
  const isSelecting = !selection.isCollapsed && selection.containsNode(row, true);
  if (isSelecting && !event.target.closest("a")) return;
  event.preventDefault();
  pick(cellOf(row.dataset.cell));
  element("headline").focus({ preventScroll: true });
  scrollTo({ top: 0 });
}

/** Turns the table's page, and goes to the same button above its first row. */
function turnPage(/** @type {HTMLElement} */ { id, dataset }) {
  update({ row: Number(dataset.row) });
  const button = element(id.replace("bottom", "top"));
  button.focus({ preventScroll: true });
  if (button.id !== id) button.parentElement.scrollIntoView();
}

/** Shows every row of the long lists, and leaves the focus on the first new one of this table. */
function showAll(/** @type {string} */ id) {
  const next = element(id).rows.length;
  update({ isWhole: true });
  const row = element(id).rows[next];
  row.tabIndex = -1;
  row.focus();
}

function sortBy(/** @type {string} */ column) {
  const falling = current.sort?.column === column && !current.sort.falling;
  update({ sort: { column, falling }, row: 0 });
}

/** Draws for paper, or for the screen again. */
function setPrinting(/** @type {boolean} */ isPrinting) {
  document.body.classList.toggle("printing", isPrinting);
  update({ isPrinting, width: columnWidth() });
}

/** @param {Blob} file @param {string} name */
function download(file, name) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(file);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Downloads the copy of a plan's file that the page holds. @param {State["cell"]} cell */
async function savePlan({ id, file }) {
  const packed = new Blob([Uint8Array.from(atob(file), (byte) => byte.charCodeAt(0))]);
  const text = packed.stream().pipeThrough(new DecompressionStream("gzip"));
  const headers = { "content-type": "text/csv" };
  download(await new Response(text, { headers }).blob(), `${id}.csv`);
}

/** Downloads a figure, with a margin around it. @param {string} name */
function save(name) {
  const svg = element(`figure-${name}`).querySelector("svg").cloneNode(true);
  const { width, height } = svg.viewBox.baseVal;
  const box = { x: -16, y: -16, width: width + 32, height: height + 32 };
  for (const [key, value] of Object.entries(box)) svg.firstElementChild.setAttribute(key, value);
  svg.setAttribute("viewBox", Object.values(box).join(" "));
  svg.setAttribute("width", box.width);
  svg.setAttribute("height", box.height);
  const file = new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" });
  download(file, `${name}-${current.cell.id}.svg`);
}

/** What a click does, by the element that it falls in. */
const CLICKS = {
  "[data-save]": ({ dataset }) => save(dataset.save),
  "[data-sort]": ({ dataset }) => sortBy(dataset.sort),
  "[data-row]": turnPage,
  "[data-whole]": ({ dataset }) => showAll(dataset.whole),
  // The address names the cell, and must go on doing so.
  "a[href='#list']": (_, event) => {
    event.preventDefault();
    element("list").scrollIntoView();
  },
  "tr[data-cell]": pickRow,
  "figure svg": pickPoint,
  "#download": (_, event) => {
    if (!current.cell.file) return;
    event.preventDefault();
    savePlan(current.cell);
  },
};

document.addEventListener("click", (event) => {
  const selector = Object.keys(CLICKS).find((one) => event.target.closest(one));
  if (selector) CLICKS[selector](event.target.closest(selector), event);
});

element("picker").addEventListener("change", ({ target }) => {
  pick(moved(current.data, current.cell, target.name, Number(target.value)));
});

element("list").addEventListener("input", ({ target }) => update({ search: target.value }));

addEventListener("popstate", followAddress);
addEventListener("beforeprint", () => setPrinting(true));
addEventListener("afterprint", () => setPrinting(false));
matchMedia("print").addEventListener("change", ({ matches }) => setPrinting(matches));
addEventListener("resize", () => {
  if (columnWidth() !== current.width) update({ width: columnWidth() });
});

document.body.classList.add("scripted");
followAddress();
