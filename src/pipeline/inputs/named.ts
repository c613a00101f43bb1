/** The ids that a config names, itself or in its files. @module */
import { readIdList, readTable } from "../../text/mod.ts";
import { expandAll } from "../config/mod.ts";
import { readPartitionRows } from "./partition.ts";
import { type Intake, readFile } from "./source.ts";

/** Every such id, with repeats. */
export async function namedIds(intake: Intake): Promise<string[]> {
  const { config } = intake.request, { communities, accounts } = config;
  const lists: { ids?: string[]; path?: string; chances?: string }[] = [
    ...new Set([
      config.targets,
      config.protected,
      ...expandAll(config).map(({ sources }) => sources),
    ]),
    { chances: accounts?.path },
  ].map(Object);
  const named: string[][] = [];
  for (const { ids = [], path, chances } of lists) {
    named.push(ids);
    if (path) {
      const { bytes, name } = await readFile(intake, path);
      named.push((await readIdList(bytes, name)).ids.map(({ id }) => id));
    } else if (chances) {
      const { bytes, name } = await readFile(intake, chances);
      const { rows } = await readTable(bytes, { name, columns: ["user"] });
      named.push(rows.map(({ cells }) => cells[0]));
    }
  }
  if (typeof communities === "object") {
    const { rows } = await readPartitionRows(intake, communities.path, () => false);
    named.push(rows.map(({ cells }) => cells[0]));
  }
  return named.flat();
}
