import { InputError } from "../../common/mod.ts";
import {
  detectCommunities,
  findUser,
  type Graph,
  type Partition,
  partitionFromLabels,
} from "../../graph/mod.ts";
import { counted, errorAt, isMissing, quote, readTable } from "../../text/mod.ts";
import { cachedRecord, hashOf, KEYS } from "../records/mod.ts";
import type { StoredGraph } from "./graph.ts";
import { type Intake, readFile } from "./source.ts";
import { partitionData, saveData } from "./stored.ts";

/** Raise it when detection gives other communities for the same graph. */
const DETECTION_VERSION = 1;

/** Puts the config's communities in the store, and returns their hash. */
export async function freezePartition(intake: Intake, stored: StoredGraph): Promise<string> {
  const { store, request: { config: { communities, randomSeed } } } = intake;
  if (typeof communities === "object") {
    return saveData(
      store,
      partitionData(await readPartition(intake, communities.path, stored.graph)),
    );
  }
  const seed = communities === "louvain" ? randomSeed : 0;
  const key = KEYS.input("detected", hashOf([DETECTION_VERSION, stored.hash, communities, seed]));
  const detect = () => partitionData(detectCommunities(stored.graph, communities, seed));
  return saveData(store, await cachedRecord(store, key, detect));
}

async function readPartition(intake: Intake, path: string, graph: Graph): Promise<Partition> {
  const { bytes, name } = await readFile(intake, path);
  const { rows, notes } = await readTable(bytes, {
    name,
    columns: ["user", "community"],
    likelyName: /communit|partition|cluster|node|vertices/i,
  });
  intake.notes.push(...notes);
  const labels = new Array<string>(graph.users.length).fill("");
  let strangers = 0;
  for (const { cells: [id, label], name, line } of rows) {
    const user = findUser(graph, id);
    if (user < 0) strangers++;
    else if (!label) throw errorAt(name, line, `${quote(id)} has no community. Give it one.`);
    else if (isMissing(label)) {
      const fix = "Give the user a community; or, if that is one's name, rename it.";
      throw errorAt(
        name,
        line,
        `${quote(id)} has the community ${quote(label)}, which marks a missing value. ${fix}`,
      );
    } else if (labels[user] && labels[user] !== label) {
      const both = `${quote(labels[user])} and ${quote(label)}`;
      throw errorAt(name, line, `${quote(id)} is in both ${both}. Keep one row for each user.`);
    } else labels[user] = label;
  }
  const missing = graph.users.filter((_, user) => !labels[user]);
  if (missing.length > 0) {
    throw new InputError(
      `${name} gives no community to ${counted(missing.length, "user")} of the graph, such as ` +
        `${quote(missing[0])}. Add a row for each, or detect them with communities: cnm.`,
    );
  }
  if (strangers > 0) {
    intake.notes.push(`${name}: ignored ${counted(strangers, "row")} for users not in the graph.`);
  }
  return partitionFromLabels(labels);
}
