import { InputError } from "../common/mod.ts";
import { prune, type Pruned } from "../pipeline/mod.ts";
import { counted, formatJson } from "../text/mod.ts";
import { formatColumns } from "./columns.ts";
import type { Command } from "./command.ts";
import { openPlace, PLACE_FLAGS } from "./place.ts";

export const command: Command = {
  summary: "Remove old work from a store. Outputs stay, and so does what a run under way needs.",
  operands: [],
  flags: {
    "keep-days": { value: "N", help: "keep what is younger than this; required, and may be 0" },
    "outputs": { help: "remove old runs altogether, with their outputs" },
    "dry-run": { help: "only count what would go" },
    ...PLACE_FLAGS,
    "json": { help: "print JSON" },
  },
  examples: [
    "firebreak prune --keep-days 30",
    "firebreak prune --keep-days 365 --outputs --dry-run --stack Firebreak",
  ],
  async run(args) {
    const days = args.text("keep-days");
    if (!/^\d+(\.\d+)?$/.test(days ?? "")) {
      const given = days === undefined ? "is missing" : `is "${days}"`;
      throw new InputError(`--keep-days must be a number of days, such as 30 or 0, but ${given}.`);
    }
    const { store, stack } = await openPlace(args);
    const [outputs, dryRun] = [args.has("outputs"), args.has("dry-run")];
    const options = { keepDays: Number(days), outputs, dryRun, confirm: stack?.confirm };
    const pruned = await prune(store, options);
    console.log(
      args.has("json")
        ? formatJson({ formatVersion: 1, dryRun, ...pruned })
        : describe(pruned, dryRun, store.location),
    );
    return 0;
  },
};

function describe({ removed, running, spared }: Pruned, dryRun: boolean, location: string): string {
  const rows = Object.entries(removed).map(([folder, { objects, bytes }]) => [
    `${folder}/`,
    counted(objects, "object"),
    `${(bytes / 1e6).toFixed(bytes < 1e6 ? 3 : 1)} MB`,
  ]);
  const table = formatColumns(rows, (column) => column > 0);
  return [
    rows.length === 0
      ? `There is nothing to remove from ${location}.`
      : `${dryRun ? "Would remove" : "Removed"} from ${location}:\n${table}`,
    spared > 0 &&
    `Kept ${counted(spared, "old object")} for what is under way: ${running.join(", ")}.`,
  ].filter(Boolean).join("\n");
}
