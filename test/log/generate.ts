/** Seeded synthetic logs, from probabilities that are known. @module */
import { type Graph, randomBelow, seededRandom } from "../../src/graph/mod.ts";
import type { Rows } from "../../src/log/mod.ts";

/** 2024-01-01, when the first story starts. */
const EPOCH = 1_704_067_200;
/** Seconds from one story to the next, and the mean time that a link takes. */
const [STORY_GAP, DELAY] = [6 * 3600, 600];

/** The truth behind a synthetic log. */
export interface LogModel {
  readonly graph: Graph;
  /** For each arc. */
  readonly disbelief: Float64Array;
  /** For each user, how often they start a story beside the others. */
  readonly startWeight: Float64Array;
}

/**
 * Independent cascades in continuous time. A story has one starter. Each arc out of a user who
 * shares it is believed or not, once, and takes an exponential time; the first to arrive is the
 * parent.
 */
export function generateLog(model: LogModel, stories: number, randomSeed: number): Rows {
  const { graph: { users, offsets, heads }, disbelief, startWeight } = model;
  const random = seededRandom(randomSeed);
  const heaviest = startWeight.reduce((a, b) => Math.max(a, b));
  if (!(heaviest > 0)) throw new RangeError("Some user must have a startWeight above 0.");
  const [story, time, user, parent]: number[][] = [[], [], [], []];
  const sharedIn = new Int32Array(users.length).fill(-1);

  for (let number = 0; number < stories; number++) {
    let starter;
    do starter = randomBelow(random, users.length); while (
      random() * heaviest >= startWeight[starter]
    );
    // Latest first, so that the next to arrive is at the end.
    const arrivals = [{ at: EPOCH + number * STORY_GAP, to: starter, from: -1 }];
    for (let next; (next = arrivals.pop());) {
      if (sharedIn[next.to] === number) continue;
      sharedIn[next.to] = number;
      story.push(number), time.push(next.at), user.push(next.to), parent.push(next.from);
      for (let arc = offsets[next.to]; arc < offsets[next.to + 1]; arc++) {
        if (sharedIn[heads[arc]] === number || random() < disbelief[arc]) continue;
        const at: number = next.at + 1 + Math.floor(-DELAY * Math.log(1 - random()));
        const place = arrivals.findLastIndex((other) => other.at > at) + 1;
        arrivals.splice(place, 0, { at, to: heads[arc], from: next.to });
      }
    }
  }
  return {
    users,
    stories: Array.from({ length: stories }, (_, number) => String(number + 1)),
    story: Int32Array.from(story),
    time: Float64Array.from(time),
    user: Int32Array.from(user),
    parent: Int32Array.from(parent),
  };
}

/** A header, and then the cells of each row, for `formatCsv`. */
export function* tableOfRows(rows: Rows): Generator<(string | number)[]> {
  const { users, stories, story, time, user, parent } = rows;
  yield ["story", "time", "user", "parent"];
  for (let row = 0; row < time.length; row++) {
    yield [stories[story[row]], time[row], users[user[row]], users[parent[row]] ?? ""];
  }
}
