import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A project folder that lasts for one test. A cell is code, or `{ markdown }`. */
export function scratchProject({ onTestFinished }) {
  const folder = mkdtempSync(join(tmpdir(), "qprog-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "notebooks"));
  return {
    folder,
    writeNotebook(name, sources) {
      const cells = sources.map((source, index) => ({
        id: `cell-${index}`,
        metadata: {},
        ...(typeof source === "string"
          ? { cell_type: "code", source, outputs: [], execution_count: null }
          : { cell_type: "markdown", source: source.markdown }),
      }));
      const path = join(folder, "notebooks", `${name}.ipynb`);
      writeFileSync(path, JSON.stringify({ cells, metadata: {}, nbformat: 4, nbformat_minor: 5 }));
      return path;
    },
  };
}
