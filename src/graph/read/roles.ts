/** Which of two columns passes news to the other, by what their names say of their users. @module */
import { isMissing, isNumeric, quote } from "../../text/mod.ts";
import type { Listing } from "./listing.ts";

const PASSED =
  "(retweeted|reposted|reblogged|(re)?shared|forwarded|boosted|quoted|replied|liked|followed|cited)";

/** How far downstream each role stands: news flows from the lower number. The first match counts. */
const ROLES: readonly (readonly [RegExp, number])[] = ([
  ["(follower|retweeter|subscriber|fan) of", -4],
  ["mentioned ?by|mentioner", -1],
  [`${PASSED} ?by|(forwarded|shared) ?(to|in|with)\\b|fans?\\b|audience`, 4],
  ["(retweet|repost|reblogg|(re)?shar|forward|boost|quot|repli|respond|comment)ers?", 4],
  [
    "(lik|follow|subscrib|view|read|listen)ers?|(retweet|repost|(re)?shar|forward|reply|quot|cit)ing",
    4,
  ],
  [`${PASSED}|followees?|leaders?\\b|influencers?|orig(inal)?\\b|original|parent|op\\b`, -4],
  [
    "(in ?)?reply ?to|subscribed ?to|subscriptions?|(fwd|forward|retweet|rt|reblog|repost) ?(from|of)",
    -4,
  ],
  ["followings?|follows", -3],
  ["(tweet|post|status)(?= (user|author))", -2],
  // rtweet's `retweet_screen_name` is who was retweeted. Other tools mean who retweets.
  [
    "(retweet|rt|reply|quote|repost|reblog|forward|fwd)(?= ?(user|author|screen|name|account|channel))",
    -1,
  ],
  // Whoever is mentioned is shown the post.
  ["(entities )?mention(s|ed)?\\b", 1],
] as const).map(([pattern, rank]) => [new RegExp(`\\b(${pattern})`), rank]);

const USER_WORD =
  /^(user|author|account|channel|poster|sender|screen|name|handle|did)s?(id|name)?s?$/;
const FILLER = /^(ids?|str|status|tweet|post|message|from|to|of)$/;
const SIDES = [/\b(source|src|from|sender)\b/, /\b(target|tgt|dst|dest(ination)?|to|receiver)\b/];
const PAIRED_NOUN =
  /^(domain|site|website|url|host|subreddit|group|outlet|hashtag|tag|entity|org|name|chat|blog|page) ?(id|name)?$/;
const TIE =
  /^(friend|neighbou?r|contact|link(ed|ing)?|tweeter|mention(er|ing)|other|recipient|actor)s?$/;
const NOT_USERS = /\b(date|time|year|count|type|weight|degree|community|lat|lon|text|size|score)/;
/** A cell that says what its row's first user did to the second. */
const HEARING = /^(re-?tweet(s|ed)?|reposts?|repl(y|ies)( to)?|follow(s|ed|ing)?|quotes?)$/i;

type Rows = readonly { readonly cells: readonly string[] }[];

/** `retweetedStatus.user_id` is `retweeted status user id`. */
export function wordsOf(name: string): string {
  return name.replace(/([a-z])([A-Z])/g, "$1 $2").replace(/(\D)(\d)/g, "$1 $2").toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ").trim();
}

/** Above 0 if a column's users hear the news, below 0 if they are heard, and 0 if it does not say. */
export function rankOf(name: string): number {
  const words = wordsOf(name);
  return ROLES.find(([role]) => role.test(words))?.[1] ?? 0;
}

/**
 * Puts two columns in the order in which news flows, and tells the listing how sure that is. Columns
 * that the user chose stay as they are.
 *
 * `reverse` is there to correct a table that lists the hearer first. So where the names already
 * show that, it does not turn the arcs back.
 */
export function orient(
  names: readonly string[],
  listed: { from: number; to: number; stated: boolean },
  rows: Rows,
  listing: Listing,
): [number, number] {
  const { endpoints, reverse, directed } = listing.options;
  const [first, second] = [names[listed.from] ?? "", names[listed.to] ?? ""];
  const lead = rankOf(second) - rankOf(first) || 4 * sideOrder(first, second);
  const isRtweet = /^(retweet|quoted)_(screen_name|user_id)$/;
  const isSure = Math.abs(lead) >= 3 ||
    (Math.abs(lead) === 1 && [first, second].some((name) => isRtweet.test(name)) &&
      [first, second].some((name) => /^(screen_name|user_id)$/.test(name)));
  const turned = lead < 0 && !endpoints;
  const [speaker, hearer] = (lead < 0 ? [second, first] : [first, second]).map(quote);
  listing.reverse = !!reverse && !turned;
  const against = lead !== 0 && (lead < 0 && !turned) !== listing.reverse;
  if (turned) {
    listing.turnBack =
      `set graph.columns: { from: ${hearer}, to: ${speaker} } (or --from and --to)` +
      (reverse ? " and remove graph.reverse" : "");
    const why = reverse
      ? ", so graph.reverse is not needed and was not applied. For the other way"
      : ". The first release read such columns the other way. For that";
    if (directed !== false) {
      listing.note(
        `arcs run from ${speaker} to ${hearer}, as news does${why}, ${listing.turnBack}.`,
      );
    }
  } else if (against && isSure && rankOf(first) !== rankOf(second)) {
    listing.note(
      `warning: arcs run from ${hearer} to ${speaker}, as ` +
        `${reverse ? "graph.reverse" : "graph.columns"} asks, but by those names news flows the ` +
        "other way.",
    );
  }

  const isNamed = rankOf(first) !== rankOf(second);
  const relation = isNamed
    ? undefined
    : rows.flatMap(({ cells }) =>
      cells.filter((cell, at) => at !== listed.from && at !== listed.to && HEARING.test(cell))
    )[0];
  listing.guessesDirection = !endpoints && !reverse &&
    (relation !== undefined || !(isSure || (listed.stated && !isNamed)));
  return turned ? [listed.to, listed.from] : [listed.from, listed.to];
}

/** 1 if the names say source and then target, −1 if they say the opposite, and else 0. */
function sideOrder(...names: [string, string]): number {
  const [first, second] = names.map((name) => SIDES.findIndex((side) => side.test(wordsOf(name))));
  return first < 0 || second < 0 ? 0 : second - first;
}

/** Two names that differ only in which end they are: `source_domain,target_domain`, `site_1,site_2`. */
export function findTwins(names: readonly string[]): number[] | undefined {
  const stems = names.map((name) => {
    const words = wordsOf(name), side = SIDES.find((side) => side.test(words));
    const stem = words.replace(side ?? / [12ab]$/, "").trim();
    return stem !== words && (side ? !NOT_USERS.test(stem) : PAIRED_NOUN.test(stem)) ? stem : "";
  });
  const twins = [...Map.groupBy(stems.keys(), (at) => stems[at])]
    .filter(([stem, { length }]) => stem !== "" && length === 2);
  return twins.length === 1 ? twins[0][1] : undefined;
}

/** Whether a row reads as the names of two columns of users, such as `channel,forwarded_from`. */
export function namesUsers(cells: readonly string[]): boolean {
  const known = cells.map(wordsOf).filter((words) => {
    const rest = besideRole(words);
    return words !== "" &&
      rest.every((word) => [USER_WORD, FILLER, PAIRED_NOUN, TIE].some((kind) => kind.test(word)));
  });
  // One such name could be a user's, as `fan` is, unless it is long.
  return known.length > 1 || known.some((words) => words.length > 7);
}

/** The words that are left of a name without its role. */
function besideRole(words: string): string[] {
  const role = ROLES.find(([role]) => role.test(words))?.[0] ?? "";
  return words.replace(role, "").split(" ").filter(Boolean);
}

/** A column that names users and nothing else, and what it says of them. */
function userColumn(name: string, place: number, rows: Rows) {
  const words = wordsOf(name);
  const rest = besideRole(words), rank = rankOf(name);
  const cells = rows.map(({ cells }) => cells[place] ?? "").filter((one) => one && !isMissing(one));
  const isPerson = rest.some((word) => USER_WORD.test(word)) || /(er|ee)\b/.test(words);
  const hasRole = rank !== 0;
  if (
    !rest.every((word) => USER_WORD.test(word) || FILLER.test(word)) ||
    !(isPerson || (hasRole && rest.every((word) => /^(from|to)$/.test(word)))) ||
    (cells.length > 0 && cells.every((cell) => /^(true|false)$/i.test(cell)))
  ) return [];
  const isId = cells.length > 0
    ? cells.every((one) => !/\p{L}/u.test(one) || isNumeric(one))
    : /id\b/.test(words);
  // A name alone is a display name, which users may share.
  const quality = isId ? 0 : /\bname/.test(words) && !/(screen|user) name/.test(words) ? 2 : 1;
  const kind = rank === 1 ? 3 : /repl/.test(words) ? 2 : /quot/.test(words) ? 1 : 0;
  return [{ place, hasRole, isPerson, cells, quality, kind, rank }];
}

/**
 * In a table of posts, the column of authors and that of whom they pass on, in the file's order.
 * Retweets go before quotes, replies and mentions, and ids before names.
 */
export function findRoles(names: readonly string[], rows: Rows): number[] | undefined {
  const columns = names.slice(0, 1000).flatMap((name, place) => userColumn(name, place, rows));
  const pairs = columns.filter(({ hasRole }) => hasRole).flatMap((one) =>
    columns.filter((other) => {
      if (other === one || (other.hasRole && other.rank * one.rank > -4) || other.kind === 3) {
        return false;
      }
      if ((one.isPerson && one.quality !== other.quality) || !other.isPerson) return false;
      // `in_reply_to` may hold posts, and `followers` a count, unless they share a user.
      return one.isPerson || one.kind === 3 && one.quality > 0 && other.quality === 1 ||
        one.cells.some((cell) =>
          cell.split(/[^\p{L}\d_.]+/u).some((id) => other.cells.includes(id))
        );
    }).map((other) => ({
      ends: [one.place, other.place].sort((a, b) => a - b),
      cost: (one.cells.length === 0 ? 100 : 0) + 10 * one.kind + one.quality -
        Number(other.hasRole),
    }))
  );
  return pairs.sort((a, b) => a.cost - b.cost)[0]?.ends;
}
