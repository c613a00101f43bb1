/**
 * The co-star network.
 *
 * Notation: a *credit* is a row of `title.principals` whose category is actor or actress, and whose
 * person was born in or after the given year. Two people with credits in one title are co-stars.
 *
 * Method: keep only the credits, as pairs of numbers, and sort them by title. An id is held as its
 * digits with a 1 in front, which keeps both its leading zeros and the canonical order. The arcs,
 * which can far outnumber the credits, are never held: each user's are found as they are written.
 *
 * Complexity: O(rows × log credits + Σ cast²) time. Memory grows with the credits (at most 24 bytes
 * each) and the people young enough, not with the rows.
 *
 * Source: Moug and Shen, section 6.
 *
 * @module
 */
import { doubled } from "../../text/mod.ts";
import { type Dump, forEachRow } from "./dump.ts";
import type { Row } from "./row.ts";

/** IMDb's two dumps, and whom to keep. Their rows may come in any order. */
export interface CostarOptions {
  /** `name.basics` */
  readonly names: Dump;
  /** `title.principals` */
  readonly principals: Dump;
  /** The earliest year of birth. People with none on record are left out. */
  readonly bornFrom: number;
}

/** An undirected network, too large to want in memory as arcs. */
export interface CostarNetwork {
  /** How many people were born in or after the year, whether or not they act. */
  readonly people: number;
  /** Each user who has a co-star, with all of them. Both are IMDb ids, in canonical order. */
  neighbours(): Generator<readonly [user: string, costars: readonly string[]]>;
}

const NAMES = { kind: "name.basics", columns: ["nconst", "birthYear"] };
const PRINCIPALS = { kind: "title.principals", columns: ["nconst", "tconst", "category"] };
/** Places in those lists of columns. */
const PERSON = 0, BORN = 1, TITLE = 1, CATEGORY = 2;

/** Reads each dump once, as a stream. */
export async function readCostars(options: CostarOptions): Promise<CostarNetwork> {
  const ids = await peopleBornFrom(options.names, options.bornFrom);
  const credits = await creditsOf(options.principals, ids);
  return { people: ids.length, neighbours: () => neighbours(credits, ids) };
}

async function peopleBornFrom(names: Dump, year: number): Promise<Int32Array> {
  let ids = new Int32Array(1024), length = 0;
  await forEachRow(names, NAMES, (row) => {
    if (row.is(BORN, "\\N") || row.is(BORN, "")) return;
    if (row.number(BORN, "", 0, "a year or \\N") < year) return;
    if (length === ids.length) ids = doubled(ids);
    ids[length++] = personIn(row);
  });
  return ids.subarray(0, length).sort();
}

/** Pairs (place in `ids`, title), sorted by title. */
async function creditsOf(principals: Dump, ids: Int32Array): Promise<Int32Array> {
  let credits = new Int32Array(1024), length = 0;
  await forEachRow(principals, PRINCIPALS, (row) => {
    if (!row.is(CATEGORY, "actor") && !row.is(CATEGORY, "actress")) return;
    const place = placeIn(ids, personIn(row));
    if (place < 0) return;
    if (length === credits.length) credits = doubled(credits);
    credits[length++] = place;
    credits[length++] = row.number(TITLE, "tt", 1, "an id such as tt0000001");
  });
  // Deno's machines are little-endian, so the title is the high half of each 64-bit pair.
  new BigUint64Array(credits.buffer, 0, length / 2).sort();
  return credits.subarray(0, length);
}

function personIn(row: Row): number {
  return row.number(PERSON, "nm", 1, "an id such as nm0000001");
}

/** The place of a value in a sorted array, or −1. */
function placeIn(sorted: Int32Array, value: number): number {
  let low = 0;
  for (let left = sorted.length; left > 1; left -= left >> 1) {
    // No branch to mispredict: the sign of the difference masks the step.
    low += (left >> 1) & ((sorted[low + (left >> 1)] - value - 1) >> 31);
  }
  return sorted[low] === value ? low : -1;
}

function* neighbours(credits: Int32Array, ids: Int32Array) {
  const idOf = (person: number) => `nm${String(ids[person]).slice(1)}`;
  const { offsets, casts } = castsByPerson(credits, ids.length);
  const lastSeenBy = new Int32Array(ids.length).fill(-1);
  for (let person = 0; person < ids.length; person++) {
    const costars: number[] = [];
    lastSeenBy[person] = person;
    for (const start of casts.subarray(offsets[person], offsets[person + 1])) {
      for (let at = start; at < credits.length && credits[at + 1] === credits[start + 1]; at += 2) {
        if (lastSeenBy[credits[at]] !== person) costars.push(credits[at]);
        lastSeenBy[credits[at]] = person;
      }
    }
    if (costars.length === 0) continue;
    yield [idOf(person), costars.sort((a, b) => a - b).map(idOf)] as const;
  }
}

/** Where in `credits` the casts of person p start: `casts[offsets[p]]` up to `offsets[p + 1]`. */
function castsByPerson(credits: Int32Array, people: number) {
  const offsets = new Int32Array(people + 1);
  for (let at = 0; at < credits.length; at += 2) offsets[credits[at]]++;
  for (let person = 0; person < people; person++) offsets[person + 1] += offsets[person];
  const casts = new Int32Array(credits.length / 2);
  for (let at = 0, start = 0; at < credits.length; at += 2) {
    if (credits[at + 1] !== credits[start + 1]) start = at;
    casts[--offsets[credits[at]]] = start;
  }
  return { offsets, casts };
}
