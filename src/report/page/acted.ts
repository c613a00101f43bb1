/** What the log has shown since the actions that were really taken. @module */
import type { Acted } from "../../pipeline/mod.ts";
import { dayOf, sinceActing } from "./evidence.ts";
import { alike, amount, counted } from "./format.ts";
import { type Column, longTable, whoMarkup } from "./list.ts";
import { type Content, markup } from "./markup.ts";
import type { State } from "./types.ts";

type Observed = Pick<Acted["accounts"][number], "user" | "name" | "before" | "since">;

const SIDES: Column<Observed>[] = [
  ["Before", ({ before }) => amount(before)],
  ["Since", ({ since }) => amount(since)],
];

const who = ({ user: id, name }: Observed) => whoMarkup({ id, name });

/** The same for every cell. */
export function actedView(state: State): Content {
  const { acted } = state.data;
  if (!acted) return false;
  const { accounts, successors, inAll } = acted;
  const inDays = alike(accounts.map(({ days }) => days));
  const actions = longTable<Acted["accounts"][number]>(state, "actions-taken", [
    [
      "Account",
      (row) =>
        markup`${who(row)}<small class="ends">from ${dayOf(row.from)}${
          row.until && ` until ${dayOf(row.until)}`
        }</small>`,
    ],
    ["Days each way", ({ days }) => inDays(days)],
    ...SIDES,
  ], accounts);
  const heirs = longTable<Acted["successors"][number]>(state, "successors", [
    ["Account", who],
    ["Readers", ({ readers }) => amount(readers)],
    ...SIDES,
  ], successors);
  return markup`<h2>Since you acted</h2><p>${sinceActing(acted)} Stories come and go by
    themselves, and the latest may have no label yet.</p>
    <div class="pair"><div><h3>The accounts acted on</h3><p class="small">Each account's harmful
    shares and others' reshares of them, in equal times before and since the action. An account is
    often listed at its peak, so a fall is likely even with no action.${
    accounts.length < inAll &&
    ` This page has room for ${amount(accounts.length)} of the ${counted(inAll, "action")}; ` +
      "results.json has them all."
  }</p>${actions}</div>
    <div><h3>Who reaches their former audience?</h3><p class="small">${
    heirs
      ? "Those who used to reshare these accounts have since reshared the ones below most, in " +
        "harmful stories. Readers is how many of them did. That shows no tie between the accounts."
      : "The log shows no harmful reshare of another account by those who used to reshare these."
  }</p>${heirs}</div></div>`;
}
