import { InputError } from "../common/mod.ts";
import {
  columnInWords,
  type Graph,
  inDegrees,
  largestComponent,
  readGraph,
  type ReadReport,
  tailOf,
} from "../graph/mod.ts";
import { describeLog, logFactLines } from "../log/mod.ts";
import { readLocation } from "../store/mod.ts";
import { counted, FILE_LIMITS, formatJson, quote, quoteAll, unzip } from "../text/mod.ts";
import { formatColumns } from "./columns.ts";
import { callerPath, type Command } from "./command.ts";
import { LOG_FLAGS, readGraphOrLog } from "./log_reading.ts";
import { READING_FLAGS, readOptionsOf } from "./reading.ts";
import { writeStdout } from "./stdout.ts";

const FIRST_ARCS = 3;

/** `firebreak inspect`: how a file is read. Each flag matches a key of the config. */
export const command: Command = {
  summary: "Show how a graph or a share log is read: what it holds, and what is dropped.",
  operands: ["FILE"],
  flags: {
    ...READING_FLAGS,
    ...LOG_FLAGS,
    column: { value: "NAME", help: "check that this column holds a probability for every arc" },
    json: { help: "print JSON" },
  },
  examples: [
    "firebreak inspect edges.csv --undirected",
    "firebreak inspect retweets.tsv.gz --from author --to retweeter --json",
    "firebreak inspect shares.csv --story claim --time-zone Europe/Berlin",
  ],
  async run(args) {
    const [name] = args.operands, column = args.text("column");
    const options = { ...readOptionsOf(args), columns: column ? [column] : [] };
    const bytes = await unzip(await readLocation(callerPath(name)), name, FILE_LIMITS.graphBytes);
    const { file, graph } = await readGraphOrLog(args, bytes, options);
    // A log may also be read as the graph of who passed news to whom.
    const read = graph || !args.has("json") ? graph : await readGraph(bytes, options)
      .catch((error) => {
        if (!(error instanceof InputError)) throw error;
      });
    const [log, facts] = [file && describeLog(file), read && factsOf(read.graph, read.report)];
    const notes = file?.notes ?? facts!.notes;
    for (const note of notes) console.error(note);
    const text = args.has("json")
      ? formatJson({ formatVersion: 1, notes, ...facts, log })
      : formatColumns(log ? logFactLines(log) : factLines(facts!));
    await writeStdout([text, "\n"]);
    return 0;
  },
};

function factsOf(graph: Graph, report: ReadReport) {
  const { users, offsets, heads } = graph;
  const entering = inDegrees(graph);
  const leaving = entering.map((_, user) => offsets[user + 1] - offsets[user]);
  const component = largestComponent(graph);
  return {
    users: users.length,
    arcs: heads.length,
    ...report,
    isolatedUsers: leaving.filter((degree, user) => degree + entering[user] === 0).length,
    largestComponent: { users: component.users.length, arcs: component.heads.length },
    firstArcs: Array.from(
      heads.subarray(0, FIRST_ARCS),
      (head, arc) => [users[tailOf(graph, arc)], users[head]],
    ),
  };
}

function factLines(facts: ReturnType<typeof factsOf>): string[][] {
  const { dropped: { selfLoops, repeats }, endpoints, largestComponent: component } = facts;
  const size = ({ users, arcs }: typeof component) =>
    `${counted(users, "user")}, ${counted(arcs, "arc")}`;
  const direction = facts.directed ? "directed" : "undirected, so two arcs for each edge";
  const ends = endpoints &&
    `from ${columnInWords(endpoints.from)} to ${columnInWords(endpoints.to)}`;
  return [
    ["Graph", size(facts)],
    ["Read as", `${facts.format}, ${counted(facts.rows, "row")}, ${direction}`],
    ["Endpoints", ends ?? ""],
    ["Direction", facts.flow?.words ?? ""],
    ["Other columns", quoteAll(facts.columns)],
    ["Dropped", `${counted(selfLoops, "self-loop")}, ${counted(repeats, "repeat")}`],
    ["With no arc", counted(facts.isolatedUsers, "user")],
    ["Largest component", size(component)],
    ["First arcs", facts.firstArcs.map((arc) => arc.map(quote).join(" → ")).join(", ")],
  ].filter(([, text]) => text !== "");
}
