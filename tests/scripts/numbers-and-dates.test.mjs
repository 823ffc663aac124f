// @ts-check
import assert from "node:assert/strict";
import test from "node:test";
import { fromPython, openTab } from "./tab.mjs";

const { como } = await openTab();

test("a typed number is read or refused as the same text in a file is", () => {
  assert.ok(fromPython.numbers.length > 30);
  for (const [quantity, text, expected] of fromPython.numbers) {
    const kept = typeof expected === "string" ? { typed: text, ...quantity } : expected;
    assert.deepEqual(como.parseNumber(text, quantity), kept, text);
  }
});

test("a word for a missing report is a gap", () => {
  const { known, typed } = fromPython.gaps;
  for (const text of typed) assert.equal(como.parseNumber(text, undefined, known), null, text);
});

test("a number that is shown for editing reads back as itself, with either decimal mark", () => {
  for (const mark of [",", "."]) {
    como.setup.decimalMark = mark;
    for (const [quantity] of fromPython.numbers) {
      for (const value of [0, 1.125, 12.345, 1500, 0.001, 1e-7, -2.5, 123456.789]) {
        assert.equal(como.parseNumber(como.numberText(value, quantity), quantity), value);
      }
    }
  }
});

test("a date is read only if it can mean one day", () => {
  for (const text of ["3 Mar 2020", "3rd March 2020", "2020-03-03", "03/03/2020", "٢٠٢٠-٠٣-٠٣"]) {
    assert.equal(como.parseDate(text), "2020-03-03", text);
  }
  assert.equal(como.parseDate("13/01/2020"), "2020-01-13");
  for (const text of ["03/01/2020", "30 Feb 2020", "3 Ma 2020", "3 Mar 20", "soon"]) assert.equal(como.parseDate(text), undefined, text);
  assert.equal(como.parseDate(" "), null);
});

test("a moved row shortens its neighbour, but never covers it", () => {
  const row = (start, end) => ({ intervention: "masks", start: `2020-03-${start}`, end: `2020-03-${end}`, ages: [] });
  const rows = [row("01", "10"), row("11", "20")];
  assert.deepEqual(como.withRowMoved(rows, 0, "end", 3), [row("01", "13"), row("14", "20")]);
  assert.deepEqual(como.withRowMoved(rows, 0, "both", 99), [row("10", "19"), row("20", "20")]);
  assert.deepEqual(como.withRowMoved(rows, 1, "start", 99), [row("01", "10"), row("20", "20")]);
});

test("a stretch that is split off a blank or refused transmission does not turn it into a number", async () => {
  const tab = await openTab();
  tab.load("future");
  for (const [transmission, expected] of [[1.5, 3], [null, null], Array(2).fill(como.parseNumber("1.2x"))]) {
    tab.como.set({ "project.stretches": [{ start: "2020-03-01", transmission }] });
    const [, added] = tab.como.coming.scaledFrom("2020-06-01", 2)["project.stretches"];
    assert.deepEqual(added, { start: "2020-06-01", transmission: expected });
  }
});
