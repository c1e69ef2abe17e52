import { expect, test } from "vitest";
import { RECORD_TYPE } from "../../scripts/notebooks/notebook-file.mjs";
import { differences, recordsOf, referenceText } from "../../scripts/notebooks/references.mjs";

const curve = { tolerance: 1e-3, source: "published", x: [0, 1], values: [0.5009, 2], independent: [0.5, null] };
const reference = JSON.parse(referenceText(new Map([["c", curve]])));
const compare = (records) => differences(new Map(Object.entries(records)), reference);

test("what is stored as independent is the independent number, not our output", () => {
  expect(reference.c).toMatchObject({ source: "published", independent: [0.5, null], own: [null, 2] });
});

test("values within the tolerance agree", () => {
  expect(compare({ c: { ...curve, values: [0.4991, 2.0009] } })).toEqual([]);
});

test.each([
  ["a missing record", {}, "did not record it"],
  ["an extra record", { c: curve, d: curve }, "has no stored value"],
  ["a drift from the independent value", { c: { ...curve, values: [0.5011, 2] } }, "is stored (published)"],
  ["a drift from our own value", { c: { ...curve, values: [0.5, 2.002] } }, "is stored (own output)"],
  ["an infinity", { c: { ...curve, values: [0.5, "Infinity"] } }, "is Infinity at x = 1"],
  ["a missing point", { c: { ...curve, values: [0.5] } }, "2 are stored"],
  ["a moved point", { c: { ...curve, x: [0, 1.0001] } }, "has x = 1.0001"],
  ["a looser tolerance", { c: { ...curve, tolerance: 1 } }, "has the tolerance 1"],
  ["a dropped source", { c: { ...curve, source: "own output" } }, "has the source"],
])("%s is reported", (_, records, message) => {
  expect(compare(records)).toEqual([expect.stringContaining(message)]);
});

test("one name cannot be recorded twice", () => {
  const output = { data: { [RECORD_TYPE]: { records: [{ name: "c", ...curve }] } } };
  expect(() => recordsOf({ cells: [{ outputs: [output, output] }] })).toThrow('recorded as "c"');
});
