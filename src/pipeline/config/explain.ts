/** Turns the schema's findings into sentences that give the place, the cause and the fix. @module */
import type { z } from "zod";
import { nearest } from "../../common/mod.ts";
import { FRACTION, TAIL } from "./fields.ts";

type Issue = z.core.$ZodIssue;
type Path = readonly PropertyKey[];

const MOST_SHOWN = 10;

/** The words of a message that are no value, and so are never suggested. */
const PROSE = new Set("and one number between whole more from above such map list".split(" "));

/** One line for each finding, unknown keys first, as a misspelt key explains a missing one. */
export function explain(
  issues: readonly Issue[],
  data: unknown,
  placeOf: (path: Path) => string,
): string {
  const found = issues.flatMap((issue) => innermost(issue, []));
  const unknown = found.filter((issue) => issue.code === "unrecognized_keys");
  const lines = new Set((unknown.length > 0 ? unknown : found).map((issue) => {
    if (issue.code !== "unrecognized_keys") {
      return `${placeOf(issue.path)}: ${sentence(issue, data)}`;
    }
    const path = [...issue.path, issue.keys[0]];
    return `${placeOf(path)}: ${nameOf(path)} is not a known key. ${issue.message}`;
  }));
  const more = lines.size > MOST_SHOWN ? [`… and ${lines.size - MOST_SHOWN} more.`] : [];
  return [...[...lines].slice(0, MOST_SHOWN), ...more].join("\n");
}

/** A union's branches differ in type, so the one whose type fits is the one that was meant. */
function innermost(issue: Issue, parent: Path): Issue[] {
  const path = [...parent, ...issue.path];
  if (issue.code === "invalid_union") {
    const isMismatch = ({ code, path }: Issue) =>
      path.length === 0 && (code === "invalid_type" || code === "invalid_value");
    const meant = issue.errors.find((branch) => !branch.some(isMismatch));
    if (meant) return meant.flatMap((inner) => innermost(inner, path));
  }
  return [{ ...issue, path }];
}

function sentence(issue: Issue, data: unknown): string {
  if (issue.code === "custom" && issue.params?.sentence) return issue.message;
  const value = issue.path.reduce((outer, step) => Object(outer)[step], data);
  const name = nameOf(issue.path);
  if (value === undefined) return `${name} is missing. It must be ${issue.message}.`;
  return `${name} must be ${issue.message}, but is ${shown(value)}.${hint(issue, value)}`;
}

function nameOf(path: Path): string {
  return path.filter((step) => typeof step === "string").join(".") || "the config";
}

function shown(value: unknown): string {
  if (value === null || value === "") return "empty";
  if (typeof value === "number" || typeof value === "bigint") return String(value);
  try {
    const text = JSON.stringify(value);
    return text.length > 60 ? `${text.slice(0, 57)}…` : text;
  } catch {
    return "something that contains itself";
  }
}

function hint({ message, path }: Issue, value: unknown): string {
  if (Array.isArray(value)) {
    const isAxis = path.length === 1 && !/ids: /.test(message);
    return isAxis ? ` To try several values, write grid: { ${nameOf(path)}: […] }.` : "";
  }
  const text = String(value);
  if (message.includes(FRACTION) || (message === TAIL && value !== 0)) {
    if (/^0,\d+$/.test(text)) return ` Write ${text.replace(",", ".")}, with a point.`;
    const percent = /^[\d.]+ ?%?$/.test(text) ? parseFloat(text) : NaN;
    if (percent <= 100) return ` For ${percent}%, write ${Number((percent / 100).toFixed(12))}.`;
  }
  if (/^\d{1,3}([,_ ]\d{3})+$/.test(text)) return ` Write ${text.replace(/\D/g, "")}.`;
  if (message.startsWith("a list") && typeof value !== "object") return ` Write [${text}].`;
  if (path.includes("sources") && /^(all|any(one|body)?|every(one|body))$/.test(text)) {
    return " If any user may start the news, write { anyone: 1 }.";
  }
  const words = message.replace(/\{.*?\}/g, "").match(/[a-z-]{3,}/g) ?? [];
  const meant = typeof value === "string" &&
    nearest(text, words.filter((word) => !PROSE.has(word)));
  return meant && meant !== text ? ` Did you mean ${meant}?` : "";
}
