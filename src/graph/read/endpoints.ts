/** Telling from a header's names which two columns hold an arc's users. @module */
import { isNumeric, nameKey } from "../../text/mod.ts";

/** Two columns that may be the endpoints. */
export interface Pair {
  readonly from: number;
  readonly to: number;
  /** Of several pairs, the lowest rank wins. */
  readonly rank: number;
  /** Whether these names could as well be two users, as `user1` and `user2` could. */
  readonly weak: boolean;
}

const words = (text: string) => text.trim().split(/\s+/);
const roles = (text: string) => words(text).map((pair) => pair.split("/"));

/** Whoever stands first in these hears from the second, so `orient` turns them round. */
const LISTENERS = roles(`follower/followee follower/followed follower/following follower/leader
  retweeter/retweeted retweeter/author subscriber/channel citing/cited`);
const ROLES = [
  ...roles(`source/target from/to src/dst src/dest src/tgt src/trg src/target source/destination
    source/dest origin/destination sender/receiver sender/recipient parent/child ego/alter
    quelle/ziel von/nach source/cible origen/destino origem/destino`),
  ...LISTENERS,
];
const WEAK_ROLES = roles("1/2 0/1 a/b u/v i/j x/y start/end left/right first/second");

/** What may stand beside the role in a name, as `user_id` does in `from_user_id`. */
const SUBJECT =
  "(node|vertex|user|account|actor|author|person|page|member|profile|channel|numeric)";
const ID = new RegExp(`^${SUBJECT}?(u?id|idstr|idx|index|key)?$`);
const NAME = new RegExp(
  `^${SUBJECT}?(name|screenname|label|handle|email|address|v|n|x|col|column)$`,
);

const ATTRIBUTE = new RegExp(
  "^(|unnamed\\d+|index(level0)?|row|key|edgeid|type|kind|label|weights?|w|value|count|n|p|prob|" +
    "probability|disbelief|success|rating|sign|score|strength|time|timestamp|timeset|ts|date|year)$",
);
const SUBJECT_WORD = new RegExp(`^(${SUBJECT}|source|target|friend|from|to)s?(id|name)?$|^id$`);

/** The pairs of columns whose names mark them as endpoints, best first. */
export function findPairs(header: readonly string[]): Pair[] {
  const keys = header.slice(0, 500).map(nameKey);
  const pairs: Pair[] = [];
  const othersAreAttributes = (...ends: number[]) =>
    keys.every((key, place) => ends.includes(place) || ATTRIBUTE.test(key));
  for (const [weak, list] of [[false, ROLES], [true, WEAK_ROLES]] as const) {
    for (const [first, second] of list) {
      const tos = withRole(keys, second);
      for (const { place: from, rest } of withRole(keys, first)) {
        for (const { place: to, rest: other } of tos) {
          if (from === to || (weak ? rest !== other : ID.test(rest) !== ID.test(other))) continue;
          if (/\d/.test(first) && rest === "") continue;
          const plain = rest === "" && other === "";
          if (plain && weak && first !== "u" && first !== "i" && !othersAreAttributes(from, to)) {
            continue;
          }
          const kind = plain ? (weak ? 3 : 0) : !ID.test(rest) ? 2 : rest === other ? 0.5 : 1;
          pairs.push({ from, to, weak, rank: kind + (weak ? 3 : 0) });
        }
      }
    }
  }
  return pairs.sort((a, b) => a.rank - b.rank);
}

/** Whether a column's name says that it holds something other than a user. */
export function isAttribute(name: string): boolean {
  return ATTRIBUTE.test(nameKey(name));
}

/** Whether a row reads like a header, though its names form no known pair: `user,friend`. */
export function soundsLikeHeader(cells: readonly string[]): boolean {
  const keys = cells.map(nameKey);
  return !cells.some(isNumeric) && keys.some((key) => SUBJECT_WORD.test(key)) &&
    keys.filter((key) => SUBJECT_WORD.test(key) || (key.length > 1 && isAttribute(key))).length > 1;
}

/** Whether a column's name marks it as one end of an arc: 0 for from, 1 for to; else −1. */
export function endNamed(name: string): number {
  const keys = [nameKey(name)];
  return [0, 1].findIndex((end) => ROLES.some((pair) => withRole(keys, pair[end]).length > 0));
}

/** The names that start or end with a role and are otherwise about a user, with the rest of each. */
function withRole(keys: readonly string[], role: string): { place: number; rest: string }[] {
  return keys.flatMap((key, place) => {
    const at = key.startsWith(role) ? 0 : key.lastIndexOf(role);
    if (at < 0) return [];
    const rest = key.slice(0, at) + key.slice(at + role.length);
    return ID.test(rest) || NAME.test(rest) ? [{ place, rest }] : [];
  }).slice(0, 10);
}
