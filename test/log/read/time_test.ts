import assert from "node:assert/strict";
import * as fc from "fast-check";
import { formatTime, parseTime } from "../../../src/log/mod.ts";

Deno.test("one moment, as different tools write it", () => {
  for (
    const text of [
      "1539202764",
      "1539202764.0",
      "1.539202764E9",
      "1539202764000",
      "1539202764000000",
      "1539202764000000000",
      "2018-10-10T20:19:24Z",
      "2018-10-10T20:19:24.000Z",
      "2018-10-10 20:19:24",
      "2018-10-10 20:19:24 UTC",
      "2018/10/10 20:19:24",
      "2018-10-10 22:19:24+02",
      "2018-10-11T01:49:24+05:30",
      "2018-10-10T15:19:24-0500",
      "Wed Oct 10 20:19:24 +0000 2018",
      "Wed, 10 Oct 2018 16:19:24 -0400",
      "Wed Oct 10 13:19:24 PDT 2018",
      "Wed Oct 10 2018 22:19:24 GMT+0200 (Central European Summer Time)",
      "10/Oct/2018:20:19:24 +0000",
      "October 10th, 2018 at 4:19:24\u202fPM ET",
      "10. Oktober 2018 22:19:24 MESZ",
      "10-Oct-18 20:19:24",
      "10-OCT-18 08.19.24 PM",
      "2018-10-10 22:19:24 +0200 CEST",
      "2018-10-10 23:19:24 UTC+3",
      "2018-10-10 22:19:24 Europe/Berlin",
      "2018-10-10T22:19:24+02:00[Europe/Paris]",
      "2018.10.10 20:19:24",
      "2018年10月11日 05:19:24 JST",
      "20181010T201924Z",
      "20181010201924",
      "20181010201924000",
    ]
  ) assert.equal(parseTime(text), 1539202764, text);
});

Deno.test("a date that could be read two ways, or is none, gets a message", () => {
  for (const text of ["01/02/2015", "1.2.15 10:00", "13-02-2015"]) {
    assert.match(parseTime(text), /ambiguous.*2015-07-01/);
  }
  for (const text of ["2015-02-30", "2015-13-01", "2015-01-01 10:61"]) {
    assert.match(parseTime(text), /not in the calendar/);
  }
  for (const text of ["", "yesterday", "1e400", "10:30", "March 2024", "3 days ago"]) {
    assert.match(parseTime(text), /not a time/);
  }
});

Deno.test("a formatted time reads back", () => {
  fc.assert(fc.property(fc.integer(), (time) => parseTime(formatTime(time)) === time), { seed: 1 });
  assert.equal(formatTime(1435708800), "2015-07-01");
});
