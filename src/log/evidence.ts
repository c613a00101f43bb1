/** What a log's rows say about some accounts. All of it is counted, and none is modelled. @module */
import { HARMFUL, type Rows } from "./log.ts";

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

/** An account's part in one story. */
interface Part {
  isHarmful: boolean;
  hasRow?: boolean;
  starts?: boolean;
  reshares: number;
}

/** O(rows + users). @param rows with their stories' labels, if the log has any */
export function evidenceOn(rows: Rows, ids: readonly string[]): Evidence[] {
  const { users, stories, story, time, user, parent, label } = rows;
  const found = new Map(ids.map((id) => [id, new Findings()]));
  const findings = users.map((id) => found.get(id)), sizes = new Int32Array(stories.length);
  findings.forEach((own, one) => own && (own.name = rows.names?.[one] || undefined));
  for (let row = 0; row < time.length; row++) {
    const isHarmful = !label || label[row] === HARMFUL;
    const [own, above] = [findings[user[row]], parent[row] < 0 ? undefined : findings[parent[row]]];
    sizes[story[row]]++;
    if (own) {
      const part = own.partIn(story[row], isHarmful);
      [part.hasRow, part.starts] = [true, part.starts || parent[row] < 0];
      own.lastRow = Math.max(own.lastRow ?? -Infinity, time[row]);
    }
    if (above?.isNew(`${story[row]} ${user[row]} ${time[row]}`)) {
      above.partIn(story[row], isHarmful).reshares++;
      above.lastNamed = Math.max(above.lastNamed ?? -Infinity, time[row]);
    }
  }
  return ids.map((id) => {
    const { name, parts, lastRow, lastNamed } = found.get(id)!;
    const all = [...parts].map(([at, part]) => ({ ...part, story: stories[at], size: sizes[at] }));
    const [harmful, benign] = [true, false].map((is) => all.filter((one) => one.isHarmful === is));
    harmful.sort((a, b) =>
      b.reshares - a.reshares || b.size - a.size || (a.story < b.story ? -1 : 1)
    );
    const reshares = resharesIn(harmful);
    const isOneStory = 1 + harmful[0]?.reshares >= ONE_STORY * (harmful.length + reshares);
    return {
      user: id,
      name,
      stories: harmful.length,
      started: harmful.filter(({ starts, hasRow }) => starts || !hasRow).length,
      reshares,
      benignStories: benign.length,
      benignReshares: resharesIn(benign),
      lastSeen: lastRow ?? lastNamed,
      examples: harmful.slice(0, EXAMPLES).map(({ story, reshares, size }) => ({
        story,
        reshares,
        size,
      })),
      flags: [
        ...isOneStory ? ["one story" as const] : [],
        ...benign.length > harmful.length ? ["mostly benign" as const] : [],
      ],
    };
  });
}

function resharesIn(parts: readonly Part[]): number {
  return parts.reduce((sum, { reshares }) => sum + reshares, 0);
}

/** What has been found of one account so far. */
class Findings {
  readonly parts = new Map<number, Part>();
  readonly #reshares = new Set<string>();
  name?: string;
  lastRow?: number;
  lastNamed?: number;

  isNew(reshare: string): boolean {
    return this.#reshares.size < this.#reshares.add(reshare).size;
  }

  partIn(story: number, isHarmful: boolean): Part {
    if (!this.parts.has(story)) this.parts.set(story, { isHarmful, reshares: 0 });
    return this.parts.get(story)!;
  }
}
