import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, test } from "vitest";
import { executeNotebook } from "../../scripts/notebooks/execute.mjs";
import { findNotebooks, nameOf } from "../../scripts/notebooks/notebook-file.mjs";
import { differences, recordsOf, referencePath } from "../../scripts/notebooks/references.mjs";
import { notebooksFolder, referencesFolder } from "../../scripts/project.mjs";

const paths = findNotebooks(notebooksFolder);

test("the notebooks and the files of stored values correspond", () => {
  const stored = existsSync(referencesFolder) ? readdirSync(referencesFolder).sort() : [];
  expect(stored, "see npm run update-references").toEqual(paths.map((path) => basename(referencePath(path))));
});

for (const path of paths) {
  test.concurrent(`${nameOf(path)} gives its stored values`, { timeout: 1_800_000 }, async ({ expect }) => {
    const reference = JSON.parse(readFileSync(referencePath(path), "utf8"));
    const { notebook } = await executeNotebook(path);
    expect(differences(recordsOf(notebook), reference)).toEqual([]);
  });
}
