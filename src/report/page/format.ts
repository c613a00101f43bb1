/** Numbers and lists as a reader wants them. @module */
import type { Estimate } from "../../saa/mod.ts";

/** How to show a number. */
export type Format = (value: number) => string;

/** Stands for a figure that does not exist. */
export const NONE = "–";

/** With thousands separated, and a true minus sign. */
export function fixed(value: number, decimals: number): string {
  const [whole, fraction] = Math.abs(value).toFixed(decimals).split(".");
  const digits = whole.replace(/\B(?=(\d{3})+$)/g, ",") + (fraction ? `.${fraction}` : "");
  return value < 0 && /[1-9]/.test(digits) ? `−${digits}` : digits;
}

/** To about three digits, but never coarser than a whole number. */
export function amount(value: number | null): string {
  if (value === null || !Number.isFinite(value)) return NONE;
  const size = Math.abs(value);
  if (Number.isInteger(value) || size >= 1000) return fixed(value, 0);
  return fixed(value, size >= 10 ? 1 : size >= 0.1 ? 2 : 4);
}

/** A fraction as a percentage. */
export function percent(fraction: number | null): string {
  if (fraction === null || !Number.isFinite(fraction)) return NONE;
  const size = Math.abs(fraction);
  return `${fixed(100 * fraction, size === 0 || size === 1 ? 0 : size < 0.01 ? 2 : 1)}%`;
}

/** A fraction that somebody chose, as a percentage with just its own digits. */
export function exactPercent(fraction: number): string {
  return `${Number((100 * fraction).toPrecision(10))}%`;
}

/** A fraction cut to tenths of a percent, so that "at least" stays true of what is printed. */
export function roundedDown(fraction: number): number {
  return Math.floor(1000 * fraction + 1e-9) / 1000;
}

/**
 * `amount` or `percent` with the same decimals for a whole column: the most that any value has
 * alone, within four digits for the largest, unless that would round the smallest to nothing.
 */
export function alike(
  column: readonly (number | null)[],
  format: typeof amount = amount,
): typeof amount {
  const [scale, unit] = format === percent ? [100, "%"] : [1, ""];
  const values = column.filter((value): value is number => Number.isFinite(value) && value !== 0);
  const wanted = values.map((value) => /\.(\d+)/.exec(format(value))?.[1].length ?? 0);
  const powers = values.map((value) => Math.floor(Math.log10(Math.abs(scale * value))));
  const room = Math.max(0, 3 - Math.max(...powers), -Math.min(...powers));
  const decimals = Math.min(Math.max(0, ...wanted), room);
  return (value) => Number.isFinite(value) ? fixed(scale * value!, decimals) + unit : NONE;
}

/** Such as "1 arc", "1,200 arcs" or "3 communities". */
export function counted(count: number, noun: string): string {
  return `${amount(count)} ${count === 1 ? noun : `${noun.replace(/(?<![aeiou])y$/, "ie")}s`}`;
}

/** A value that has no interval. */
export function exactly(mean: number): Estimate {
  return { mean, low: mean, high: mean };
}

/** The ends of an interval: "10.2 to 11.9". */
export function span({ low, high }: Estimate, format: Format = amount): string {
  return `${format(low)} to ${format(high)}`;
}

/** A mean, with its interval if that has any width. */
export function withSpan(estimate: Estimate, format: Format = amount): string {
  const mean = format(estimate.mean);
  return estimate.low === estimate.high ? mean : `${mean} (${span(estimate, format)})`;
}

/** Such as "a, b and c". */
export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

/** With a capital first letter. */
export function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

/** At most `length` characters, the last an ellipsis if any were cut. */
export function clipped(text: string, length: number): string {
  const characters = [...text];
  return characters.length <= length ? text : `${characters.slice(0, length - 1).join("")}…`;
}
