/** Whole plans, packed into the page so that it can hand them over when it travels alone. @module */
import { gzipSync } from "node:zlib";
import { type CellResult, concurrently } from "../pipeline/mod.ts";

/** The rest are linked to, in the folder beside the page. */
const MOST_PLANS = 50;
const ROWS_IN_ALL = 50_000;

/** By cell id, as many of these cells' files as fit, the first cells first: gzipped, in base64. */
export async function packPlans(
  cells: Iterable<CellResult>,
  planText: (cell: string) => Promise<string>,
): Promise<Map<string, string>> {
  const ids: string[] = [];
  let room = ROWS_IN_ALL;
  for (const { id, edgeCost, sourceCost, accountCost } of cells) {
    // A row costs 1 or more.
    const rows = edgeCost + sourceCost + accountCost;
    if (rows === 0 || rows > room || ids.length === MOST_PLANS) continue;
    ids.push(id);
    room -= rows;
  }
  const pack = async (id: string) => [id, gzipSync(await planText(id)).toString("base64")] as const;
  return new Map(await concurrently(ids, pack));
}
