import type { Store } from "../../store/mod.ts";
import { slugOf } from "../config/mod.ts";
import { KEYS } from "../records/mod.ts";
import type { Notice, Running, RunRecord } from "../rounds/mod.ts";
import { type Changes, describeChanges } from "./changes.ts";

/** How a run ended. */
export interface Ending extends Pick<RunRecord, "state" | "message"> {
  /** Its results, in a sentence or two. */
  readonly headline: string;
  readonly changes?: Changes;
}

/** What a run on AWS says as it ends, if its config asks for that. */
export function noticeOf(
  { location }: Store,
  { run, engine, manifest: { config } }: Running,
  { state, message, headline, changes }: Ending,
): Notice | undefined {
  if (engine !== "aws" || !config.notify) return undefined;
  // SNS takes a subject of ASCII only, under 100 characters.
  const pipeline = slugOf(config.name);
  const paragraphs = [
    headline,
    message,
    changes && `Since ${changes.before.run}: ${describeChanges(changes)}`,
    `The report: ${location}/${KEYS.outputs(run)}report.html\n` +
    `To fetch it: firebreak report ${run} --store ${location}`,
  ];
  return {
    pipeline,
    subject: `Firebreak: ${pipeline} ${state === "done" ? "is done" : state}`,
    message: paragraphs.filter(Boolean).join("\n\n"),
  };
}
