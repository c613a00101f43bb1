import { deepEqual, equal, match, ok } from "node:assert/strict";
import { suspectIdNotes } from "../../src/text/mod.ts";

const notesOn = (...ids) => suspectIdNotes(ids, "f").join("\n");

Deno.test("each spelling of a number beside its digits gets a warning that names both", () => {
  const spellings = "7e4|7E4|7e+04|7E+4|7.0E4|7.00E+04|7,00E+04|70e3|0.7e5|70000.0|70000.00|" +
    "70000,0|70000.|70,000|70.000|70 000|70\u00a0000|70'000|70,000.00|+70000|070000|70000L";
  for (const id of spellings.split("|")) {
    const notes = notesOn("69999", id, "70000");
    ok(notes.includes(`"${id}"`) && notes.includes('"70000"') && notes.includes("warning"), id);
  }
  match(notesOn("2.000", "2"), /"2.000" and "2" were read as two users/);
  match(notesOn("7e4", "70,000"), /"70,000" and "7e4"/);
});

Deno.test("ids that only look like numbers get none", () => {
  equal(
    notesOn("7e4", "7e5", "a3f", "1e10", "007", "008", "1.5", "15", "10.0.0.1", "1,2", "12"),
    "",
  );
});

Deno.test("a long id is known as rounded, however it was then written", () => {
  const id = "1290000004101017426", float = Number(id);
  const forms = [
    "1290000004101010000",
    "1290000004101020000",
    `${float}`,
    `${BigInt(float)}`,
    `${BigInt(float)}.0`,
    float.toExponential(),
    float.toExponential().replace("e+", "E"),
    "1.29000000410102e+18",
  ];
  for (const form of forms) {
    ok(
      notesOn(id, form, "1290000004102012429").includes(
        `"${form}" may have been rounded from "${id}"`,
      ),
      form,
    );
  }
  match(notesOn("1290000004101010000", "1290000004102010000", "12"), /2 ids .* rounded by/);
  match(notesOn("1.29E+18", "12"), /rounded by a spreadsheet/);
});

Deno.test("long ids that are floats by chance, or were given out in turn, get no warning", () => {
  const snowflake = (at, sequence = 0n) =>
    `${(307560000000n + BigInt(at) * 7919n << 22n) + sequence}`;
  const ids = Array.from({ length: 5000 }, (_, at) => snowflake(at));
  deepEqual(suspectIdNotes([...ids, snowflake(3, 1n), snowflake(9, 5n)], "f"), []);
  const counted = Array.from({ length: 9 }, (_, at) => `${10n ** 18n + BigInt(at)}`);
  deepEqual(suspectIdNotes([...counted, "2000000000000000000"], "f"), []);
});

Deno.test("rounded ids are found and counted among very many", () => {
  const ids = Array.from(
    { length: 50_000 },
    (_, at) => `${1290000004101012426n + BigInt(at) * 7919000000n}`,
  );
  const floats = ids.slice(-2000).map((id) => `${BigInt(Number(id))}`);
  match(suspectIdNotes([...ids, ...floats], "f").join(), /warning: 2,000 ids such as/);
});
