import type { Changes, Published, Usage } from "../pipeline/mod.ts";

/** All that a report is made from. */
export interface ReportInput extends Published {
  readonly usage: Usage;
  /** The config's YAML text, to show. */
  readonly config: string;
  /** What was assumed or dropped as the inputs were read. */
  readonly notes?: readonly string[];
  /** If an earlier run had the same name. */
  readonly changes?: Changes;
}
