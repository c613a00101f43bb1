import { InputError } from "../common/mod.ts";
import { completeJobs, inProcess } from "../engine/local/mod.ts";
import {
  buildProblem,
  expandGrid,
  finish,
  instanceOf,
  LIMITS,
  loadConfig,
  OBJECTIVES,
  ownWorldOnly,
  pickCell,
  prepare,
  trialSample,
  withFit,
} from "../pipeline/mod.ts";
import { literalModel, toLp, toMps } from "../solve/mod.ts";
import { MemoryStore } from "../store/mod.ts";
import { counted } from "../text/mod.ts";
import { callerPath, type Command, countFlag } from "./command.ts";
import { CELL_FLAG } from "./local.ts";
import { writeStdout } from "./stdout.ts";

const WRITERS = new Map([["lp", toLp], ["mps", toMps]]);

export const command: Command = {
  summary: "Print one trial of one cell as the paper's model (5) or (6), for another solver.",
  operands: ["CONFIG"],
  flags: {
    format: { value: "lp|mps", help: "the file format (default: lp)" },
    cell: { ...CELL_FLAG, help: `${CELL_FLAG.help} (default: 1)` },
    trial: { value: "N", help: "the trial whose scenarios are used (default: 1)" },
  },
  examples: [
    "firebreak export pipeline.yaml --format lp > trial.lp",
    "firebreak export study.yaml --cell 15 --trial 2 --format mps > trial.mps",
  ],
  async run(args) {
    const format = args.text("format") ?? "lp";
    const write = WRITERS.get(format.toLowerCase());
    if (!write) throw new InputError(`--format must be lp or mps, but is "${format}".`);
    const trial = countFlag(args, "trial", LIMITS.trials) ?? 1;
    const whole = await loadConfig(callerPath(args.operands[0]));
    const store = new MemoryStore();
    const picked = pickCell(whole, args.text("cell") ?? "1");
    if (OBJECTIVES[picked.config.objective].needsWorlds) {
      console.error("This cell is robust, and the model is that of its own world alone.");
    }
    if (picked.config.horizon) {
      throw new InputError("A cell with a horizon has no trials to export. Remove horizon.");
    }
    if (expandGrid(picked.config)[0].tail) {
      throw new InputError(
        "export writes the paper's model of the mean, and this cell plans for its worst scenarios. " +
          "Use objective: expected.",
      );
    }
    const request = ownWorldOnly(picked);
    const manifest = await prepare(request, store);
    const { config, notes } = manifest, driver = { store, invoker: inProcess(store, 0) };
    const fitting = withFit(config, manifest.cells[0]);
    const cell = await finish(fitting, (jobs) => completeJobs(driver, jobs));
    const { graph, partition, model } = await buildProblem(store, cell.problem);
    const sample = trialSample(config, cell, trial - 1);

    for (const note of notes) console.error(note);
    const others = expandGrid(whole.config).length > 1 ? " Pick another with --cell." : "";
    console.error(`Trial ${trial} of ${cell.id}, ${counted(sample.count, "scenario")}.${others}`);
    const literal = literalModel(instanceOf(model, cell.parameters), sample);
    await writeStdout(write(literal, { labels: partition?.labels ?? graph.users }));
    return 0;
  },
};
