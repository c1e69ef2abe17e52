import { expect, test } from "vitest";
import { labelAsHtml, labelAsText } from "../../lib/notebook/label.js";

test.each([
  ["PBT_{20}", "PBT<sub>20</sub>", "PBT_20"],
  ["PQC_{$N$}", "PQC<sub><i>N</i></sub>", "PQC_N"],
  ["$k^{-2}$ and $C_1$", "<i>k</i><sup>−2</sup> and <i>C</i><sub>1</sub>", "k^−2 and C_1"],
  ["$sin θ$", "sin <i>θ</i>", "sin θ"],
  ["my_file costs $5 or $6", "my_file costs $5 or $6", "my_file costs $5 or $6"],
  ["<b>&", "&#60;b&#62;&#38;", "<b>&"],
])("the label %s is read as written", (label, html, text) => {
  expect([labelAsHtml(label), labelAsText(label)]).toEqual([html, text]);
});

test("a TeX command is refused, not printed raw", () => {
  expect(() => labelAsHtml("$C_\\diamond$")).toThrow("write \\diamond as a character");
});
