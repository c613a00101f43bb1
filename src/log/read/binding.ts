/** Which layout a file is in, and which of its columns give each field. @module */
import { InputError, nearest } from "../../common/mod.ts";
import { findName, nameKey, quote, quoteAll } from "../../text/mod.ts";
import { Field } from "./field.ts";
import {
  type FieldName,
  FIELDS,
  FORMATS,
  type KnownLayout,
  LAYOUTS,
  NAMES,
  PARENT_NAMES,
  type Source,
  type Sources,
  STORIES,
  USER_COLUMNS,
} from "./layouts.ts";
import { type LogOptions, setting } from "./options.ts";

/** A layout, as one file has it. */
export interface Binding {
  readonly layout: KnownLayout;
  /** The user's own choices that apply. */
  readonly chosen: Sources;
  readonly fields: Readonly<Record<FieldName, Field>>;
  /** Whether a story is a post and all that descends from it. */
  readonly followsPosts: boolean;
  /** Whether only the rows can tell if the parents are users or posts. */
  readonly parentMayBePost: boolean;
  /** Whether the file lacks the layout's marks, as a part that has no reshare may. */
  readonly isGuess: boolean;
  /** For a guess, or a chosen column that is absent: what to say, unless another part bears it out. */
  readonly refusal?: string;
}

type Choices = Pick<LogOptions, "layout" | "columns">;

/** The layouts that a file may be in. @throws {InputError} if the user named an unknown one */
export function candidates({ layout }: Choices): readonly KnownLayout[] {
  if (layout === undefined) return LAYOUTS;
  if (typeof layout !== "string") return [{ ...layout, format: "declared", marks: [] }];
  const named = LAYOUTS.find(({ format }) => nameKey(format) === nameKey(layout));
  if (named) return [{ ...named, marks: [] }];
  throw new InputError(`No layout is named ${quote(layout)}. Choose from ${FORMATS.join(", ")}.`);
}

/** Whether a table with these columns is a share log, with no help from the user. */
export function isLogHeader(header: readonly string[]): boolean {
  return bindAll(header, {}).some((one) => !one.isGuess && lacking(one).length === 0);
}

/** Whether it lacks just one column of a log, and has one that a list of arcs would not. */
export function isNearlyLogHeader(header: readonly string[]): boolean {
  const hasText = header.some((name) => /text|message|body|tweet|post|content/i.test(name));
  return bindAll(header, {}).some((one) =>
    !one.isGuess && lacking(one).length === 1 && (hasText || one.fields.story.exists)
  );
}

/**
 * The first layout that fits a file.
 *
 * @param isSparse whether the file lacks the columns that none of its rows fills in, as JSON does
 * @throws {InputError} if a column cannot be found
 */
export function bind(header: readonly string[], options: LogOptions, isSparse: boolean): Binding {
  let refusal: string | undefined;
  for (const [field, source] of Object.entries(options.columns ?? {})) {
    if (source === undefined || new Field(header, source).exists) continue;
    refusal = noSuchColumn(header, [source].flat()[0], options.name);
    if (!isSparse || !field.startsWith("parent")) throw new InputError(refusal);
  }
  return { refusal, ...firstFit(header, options) };
}

function firstFit(header: readonly string[], options: LogOptions): Binding {
  const { name } = options;
  const all = bindAll(header, options), fitting = all.filter((one) => lacking(one).length === 0);
  const sure = fitting.filter(({ isGuess }) => !isGuess);
  if (sure.length === 0) {
    const missing = all.filter(({ isGuess }) => !isGuess).map(lacking)
      .reduce((a, b) => b.length < a.length ? b : a);
    const refusal =
      `${name}: no column gives each share's ${missing.join(" or ")}. The first row has ` +
      `${quoteAll(header)}. Name the columns story,time,user,parent, or say which is which with ` +
      `${setting(options, missing[0], "NAME")}.` +
      (missing[0] === "story"
        ? ` If rows name the posts that they reshare, ${
          setting(options, "parentPost", "NAME")
        } will do.`
        : "");
    // A table of users has ids, dates and names too.
    const guess = fitting.find(({ fields }) =>
      fields.post.exists && !/name/i.test(fields.user.names[0])
    );
    if (guess) return { ...guess, refusal };
    throw new InputError(refusal);
  }
  // An export may have several kinds of id for a user, so one is not chosen alone.
  const found = sure.find(({ layout: { format, parent, patterns }, chosen }) =>
    !parent || patterns || /^(plain|posts|declared)$/.test(format) ||
    !chosen.user === !chosen.parent
  );
  if (found) return found;
  throw new InputError(
    `${name}: in this ${sure[0].layout.format} export, choose the columns of both user and ` +
      "parent, or of neither, so that both call users by the same kind of id.",
  );
}

/** The place of a column that the user named. @throws {InputError} */
export function needColumn(header: readonly string[], column: string, name: string): number {
  const place = findName(header, column);
  if (place >= 0) return place;
  throw new InputError(noSuchColumn(header, column, name));
}

function noSuchColumn(header: readonly string[], column: string | number, name: string): string {
  if (typeof column === "number") {
    return `${name} has no column ${column}. Its columns are ${quoteAll(header)}.`;
  }
  const meant = nearest(column, header);
  return `${name}: no column is named ${quote(column)}. ` +
    (meant ? `Did you mean ${quote(meant)}?` : `The columns are ${quoteAll(header)}.`);
}

function bindAll(header: readonly string[], choices: Choices): Binding[] {
  return candidates(choices).map((layout) => bindOne(header, layout, choices));
}

function bindOne(
  header: readonly string[],
  layout: KnownLayout,
  { columns = {}, layout: given }: Choices,
): Binding {
  // An export's column of posts holds no users, even if it is chosen as the parents.
  const posts = new Field(header, columns.parentPost ?? layout.parentPost).places;
  const isPosts = posts.includes(new Field(header, columns.parent).only) &&
    !layout.patterns?.parent && layout.format !== "plain";
  const chosen = isPosts ? { ...columns, parent: undefined } : columns;
  const has = (source?: Source) => new Field(header, source).exists;
  const sources: Partial<Record<FieldName, Source>> = {
    name: NAMES,
    parentName: PARENT_NAMES,
    ...layout,
  };
  if (typeof given !== "object" && has(STORIES)) sources.story = STORIES;
  // Posts do not add to the user's own choice of parents, and need ids of their own to be found by.
  const usesPosts = chosen.parent === undefined && has(chosen.post ?? layout.post);
  if (!usesPosts && (chosen.story ?? sources.story)) sources.parentPost = [];
  if (chosen.parent !== undefined) sources.origin = [];

  const fields = {} as Record<FieldName, Field>;
  for (const field of FIELDS) {
    // An id is no name, and a column of stories or users holds no posts.
    const isGuessed = /^(name|parentName)$/.test(field) ||
      (field === "post" && layout.format === "plain");
    const taken = isGuessed && chosen[field] === undefined
      ? [fields.story, fields.user, fields.parent].flatMap(({ places }) => places)
      : field === "parent" && chosen.parentPost
      ? posts
      : [];
    const source = chosen[field] ?? sources[field];
    fields[field] = new Field(header, source, layout.patterns?.[field], taken);
  }
  return {
    layout,
    chosen,
    fields,
    followsPosts: (chosen.story ?? sources.story) === undefined,
    parentMayBePost: fields.post.exists && fields.parent.only >= 0 &&
      !fields.parentPost.exists && !USER_COLUMNS.test(fields.parent.names[0]),
    isGuess: !layout.marks.every((mark) =>
      has(mark) || (mark === layout.parent && chosen.parent !== undefined) ||
      (mark === layout.parentPost && chosen.parentPost !== undefined)
    ),
  };
}

function lacking({ fields, followsPosts }: Binding): string[] {
  const { story, time, user, post, parentPost } = fields;
  const hasStory = followsPosts ? post.exists || parentPost.exists : story.exists;
  return [hasStory ? [] : "story", time.exists ? [] : "time", user.exists ? [] : "user"].flat();
}
