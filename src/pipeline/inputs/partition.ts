import { InputError } from "../../common/mod.ts";
import {
  detectCommunities,
  findUser,
  type Graph,
  type Partition,
  partitionFromLabels,
} from "../../graph/mod.ts";
import { counted, errorAt, isMissing, isNumeric, quote, readTable } from "../../text/mod.ts";
import { cachedRecord, hashOf, KEYS } from "../records/mod.ts";
import { type Intake, readFile } from "./source.ts";
import { partitionData, saveData, type StoredGraph } from "./stored.ts";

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

/** The rows of a file of communities. */
export async function readPartitionRows(
  intake: Intake,
  path: string,
  isUser: (id: string) => boolean,
) {
  const { bytes, name } = await readFile(intake, path);
  const likelyName = /communit|partition|cluster|node|vertices/i;
  return {
    name,
    ...await readTable(bytes, { name, columns: ["user", "community"], likelyName, isUser }),
  };
}

async function readPartition(intake: Intake, path: string, graph: Graph): Promise<Partition> {
  const { name, rows, notes } = await readPartitionRows(
    intake,
    path,
    (id) => findUser(graph, id) >= 0,
  );
  intake.notes.push(...notes);
  const labels = new Array<string>(graph.users.length).fill("");
  let strangers = 0;
  for (const { cells: [id, label], name, line } of rows) {
    const user = findUser(graph, id);
    if (user < 0) strangers++;
    else if (!label) throw errorAt(name, line, `${quote(id)} has no community. Give it one.`);
    else if (labels[user] && labels[user] !== label) {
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
  const blank = rows.find(({ cells: [id, label] }) => isMissing(label) && findUser(graph, id) >= 0);
  if (blank) {
    const { cells: [id, label], name, line } = blank;
    const fault = `${quote(id)} has the community ${quote(label)}`;
    // Beside EU and AS, NA may be a name. Beside numbers it is not.
    if (labels.every((other) => isMissing(other) || isNumeric(other))) {
      const fix = "The first release read it as one more community. For that, rename it.";
      throw errorAt(name, line, `${fault}, which marks a missing value. Give the user one. ${fix}`);
    }
    intake.notes.push(
      `${name}:${line}: warning: ${fault}. If that marks a missing value, fill it in.`,
    );
  }
  if (strangers > 0) {
    intake.notes.push(`${name}: ignored ${counted(strangers, "row")} for users not in the graph.`);
  }
  return partitionFromLabels(labels);
}
