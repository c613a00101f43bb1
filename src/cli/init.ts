import { existsSync } from "node:fs";
import { dirname, relative, sep } from "node:path";
import { InputError } from "../common/mod.ts";
import type { Graph, ReadOptions, ReadReport } from "../graph/mod.ts";
import {
  describeLog,
  guessLabels,
  knownAt,
  learnsFrom,
  type LogFile,
  type LogOptions,
  unusedLabelNotes,
} from "../log/mod.ts";
import { readLocation } from "../store/mod.ts";
import { counted, quoteAll } from "../text/mod.ts";
import { callerPath, type Command, DEFAULT_CONFIG } from "./command.ts";
import { LOG_FLAGS, logOptionsOf, readGraphOrLog, readLogAt } from "./log_reading.ts";
import { READING_FLAGS, readOptionsOf } from "./reading.ts";
import { saveText } from "./save.ts";
import { sizeOf, starterForGraph, starterForLog } from "./starter.ts";

/** The horizon and the delay of a config for a log, in seconds. */
const DAILY = { horizon: 24 * 3600, delay: 6 * 3600 };

export const command: Command = {
  summary: "Write a commented config for a graph or a log of shares, ready to run.",
  operands: ["FILE"],
  flags: {
    out: { value: "FILE", help: `the config to write (default: ${DEFAULT_CONFIG})` },
    force: { help: "replace that file if it exists" },
    graph: {
      value: "FILE",
      help: "the network, for a log that does not say who each share came from",
    },
    ...READING_FLAGS,
    ...LOG_FLAGS,
  },
  examples: [
    "firebreak init shares.csv",
    "firebreak init edges.csv --undirected",
    "firebreak init follows.txt.gz --reverse --out study.yaml",
    "firebreak init retweets.tsv --from author --to retweeter",
  ],
  async run(args) {
    const shown = args.text("out") ?? DEFAULT_CONFIG;
    const [input, output] = [args.operands[0], shown].map(callerPath);
    if (!/\.ya?ml$/i.test(output) || output.startsWith("s3://")) {
      throw new InputError(`--out must name a .yaml file on this machine, but is "${shown}".`);
    }
    // An absolute path or an s3:// location stays as it was given.
    const pathOf = (given: string) =>
      callerPath(given) === given
        ? given
        : relative(dirname(output), callerPath(given)).replaceAll(sep, "/");
    const [bytes, options] = [await readLocation(input), readOptionsOf(args)];
    const [path, network] = [pathOf(args.operands[0]), args.text("graph")];
    const { file, graph } = await readGraphOrLog(args, bytes, options);
    const { text, size, notes } = file
      ? await startFromLog(file, path, logOptionsOf(args), network && pathOf(network))
      : startFromGraph(graph, path, options);
    await saveText(output, text, () => {
      if (args.has("force") || !existsSync(output)) return;
      throw new InputError(
        `${shown} already exists. Name another file with --out, or replace it with --force.`,
      );
    });

    for (const note of notes) console.error(note);
    console.error(`Wrote ${shown} for ${size}.`);
    console.error(`Next: firebreak run${shown === DEFAULT_CONFIG ? "" : ` ${shown}`}`);
    return 0;
  },
};

/** A config, and what to say of the file that it is for. */
interface Starter {
  readonly text: string;
  readonly size: string;
  readonly notes: readonly string[];
}

function startFromGraph(
  { graph, report }: { graph: Graph; report: ReadReport },
  path: string,
  options: ReadOptions,
): Starter {
  if (graph.heads.length === 0) {
    throw new InputError(
      `${options.name} has no arc between two users, so there is nothing to plan.`,
    );
  }
  return {
    text: starterForGraph(graph, path, options),
    size: sizeOf(graph),
    notes: [...report.flow ? [report.flow.words] : [], ...report.notes],
  };
}

async function startFromLog(
  unlabelled: LogFile,
  path: string,
  options: LogOptions,
  network?: string,
): Promise<Starter> {
  const likelyLabels = options.where ? undefined : unlabelled.likelyLabels;
  const labels = likelyLabels && guessLabels(likelyLabels);
  const file = labels?.harmful.length ? await readLogAt({ ...options, labels }) : unlabelled;
  const facts = describeLog(file), known = knownAt(file.rows, options.name);
  const first = known.harmful.time.reduce((a, b) => Math.min(a, b));
  const isLongEnough = known.now >= learnsFrom(first, DAILY);
  const notes = file === unlabelled ? unusedLabelNotes(likelyLabels, options.name) : [
    `Took ${quoteAll(labels!.harmful)} to mark harmful stories. Check log.labels.`,
    ...known.notes,
  ];
  if (!facts.hasParents && !network) {
    notes.push(
      `${options.name} has no parents, so only an account's own shares will count. To count what ` +
        "it passes on, add a parent column, or give the network with --graph FILE.",
    );
  }
  return {
    text: starterForLog({ ...facts, network, labels, isLongEnough }, path, options),
    size: `a log of ${counted(facts.shares, "share")}`,
    notes: [...file.notes, ...notes],
  };
}
