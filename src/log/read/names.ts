/** What a log calls its users, beside their ids. @module */
import { isMissing } from "../../text/mod.ts";
import type { Rows } from "../log.ts";

/** Each user's latest name, or an empty text. Of two at one time, the first in order. */
export function latestNames(
  { users, time, user, parent }: Rows,
  texts: readonly string[],
  userName: Int32Array,
  parentName: Int32Array,
): string[] {
  const all = texts.map((name) => isMissing(name) ? "" : name);
  const [names, since] = [users.map(() => ""), new Float64Array(users.length).fill(-Infinity)];
  for (const [ids, places] of [[user, userName], [parent, parentName]]) {
    places.forEach((place, row) => {
      const one = ids[row], name = place < 0 ? "" : all[place];
      if (!name || one < 0 || time[row] < since[one]) return;
      if (time[row] > since[one] || name < names[one]) [names[one], since[one]] = [name, time[row]];
    });
  }
  return names;
}
