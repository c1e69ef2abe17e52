import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { buildBook } from "../../scripts/book/build.mjs";
import { renderMarkdown } from "../../scripts/book/markdown.mjs";
import { scratchProject } from "./project.js";

test("the pages link to each other, and to nothing outside the book", (context) => {
  const { folder, writeNotebook } = scratchProject(context);
  writeFileSync(join(folder, "notes.md"), "# Notes\n## A point");
  writeNotebook("00-a", [{ markdown: "# A\n[on](01-b.ipynb#The-end) [note](../notes.md#a-point)" }, "1 < 2"]);
  writeNotebook("01-b", [{ markdown: "# B\n## The end" }]);
  buildBook(folder);
  const { document } = parseHTML(readFileSync(join(folder, "book", "00-a.html"), "utf8"));
  const addresses = (selector) => [...document.querySelectorAll(selector)].map((node) => node.getAttribute("href"));
  expect(addresses("main a")).toEqual(["01-b.html#The-end", "notes.md.html#a-point"]);
  expect(addresses("[rel=next]")).toEqual(["01-b.html", "01-b.html"]);
  expect(addresses("[href]").filter((address) => !existsSync(join(folder, "book", address.split("#")[0])))).toEqual([]);
  expect(document.querySelector("code").textContent).toBe("1 < 2");
});

test.for([
  ["$\\frac{1}$", "The formula \\frac{1} does not parse"],
  ["[x](02-c.ipynb)", "leads to no file"],
  ["[x](#Nowhere)", "links to the section #Nowhere"],
])("%s fails the build and leaves the old book", ([markdown, message], context) => {
  const { folder, writeNotebook } = scratchProject(context);
  writeNotebook("00-a", [{ markdown: "old" }]);
  buildBook(folder);
  writeNotebook("00-a", [{ markdown }]);
  expect(() => buildBook(folder)).toThrow(message);
  expect(readFileSync(join(folder, "book", "00-a.html"), "utf8")).toContain("<p>old</p>");
});

test.each([
  ["PBT$_N$ and $a*b*c$", ["_N", "a*b*c"]],
  ["| x |\n| - |\n| $|0\\rangle$ |", ["|0\\rangle"]],
  ["$$\na\n+ b\n$$", ["\na\n+ b\n"]],
  ["`$a$` costs \\$1 or \\$2\n```\n$b$\n```", []],
])("mathematics is found in %j", (source, formulas) => {
  const { document } = parseHTML(`<html>${renderMarkdown(source, String, String).html}</html>`);
  expect([...document.querySelectorAll("annotation")].map((node) => node.textContent)).toEqual(formulas);
});
