/** A made-up platform's shares, exported one file a day. */
import { join } from "node:path";
import { seededRandom } from "../../src/graph/mod.ts";

const [DAY, FIRST_DAY] = [86_400, Date.UTC(2024, 0, 1) / 1000];
/** Of the reshares, this part comes straight from the story's start. */
const DIRECT = 0.7;
/** A reshare's delay is log-normal: half come within two hours, and 1 in 75 after a week. */
const DELAY = { median: 7200, sigma: 2 };

export interface Platform {
  readonly rowsPerDay: number;
  readonly users: number;
  readonly days: number;
}

/**
 * Writes `YYYY-MM-DD.csv` for each day, with ids as long as Twitter's. Stories run on into later
 * files. A few accounts start most of the large ones, and half of that rank order changes weekly.
 */
export async function writePlatform(folder: string, platform: Platform): Promise<void> {
  const { rowsPerDay, users, days } = platform, random = seededRandom(1);
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const idOf = (user: number) => `${100_000_000 + user * 7919 % 899_999_963}${1e8 + user % 1e8}`;
  const lines = Array.from({ length: days }, (): string[] => []);
  const add = (story: string, time: number, user: string, parent: string) =>
    lines[Math.floor((time - FIRST_DAY) / DAY)]?.push(`${story},${time},${user},${parent}\n`);
  await Deno.mkdir(folder, { recursive: true });

  for (let day = 0, stories = 0; day < days; day++) {
    for (let rows = 0; rows < rowsPerDay;) {
      const rank = Math.floor(users ** random() ** 0.5), story = `17${idOf(stories++).slice(1)}`;
      const starter = rank % 2 ? rank : (rank + 1009 * Math.floor((day + rank) / 7)) % users;
      const pull = 1 + (users / rank) ** 0.4, luck = (1 - random()) ** -0.6 - 1;
      const size = Math.min(rowsPerDay / 20, 1 + Math.floor(pull * luck / 2));
      const [ids, times] = [[idOf(starter)], [FIRST_DAY + Math.floor(DAY * (day + random()))]];
      add(story, times[0], ids[0], "");
      for (let share = 1; share < size; share++) {
        const from = random() < DIRECT ? 0 : Math.floor(share * random() ** 3);
        ids.push(idOf(Math.floor(users * random() ** 2)));
        times.push(times[from] + Math.ceil(DELAY.median * Math.exp(DELAY.sigma * normal())));
        add(story, times[share], ids[share], ids[from]);
      }
      rows += size;
    }
    const name = `${new Date(1000 * (FIRST_DAY + day * DAY)).toISOString().slice(0, 10)}.csv`;
    await Deno.writeTextFile(join(folder, name), `story,time,user,parent\n${lines[day].join("")}`);
    lines[day] = [];
  }
}
