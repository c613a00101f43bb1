/** What a log's rows say about some accounts. All of it is counted, and none is modelled. @module */
import { groupBy } from "../common/mod.ts";
import { HARMFUL, type Rows } from "./log.ts";
import type { Sliced } from "./slices.ts";

/** One account's part in a log. The counts are of harmful stories unless they say benign. */
export interface Evidence {
  readonly user: string;
  /** Its latest name in the log. */
  readonly name?: string;
  /** The stories in which it has a row, or is named as a parent. */
  readonly stories: number;
  /** Of those, the ones in which it has a row with no parent, or no row. It relayed the others. */
  readonly started: number;
  /** The rows that name it as parent. One that is repeated, as where exports overlap, counts once. */
  readonly reshares: number;
  readonly benignStories: number;
  readonly benignReshares: number;
  /** The time of its last row; if it has none, of the last that names it. In seconds. */
  readonly lastSeen?: number;
  /** The stories in which it was reshared most, and then the largest. */
  readonly examples: readonly { story: string; reshares: number; size: number }[];
  readonly flags: readonly ("one story" | "mostly benign")[];
}

const EXAMPLES = 3;
/** An account rests on one story if that has this much of its harmful shares and reshares. */
const ONE_STORY = 0.9;

/** O(rows + users). @param slices as `Known.rows` has them */
export async function evidenceOn(
  slices: Sliced<Rows>,
  ids: readonly string[],
): Promise<Evidence[]> {
  const found = new Map(ids.map((id) => [id, new Findings()]));
  for (const load of slices) search(await load(), found);
  return ids.map((user) => {
    const { name, counts, lastRow, lastNamed, examples } = found.get(user)!;
    const { stories, reshares, benignStories } = counts;
    const isOneStory = 1 + examples[0]?.reshares >= ONE_STORY * (stories + reshares);
    return {
      user,
      name,
      ...counts,
      lastSeen: [lastRow, lastNamed].find(Number.isFinite),
      examples,
      flags: [
        ...isOneStory ? ["one story" as const] : [],
        ...benignStories > stories ? ["mostly benign" as const] : [],
      ],
    };
  });
}

/** What has been found of one account so far. */
class Findings {
  readonly counts = { stories: 0, started: 0, reshares: 0, benignStories: 0, benignReshares: 0 };
  examples: Evidence["examples"] = [];
  name?: string;
  lastRow = -Infinity;
  lastNamed = -Infinity;

  add({ hasRow, starts, reshares }: Part, isHarmful: boolean, story: string, size: number): void {
    const { counts, examples } = this;
    counts[isHarmful ? "stories" : "benignStories"]++;
    counts[isHarmful ? "reshares" : "benignReshares"] += reshares;
    if (!isHarmful) return;
    if (starts || !hasRow) counts.started++;
    if (reshares < examples[EXAMPLES - 1]?.reshares) return;
    this.examples = [...examples, { story, reshares, size }]
      .sort((a, b) => b.reshares - a.reshares || b.size - a.size || (a.story < b.story ? -1 : 1))
      .slice(0, EXAMPLES);
  }
}

/** An account's part in one story. */
interface Part {
  hasRow: boolean;
  starts: boolean;
  /** The rows that name it as parent. */
  reshares: number;
}

/** Adds what one slice says, a story at a time. */
function search(rows: Rows, found: ReadonlyMap<string, Findings>): void {
  const { users, names, stories, story, time, user, parent, label } = rows;
  const findings = users.map((id) => found.get(id)), sizes = new Int32Array(stories.length);
  findings.forEach((own, one) => own && (own.name ??= names?.[one] || undefined));
  const isMet = new Uint8Array(users.length), storyIfMet = new Int32Array(story.length);
  findings.forEach((own, one) => isMet[one] = +!!own);
  for (let row = 0; row < story.length; row++) {
    sizes[story[row]]++;
    storyIfMet[row] = isMet[user[row]] || (parent[row] >= 0 && isMet[parent[row]])
      ? story[row]
      : -1;
  }
  const { offsets, places } = groupBy(storyIfMet, stories.length);
  stories.forEach((id, at) => {
    if (offsets[at] === offsets[at + 1]) return;
    const parts = new Map<Findings, Part>();
    const partOf = (own: Findings) =>
      parts.get(own) ?? parts.set(own, { hasRow: false, starts: false, reshares: 0 }).get(own)!;
    for (const row of places.subarray(offsets[at], offsets[at + 1])) {
      const own = findings[user[row]], above = parent[row] < 0 ? undefined : findings[parent[row]];
      if (own) {
        const part = partOf(own);
        part.hasRow = true;
        part.starts ||= parent[row] < 0;
        if (time[row] > own.lastRow) own.name = names?.[user[row]] || own.name;
        own.lastRow = Math.max(own.lastRow, time[row]);
      }
      if (!above) continue;
      partOf(above).reshares++;
      above.lastNamed = Math.max(above.lastNamed, time[row]);
    }
    const isHarmful = !label || label[places[offsets[at]]] === HARMFUL;
    for (const [own, part] of parts) own.add(part, isHarmful, id, sizes[at]);
  });
}
