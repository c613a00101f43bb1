import { parquetWriteBuffer } from "hyparquet-writer";
import { createWriteStream } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { inChunks } from "../src/common/mod.ts";
import { randomBelow, readGraph, type ReadOptions, seededRandom } from "../src/graph/mod.ts";
import { agree, printTable, runApart, runPeer, serve, type Suite, times } from "./harness.ts";

const USERS = 1_000_000;
/** Coprime to USERS, so that multiplying by it shuffles the arcs' numbers without a repeat. */
const STRIDE = 7_654_321;

interface Case {
  readonly about: string;
  readonly arcs: number;
  readonly options: ReadOptions;
  readonly top?: string;
  readonly bottom?: string;
  /** Whether igraph reads it too. */
  readonly peer?: boolean;
  /** A user's id, if the same arcs are also to be read from Parquet. */
  readonly cell?: (user: number) => bigint | string;
  row(from: number, to: number): string;
}

interface Counts {
  readonly users: number;
  readonly arcs: number;
}

const longId = (user: number) => `725300176525${String(user).padStart(6, "0")}`;

const CASES: readonly Case[] = [{
  about: "spaces, short numbers",
  arcs: 10_000_000,
  options: { name: "edges.txt" },
  peer: true,
  cell: BigInt,
  row: (from, to) => `${from} ${to}`,
}, {
  about: "the same, gzipped and undirected",
  arcs: 10_000_000,
  options: { name: "edges.txt.gz", directed: false },
  row: (from, to) => `${from} ${to}`,
}, {
  about: "CSV, 18-digit ids, a probability",
  arcs: 10_000_000,
  options: { name: "edges.csv", columns: ["p"] },
  top: "source,target,p",
  row: (from, to) => `${longId(from)},${longId(to)},0.${(from + to) % 1000}`,
}, {
  about: "CSV, 18-digit ids",
  arcs: 10_000_000,
  options: { name: "long.csv" },
  top: "source,target",
  cell: (user) => BigInt(longId(user)),
  row: (from, to) => `${longId(from)},${longId(to)}`,
}, {
  about: "CSV, names",
  arcs: 10_000_000,
  options: { name: "names.csv" },
  top: "source,target",
  cell: (user) => `user_${user}`,
  row: (from, to) => `user_${from},user_${to}`,
}, {
  about: "GraphML",
  arcs: 1_000_000,
  options: { name: "edges.graphml" },
  top: '<graphml><graph edgedefault="directed">',
  bottom: "</graph></graphml>",
  row: (from, to) => `<edge source="n${from}" target="n${to}"/>`,
}, {
  about: "JSON, a link a line",
  arcs: 1_000_000,
  options: { name: "edges.json" },
  row: (from, to) => `{"source": ${from}, "target": ${to}}`,
}];

export const suite: Suite = {
  about: "Reading a million users and up to 10 million arcs in random order, each file in a " +
    "process of its own.",
  async run() {
    const folder = await Deno.makeTempDir({ prefix: "firebreak-reading-" });
    try {
      const rows = [];
      for (const one of CASES) rows.push(...await time(one, join(folder, one.options.name)));
      printTable("Reading", rows);
    } finally {
      await Deno.remove(folder, { recursive: true });
    }
  },
};

async function time(one: Case, path: string) {
  const [text, file] = [inChunks(lines(one)), createWriteStream(path)];
  if (path.endsWith(".gz")) await pipeline(text, createGzip({ level: 1 }), file);
  else await pipeline(text, file);
  const read = async () => ({
    ...await runApart<Counts>(import.meta.url, { path, options: one.options }),
    megabytes: (await Deno.stat(path)).size / 2 ** 20,
  });
  const ours = await read();
  const runs = [{ ...ours, reader: "Firebreak" }];
  if (one.peer) {
    runs.push({ ...ours, ...await runPeer<Counts>("read_edges.py", { path }), reader: "igraph" });
  }
  if (one.cell) {
    await Deno.writeFile(path, parquetOf(one.arcs, one.cell));
    runs.push({ ...await read(), reader: "Firebreak, from Parquet" });
  }
  await Deno.remove(path);
  return runs.map((run, place) => {
    agree("Users", run.value.users, USERS);
    agree("Arcs", run.value.arcs, one.arcs * (one.options.directed === false ? 2 : 1));
    return {
      "file": one.about,
      "reader": run.reader,
      "MiB": run.megabytes,
      "arcs": run.value.arcs,
      "seconds": run.wallSeconds,
      "CPU seconds": run.cpuSeconds,
      "peak MiB": run.peakMb,
      "CPU, over the first": place === 0 ? "" : times(run.cpuSeconds / ours.cpuSeconds),
    };
  });
}

/** A user's k-th arc jumps ahead within a band of its own, so no arc repeats, even reversed. */
function* pairs(arcs: number): Generator<[number, number]> {
  const random = seededRandom(1);
  const band = Math.floor((USERS / 2 - 1) / (arcs / USERS));
  for (let line = 0; line < arcs; line++) {
    const arc = line * STRIDE % arcs, from = arc % USERS;
    const jump = 1 + Math.floor(arc / USERS) * band + randomBelow(random, band);
    yield [from, (from + jump) % USERS];
  }
}

function* lines({ arcs, top, bottom, row }: Case): Generator<string> {
  if (top) yield top;
  for (const [from, to] of pairs(arcs)) yield row(from, to);
  if (bottom) yield bottom;
}

/** Snappy, nullable columns and a million rows a group, as pandas writes it. */
function parquetOf(arcs: number, cell: NonNullable<Case["cell"]>): Uint8Array {
  const ids = Array.from({ length: USERS }, (_, user) => cell(user));
  const columnData = ["source", "target"].map((name, end) => ({
    name,
    data: Array.from(pairs(arcs), (pair) => ids[pair[end]]),
    encoding: "PLAIN" as const,
  }));
  return new Uint8Array(parquetWriteBuffer({ columnData, rowGroupSize: 2 ** 20 }));
}

if (import.meta.main) {
  await serve(({ path, options }: { path: string; options: ReadOptions }) => async () => {
    const { graph } = await readGraph(await Deno.readFile(path), options);
    return { users: graph.users.length, arcs: graph.heads.length };
  });
}
