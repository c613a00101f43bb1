/**
 * The stories of a large log that the accounts' weights are learnt on.
 *
 * A slice has only a few of each account's stories. Weights that are learnt on it trust an account's
 * past too little, since a forecast adds up all of it. So the sample has every story of a few starters.
 *
 * @module
 */
import { type Log, logOf, storiesOf } from "../log.ts";
import { bucketOf, type Sliced } from "../slices.ts";

/** The least and the most shares of a sample, where a slice has 1. A few starters may have them all. */
const SIZE = { least: 0.25, most: 1.5 };

/**
 * The stories of one starter in as many as there are slices, by a hash of their ids. Undefined if
 * that gives too few shares. If it gives too many, the oldest stories are left out. One pass.
 */
export async function sampleOf(slices: Sliced<Log>): Promise<Log | undefined> {
  const [story, time, user, parent]: number[][] = [[], [], [], []], stories: string[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (id: string) => numbers.get(id) ?? numbers.set(id, numbers.size).size - 1;
  let [fair, taken] = [0, 0];
  for (const load of slices) {
    const log = await load(), { users, firstShare, firstLink, links } = log;
    const addRow = (share: number, from: number) => {
      story.push(stories.length - 1);
      time.push(log.time[share]);
      parent.push(from);
      user.push(numberOf(users[log.user[share]]));
    };
    fair += log.user.length / slices.length;
    for (let own = storiesOf(log) - 1; own >= 0 && taken < SIZE.most * fair; own--) {
      const first = firstShare[own], end = firstShare[own + 1];
      const starter = log.user[log.starts.indexOf(1, first)];
      if (bucketOf(users[starter]) % slices.length !== 0) continue;
      stories.push(log.stories![own]);
      taken += end - first;
      for (let share = first; share < end; share++) {
        if (log.starts[share]) addRow(share, -1);
        for (let link = firstLink[share]; link < firstLink[share + 1]; link++) {
          addRow(links[link], numberOf(users[log.user[share]]));
        }
      }
    }
  }
  if (taken < SIZE.least * fair) return undefined;
  return logOf({
    users: [...numbers.keys()],
    stories,
    story: new Int32Array(story),
    time: new Float64Array(time),
    user: new Int32Array(user),
    parent: new Int32Array(parent),
  }, true);
}
