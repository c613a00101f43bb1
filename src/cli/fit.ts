import { join } from "node:path";
import { InputError } from "../common/mod.ts";
import { type Graph, inDegrees, readGraph, tailsOf } from "../graph/mod.ts";
import {
  describeFit,
  type Fit,
  fitLog,
  FITTED_COLUMN,
  logOf,
  spreadToFit,
  unusedLabelNotes,
} from "../log/mod.ts";
import { openStore, parseS3, readLocation, writeFiles } from "../store/mod.ts";
import { type Cell, counted, formatJson, formatTable } from "../text/mod.ts";
import { type Arguments, callerPath, type Command } from "./command.ts";
import { LOG_FLAGS, logOptionsOf, readLogAt } from "./log_reading.ts";
import { READING_FLAGS } from "./reading.ts";

const DEFAULT_OUT = join("out", "fit");
const [EDGES, SOURCES] = ["edges.csv", "sources.csv"];

/** `firebreak fit`: the model that a config with a `log` plans on. */
export const command: Command = {
  summary: "Fit each arc's disbelief and each user's chance of starting to a log of shares.",
  operands: ["LOG"],
  flags: {
    out: { value: "DIR", help: `where ${EDGES} and ${SOURCES} go (default: ${DEFAULT_OUT})` },
    ...LOG_FLAGS,
    ignore: READING_FLAGS.ignore,
    member: READING_FLAGS.member,
    delimiter: READING_FLAGS.delimiter,
    encoding: READING_FLAGS.encoding,
    graph: { value: "FILE", help: "the network, which a log with no parents needs" },
    undirected: { help: "make each of the network's rows two arcs, one each way" },
    reverse: { help: "turn the network's arcs round, for lists of who follows whom" },
    json: { help: "print JSON" },
  },
  examples: [
    "firebreak fit shares.csv --out fitted",
    "firebreak fit retweets.csv.gz --where label=false,unverified --story url",
    "firebreak fit posts.csv --graph follows.csv --reverse",
  ],
  async run(args) {
    const name = args.operands[0], out = callerPath(args.text("out") ?? DEFAULT_OUT);
    await refuseOverwriting(out, [name, args.text("graph")]);
    const folder = await openStore(out);
    const { rows, notes, likelyLabels } = await readLogAt(logOptionsOf(args));
    const joined = spreadToFit(logOf(rows), await networkOf(args), name);
    if (joined.spread.graph.heads.length === 0) {
      throw new InputError(
        `${name} does not say from whom anyone got a story, so there is no arc to fit. Add a ` +
          "parent column, or give the network with --graph FILE.",
      );
    }
    const unused = args.text("where") ? [] : unusedLabelNotes(likelyLabels, name, "flags");
    for (const note of [...notes, ...unused, ...joined.notes]) console.error(note);
    const { graph, sources, summary } = fitLog(joined.spread);

    const names = [EDGES, SOURCES];
    const read = (name: string) =>
      new TextEncoder().encode(name === EDGES ? edgesTable(graph) : sourcesTable(graph, sources));
    if (parseS3(out)) { for (const name of names) await folder.put(name, read(name)); }
    else await writeFiles(out, { names, read });
    const size = { users: graph.users.length, arcs: graph.heads.length };
    console.log(
      args.has("json")
        ? formatJson({ formatVersion: 1, ...size, ...summary })
        : describeFit(summary).join("\n"),
    );
    console.error(
      `Wrote ${counted(size.arcs, "arc")} to ${EDGES} and ` +
        `${counted(sources.users.length, "source")} to ${SOURCES}, in ${out}.`,
    );
    return 0;
  },
};

async function networkOf(args: Arguments): Promise<Graph | undefined> {
  const name = args.text("graph");
  if (name === undefined) {
    if (!args.has("reverse") && !args.has("undirected")) return undefined;
    throw new InputError("--reverse and --undirected describe the network. Give it with --graph.");
  }
  const { graph, report } = await readGraph(await readLocation(callerPath(name)), {
    name,
    directed: args.has("undirected") ? false : undefined,
    reverse: args.has("reverse"),
  });
  for (const note of report.notes) console.error(note);
  return graph;
}

async function refuseOverwriting(out: string, inputs: readonly (string | undefined)[]) {
  const real = (path: string) => Deno.realPath(path).catch(() => path);
  const outputs = await Promise.all([EDGES, SOURCES].map((file) => real(`${out}/${file}`)));
  for (const input of inputs) {
    if (input === undefined || !outputs.includes(await real(callerPath(input)))) continue;
    throw new InputError(`The fit would be written over ${input}. Give another folder with --out.`);
  }
}

/** A user with no arc gets a loop, which a reader drops while it keeps the user. */
function edgesTable(graph: Graph): string {
  const { users, offsets, heads, columns: { [FITTED_COLUMN]: disbelief } } = graph;
  const rows = Array.from(
    tailsOf(graph),
    (tail, arc): Cell[] => [users[tail], users[heads[arc]], disbelief[arc]],
  );
  inDegrees(graph).forEach((entering, user) => {
    if (entering === 0 && offsets[user] === offsets[user + 1]) {
      rows.push([users[user], users[user], 1]);
    }
  });
  return formatTable(["source", "target", "disbelief"], rows, ["source", "target"]);
}

function sourcesTable(graph: Graph, { users, chances }: Fit["sources"]): string {
  const rows = users.map((user, place) => [graph.users[user], chances[place]]);
  return formatTable(["user", "chance"], rows, ["user"]);
}
