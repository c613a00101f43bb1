/** Turns the rows of one table into the rows of a piece. @module */
import { errorAt, isMissing, quote, type TableRow } from "../../text/mod.ts";
import { type Binding, needColumn } from "./binding.ts";
import { Field } from "./field.ts";
import { Filter } from "./filter.ts";
import { LabelReader } from "./labels.ts";
import type { Tests } from "./layouts.ts";
import { leaveOut, type LeftOut, unusable, UNWANTED } from "./left_out.ts";
import type { LogOptions } from "./options.ts";
import { leadOfPosts } from "./posts.ts";
import { RowBuffer, type TableName } from "./rows.ts";
import { hasCase, idIn, storiesIn, userIn } from "./spelling.ts";
import { TimeReader } from "./time_column.ts";

/** After this many rows, parents that are plainly users are not also read as posts. */
const TRIAL_ROWS = 20_000, SURE_LEAD = 1000;
/** A shorter id could be part of a link by chance. */
const LONG_ID = 10;
/** What a table's ids become when they name nobody, or somebody to ignore. */
const [NONE, IGNORED] = [-1, -2];

type Test = { readonly field: Field; readonly pattern: RegExp };

/** Gathers rows in typed arrays, and counts those that it leaves out. */
export class Collector {
  readonly rows = new RowBuffer();
  readonly leftOut: LeftOut = {};
  readonly filters: Filter[];
  readonly labels: LabelReader;
  readonly times: TimeReader;
  /** How many rows had their own address where their story should be. */
  ownLinks = 0;
  /** Whether some row took its story from the post that it reshares. */
  followedPost = false;
  readonly #skip: Test[];
  readonly #unprompted: Test[];
  readonly #expect: Test[];
  readonly #hasLinks: boolean;
  readonly #hasNames: boolean;
  #readsPosts: boolean;
  /** Each file of the table, with the place of its first row. */
  readonly #files: { name: string; first: number }[] = [];

  constructor(header: readonly string[], readonly binding: Binding, readonly options: LogOptions) {
    const { name, where = {} } = options, { layout, fields } = binding;
    const testsOf = (tests: Tests = {}) =>
      Object.entries(tests).map(([column, pattern]) => ({
        field: new Field(header, column),
        pattern: new RegExp(`^(?:${pattern})$`, "is"),
      })).filter(({ field }) => field.exists);
    [this.#skip, this.#unprompted, this.#expect] = [layout.skip, layout.unprompted, layout.expect]
      .map(testsOf);
    this.filters = Object.entries(where)
      .map(([column, values]) => new Filter(column, needColumn(header, column, name), values));
    this.labels = new LabelReader(header, name, options.labels);
    this.times = new TimeReader(fields.time, fields.date, options);
    this.#hasLinks = fields.post.exists && /^(url|link)$/i.test(fields.story.names[0]);
    this.#hasNames = fields.name.exists || fields.parentName.exists;
    // A part with no parents may hold the posts that other parts reshare.
    this.#readsPosts = fields.parentPost.exists || binding.parentMayBePost ||
      (fields.post.exists && (binding.followsPosts || !fields.parent.exists));
    this.rows.need("line");
  }

  /** The columns that are read. */
  get places(): number[] {
    const tests = [...this.#skip, ...this.#unprompted, ...this.#expect].map(({ field }) => field);
    return [...Object.values(this.binding.fields), ...tests].flatMap(({ places }) => places)
      .concat([this.labels, ...this.filters].map(({ place }) => place));
  }

  add(row: TableRow): void {
    const { rows, leftOut, binding: { fields, layout } } = this;
    let wanted = true;
    for (const filter of this.filters) wanted = filter.passes(row) && wanted;
    const label = this.labels.read(row);
    if (!wanted) return leaveOut(leftOut, UNWANTED, row);
    this.#checkLayout(row);
    const isUnprompted = matchesAny(this.#unprompted, row);
    if (!isUnprompted && matchesAny(this.#skip, row)) {
      return leaveOut(
        leftOut,
        layout.skipped ? `of ${layout.skipped}` : "that the layout skips",
        row,
      );
    }
    const { users, names } = rows.tables, story = this.#storyOf(row);
    if (story < 0) return unusable(leftOut, "story", row);
    const user = (isUnprompted ? fields.parent : fields.user).place(row, users);
    if (user < 0) return unusable(leftOut, "user", row);
    const time = this.times.read(row);
    if (typeof time !== "number") return unusable(leftOut, "time", row, time.fault);

    const at = rows.extend(), { columns } = rows;
    if (this.#files.at(-1)?.name !== row.name) this.#files.push({ name: row.name, first: at });
    columns.line![at] = row.line;
    columns.story[at] = story;
    columns.user[at] = user;
    columns.time[at] = time;
    if (this.options.labels) rows.need("label")[at] = label;
    if (this.times.doubt >= 0) {
      rows.need("doubt")[at] = this.times.doubt;
      rows.need("otherTime")[at] = this.times.otherTime;
    }
    if (this.#hasNames) {
      const name = isUnprompted ? fields.parentName : fields.name;
      rows.need("userName")[at] = name.place(row, names);
      rows.need("parentName")[at] = isUnprompted ? -1 : fields.parentName.place(row, names);
    }
    if (!isUnprompted) this.#addParent(row, at);
  }

  /** Gives ids their final spelling, and leaves out the rows that this shows to be of no use. */
  finish(): void {
    const { rows, leftOut, binding: { fields, layout }, options: { spelling, ignore = [] } } = this;
    const ignored = new Set(
      [...ignore, ...layout.ignore ?? []].map((id) => userIn(id, spelling) || id),
    );
    const placeOf = (table: TableName, id: string, cell: string, place: number) =>
      id === cell ? place : id === "" ? NONE : rows.tables[table].placeOf(id);
    rows.respell("posts", (cell, place) => placeOf("posts", idIn(cell), cell, place));
    rows.respell("users", (cell, place) => {
      const id = userIn(cell, spelling);
      return ignored.has(id) ? IGNORED : placeOf("users", id, cell, place);
    }, ignored.size > 0 || spelling === "loose");
    const [column = ""] = fields.story.names, lists: number[][] = [];
    rows.respell("stories", (cell, place) => {
      const places = storiesIn(cell, spelling, column)
        .map((id) => placeOf("stories", id, cell, place));
      return places.length > 1 ? NONE - lists.push(places) : places[0] ?? NONE;
    }, !hasCase(column, spelling));

    const { story, user, parent, origin, line } = rows.columns, kept: number[] = [];
    let hasChanged = lists.length > 0;
    for (let at = 0; at < rows.length; at++) {
      if (parent[at] === IGNORED) parent[at] = NONE;
      if (origin?.[at] === IGNORED) origin[at] = NONE;
      hasChanged ||= story[at] < 0 || user[at] < 0;
    }
    const stories: number[] = [];
    for (let at = 0, file = 0; hasChanged && at < rows.length; at++) {
      if (this.#files[file + 1]?.first === at) file++;
      const where = { name: this.#files[file].name, line: line![at] };
      if (user[at] === IGNORED) leaveOut(leftOut, "by users who are ignored", where);
      else if (story[at] === NONE) unusable(leftOut, "story", where);
      else if (user[at] === NONE) unusable(leftOut, "user", where);
      else {
        for (const one of story[at] < 0 ? lists[NONE - 1 - story[at]] : [story[at]]) {
          kept.push(at);
          stories.push(one);
        }
      }
    }
    delete rows.columns.line;
    if (!hasChanged) return;
    rows.keep(kept);
    rows.columns.story.set(stories);
  }

  #storyOf(row: TableRow): number {
    const { story, post } = this.binding.fields, { stories } = this.rows.tables;
    const isOwnLink = this.#hasLinks && post.text(row).length >= LONG_ID &&
      story.text(row).includes(post.text(row));
    if (isOwnLink) this.ownLinks++;
    if (this.binding.followsPosts || isOwnLink) {
      const reshared = this.#reshared(row);
      if (reshared !== "") {
        this.followedPost = true;
        return stories.placeOf(reshared);
      }
    }
    return (this.binding.followsPosts ? post : story).place(row, stories);
  }

  #addParent(row: TableRow, at: number): void {
    const { rows, binding: { fields, parentMayBePost } } = this, { users, posts } = rows.tables;
    const parent = rows.columns.parent[at] = fields.parent.place(row, users);
    const origin = fields.origin.place(row, users);
    if (origin >= 0 && origin !== parent) rows.need("origin")[at] = origin;
    if (!this.#readsPosts) return;
    rows.need("post")[at] = fields.post.place(row, posts);
    const reshared = this.#reshared(row);
    if (reshared !== "") rows.need("parentPost")[at] = posts.placeOf(reshared);
    if (!parentMayBePost) return;
    rows.need("parentAsPost")[at] = fields.parent.place(row, posts);
    if (at === TRIAL_ROWS && leadOfPosts(rows) < -SURE_LEAD) {
      this.#readsPosts = false;
      delete rows.columns.parentAsPost;
      delete rows.columns.post;
    }
  }

  /** The post that a row reshares; empty if there is none. */
  #reshared(row: TableRow): string {
    const id = this.binding.fields.parentPost.text(row);
    return isMissing(id) || /^(0|-1)(\.0)?$/.test(id) ? "" : id;
  }

  #checkLayout(row: TableRow): void {
    for (const { field, pattern } of this.#expect) {
      if (pattern.test(field.text(row))) continue;
      throw errorAt(
        row.name,
        row.line,
        `${field.names} is ${quote(field.text(row))}, but in this layout it holds ` +
          `${pattern.source.slice(4, -2).split("|").filter(Boolean).join(" or ")}. Check that ` +
          "each column has its right name.",
      );
    }
  }
}

function matchesAny(tests: readonly Test[], row: TableRow): boolean {
  for (const { field, pattern } of tests) if (pattern.test(field.text(row))) return true;
  return false;
}
