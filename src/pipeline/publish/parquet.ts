/** `plans.parquet`: the rows of every cell's plan in one table, for query engines. @module */
import type { PlanRow } from "../inputs/mod.ts";

/** A row of a plan's file. The last three are there if the file has their columns. */
export interface PlanLine extends PlanRow {
  readonly regained: number;
  readonly group?: string;
  readonly fromName?: string;
  readonly toName?: string;
}

/** Takes a run's plans one by one. It holds only their compressed bytes, and one group of rows. */
export interface PlansParquet {
  add(cell: string, lines: readonly PlanLine[]): void;
  finish(): Uint8Array;
}

const FORMAT_VERSION = 1;
const ROWS_PER_GROUP = 100_000;

const text = (name: string, repetition_type: "REQUIRED" | "OPTIONAL") =>
  ({ name, type: "BYTE_ARRAY", converted_type: "UTF8", repetition_type }) as const;

/** The same in every run, so that one query reads many. Ids are text, whatever they look like. */
const COLUMNS = [
  ...["pipeline", "cell", "action", "from"].map((name) => text(name, "REQUIRED")),
  text("to", "OPTIONAL"),
  { name: "regained", type: "DOUBLE", repetition_type: "REQUIRED" } as const,
  ...["group", "fromName", "toName"].map((name) => text(name, "OPTIONAL")),
];

/** Starts the table of a pipeline with this name. Equal plans give equal bytes. */
export async function plansParquet(pipeline: string): Promise<PlansParquet> {
  const { ByteWriter, ParquetWriter } = await import("hyparquet-writer");
  const bytes = new ByteWriter();
  const writer = new ParquetWriter({
    writer: bytes,
    schema: [{ name: "root", num_children: COLUMNS.length }, ...COLUMNS],
    kvMetadata: [{ key: "formatVersion", value: String(FORMAT_VERSION) }],
  });
  let rows: Record<string, unknown>[] = [];
  const flush = () => {
    const columnData = COLUMNS.map(({ name }) => ({
      name,
      data: rows.map((row) => row[name] ?? null),
    }));
    writer.write({ columnData, rowGroupSize: ROWS_PER_GROUP });
    rows = [];
  };
  return {
    add(cell, lines) {
      for (const line of lines) {
        if (rows.push({ pipeline, cell, ...line }) === ROWS_PER_GROUP) flush();
      }
    },
    finish() {
      flush();
      writer.finish();
      return new Uint8Array(bytes.getBuffer());
    },
  };
}
