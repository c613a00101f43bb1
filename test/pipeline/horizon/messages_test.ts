import assert from "node:assert/strict";
import { InputError } from "../../../src/common/mod.ts";
import { KEYS, needRecord } from "../../../src/pipeline/mod.ts";
import { MemoryStore } from "../../../src/store/mod.ts";
import { DAY, HOUR, iso, LABELS, START, withoutParents } from "../../log/forecast/support.ts";
import { PERIOD, ROWS, runRows } from "./support.ts";

const labelled = (labels) => ({ log: { path: "log.csv", labels: { ...LABELS, ...labels } } });

/** A run's cell, and all its notes. */
async function notesOn(rows, config) {
  const store = new MemoryStore();
  const { cell, step } = await runRows(rows, config, { store });
  const { notes } = await needRecord(store, KEYS.manifest(step.run));
  return { cell, notes: [...notes, ...cell.notes].join("\n") };
}

Deno.test("bad input for a horizon is refused, with the cause and the fix", async () => {
  const torn = [...ROWS, { ...ROWS.find(({ label }) => label === "true"), label: "false" }];
  for (
    const [config, message, rows = ROWS] of [
      [{ horizon: 24 }, /yaml:\d+: horizon must be .*such as 90m, 6h or 7d, but is 24/],
      [{ horizon: "1w" }, /horizon must be .*7d, but is "1w"/],
      [{ horizon: "0h" }, /horizon must be 1m or more/],
      [{ delay: "-6h" }, /delay must be 0, or .*6h.*"-6h"/],
      [{ lookback: "week" }, /lookback must be all, or .*7d.*"week"/],
      [{ asOf: "soon" }, /asOf .*2\d\d\d-\d\d-\d\d/],
      [{ collateralWeight: -1 }, /collateralWeight must be .*0.*-1/],
      [labelled({ harmful: ["fake"] }), /no row has "fake" as its label.*"false".*log\.labels/],
      [labelled({ benign: ["true", "real"] }), /no row has "real".*"satire".*log\.labels/],
      [labelled({ benign: ["FALSE"] }), /"false" as both harmful and benign\. Keep it in one/],
      [labelled({ column: "verdict" }), /"verdict".*"label"/],
      [{}, /story "s\d+" has both a harmful and a benign label\. Give/, torn],
      [
        { asOf: "2023-06-01", backtest: false },
        /asOf is 2023-06-01.*starts at 2024-01-01.*later time/,
      ],
      [{ asOf: iso(PERIOD.from + DAY) }, /backtest goes past asOf.*End it earlier/],
      [{ horizon: "30d" }, /too little history for a horizon of 30d.*Shorten horizon/],
      [
        { backtest: { from: "2024-01-03" } },
        /too little history.*earliest plan is at .*Start it later/,
      ],
      [{ backtest: { from: "2024-01-09", to: "2024-01-08" } }, /from must be before backtest\.to/],
      [
        { backtest: { from: "2024-01-09", to: "2024-01-09T00:01Z" } },
        /no harmful share between.*longer/,
      ],
      [{ edgeBudget: 2 }, /edgeBudget does not go with horizon.*Use accountBudget/],
      [{ method: "degree" }, /method does not go with horizon.*Use one of saa, .*reshares/],
      [{ objective: "robust" }, /objective does not go with horizon.*Remove it/],
      [{ horizon: undefined, collateralWeight: 1 }, /collateralWeight needs a horizon\. Add/],
    ]
  ) await assert.rejects(runRows(rows, config), { constructor: InputError, message });
});

Deno.test("the earliest plan that the error names can be made, and none before it", async () => {
  const at = (time) => runRows(ROWS, { asOf: iso(time), backtest: false });
  const { message } = await at(START + 2 * DAY).catch((error) => error);
  const earliest = Date.parse(/earliest plan is at (\S+)\./.exec(message)[1]) / 1000;
  assert.equal((await at(earliest)).cell.accountCost, 3);
  await assert.rejects(at(earliest - 1), /too little history/);
});

Deno.test("a note says what a figure leaves out, and only where it does", async () => {
  const plain = await notesOn(ROWS);
  assert.match(plain.notes, /left out 10 stories with another label/);
  const later = iso(START + 30 * DAY), bare = withoutParents(ROWS);
  for (
    const [config, note, rows = ROWS] of [
      [{ delay: undefined }, /With no delay, every story was taken as known.*6h/],
      [{}, /no parents and no network, so only an account's own shares count/, bare],
      [{ accountAction: "throttle" }, /throttle stops only reshares.*suspend/, bare],
      [{}, /in 1 story, only later rows have the label.*delay to 31h or more/, [
        { ...ROWS[0], label: "", time: ROWS[0].time - 30 * HOUR },
        ...ROWS,
      ]],
      [{ accountBudget: 0 }, /plan is empty\. Set accountBudget\./],
      [{ log: { path: "log.csv" } }, /warning: the column "label" holds "false", "satire", "true"/],
      [
        { ...labelled({ benign: undefined }), collateralWeight: 2 },
        /collateralWeight has no effect/,
      ],
      [{ asOf: later }, /asOf is 2024-01-31, but log.csv ends at 2024-01-14/],
      [{ backtest: { from: iso(PERIOD.from), to: later } }, /backtest.to is 2024-01-31, but/],
    ]
  ) {
    assert.match((await notesOn(rows, config)).notes, note);
    assert.doesNotMatch(plain.notes, note);
  }
  const where = { log: { path: "log.csv", where: { label: "false" } } };
  assert.doesNotMatch((await notesOn(ROWS, where)).notes, /warning/);
});

Deno.test("a backtest ends with the log, however much later asOf is", async () => {
  const backtest = { from: iso(PERIOD.from) };
  const { cell } = await runRows(ROWS, { backtest });
  assert.equal(cell.backtest.windows, 6);
  const later = await runRows(ROWS, { backtest, asOf: iso(START + 60 * DAY) });
  assert.deepEqual(later.cell.backtest, cell.backtest);
});

Deno.test("labels may be booleans or numbers, in any case, with spaces", async () => {
  const { cell: expected } = await runRows(ROWS);
  for (
    const [written, harmful, benign] of [
      [
        { false: ["false"], unverified: ["unverified"], true: ["true"] },
        [false, "unverified"],
        true,
      ],
      [{ false: ["False", "FALSE"], unverified: ["false"], true: ["True"] }, false, ["TRUE"]],
      [{ false: ["1"], unverified: ["2"], true: ["0"] }, [1, 2], [0]],
      [{ false: ["1.0"], unverified: ["2.0"], true: ["0.0"] }, [1, 2], [0]],
      [{ false: [" false", "false "], unverified: ["Pants on Fire"], true: [" true "] }, [
        false,
        "pants on fire",
      ], [true]],
    ]
  ) {
    const rows = ROWS.map((row, at) => {
      const spellings = written[row.label] ?? [""];
      return { ...row, label: spellings[at % spellings.length] };
    });
    const { cell } = await runRows(rows, labelled({ harmful, benign }));
    assert.deepEqual(cell, expected);
  }
});
