/** The only code of the page that touches the DOM: it turns events into a new state. @module */
import { moved } from "./grid.ts";
import { markup } from "./markup.ts";
import { openingState, VIEWS } from "./views.ts";

/** @typedef {import("./types.ts").State} State */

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
  if (focused) element(focused)?.focus({ preventScroll: true });
}

/** The address names the cell, so that a link or a bookmark opens on it. */
function cellInAddress() {
  return current.data.cells.find(({ id }) => `#${encodeURI(id)}` === location.hash);
}

/** @param {State["cell"]} cell */
function pick(cell) {
  update({ cell });
  history.replaceState(null, "", `#${encodeURI(cell.id)}`);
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

element("answer").addEventListener("click", (event) => {
  if (event.target.id !== "download" || !current.cell.file) return;
  event.preventDefault();
  savePlan(current.cell);
});

document.addEventListener("click", (event) => {
  const target = event.target.closest("[data-save], [data-sort], [data-page], [data-cell]");
  if (!target) return;
  event.preventDefault();
  const { save: figure, sort: column, page, cell } = target.dataset;
  if (figure) save(figure);
  if (page) update({ page: Number(page) });
  if (column) {
    const falling = current.sort?.column === column && !current.sort.falling;
    update({ sort: { column, falling }, page: 0 });
  }
  // Selecting a figure's text in a row, to copy it, ends in a click too.
  if (cell && getSelection().isCollapsed) {
    pick(current.data.cells.find(({ id }) => id === cell));
    if (target.matches("tr")) scrollTo({ top: 0 });
  }
});

element("picker").addEventListener("change", ({ target }) => {
  pick(moved(current.data, current.cell, target.name, Number(target.value)));
});

addEventListener("hashchange", () => update({ cell: cellInAddress() ?? current.cell }));
addEventListener("resize", () => {
  if (columnWidth() !== current.width) update({ width: columnWidth() });
});

document.body.classList.add("scripted");
update({ cell: cellInAddress() ?? current.cell });
