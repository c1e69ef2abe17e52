import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import { onTestFinished, vi } from "vitest";
import { RECORD_TYPE } from "../../scripts/notebooks/notebook-file.mjs";

/** Stands in for the kernel during one test, in an empty folder, and keeps what the helpers emit. */
export function openCell() {
  const outputs = [];
  const display = { raw: (type, content) => outputs.push({ type, content }) };
  const folder = mkdtempSync(join(tmpdir(), "qprog-"));
  const start = process.cwd();
  process.chdir(folder);
  vi.stubGlobal("__tslab__", { require: () => ({ display, newDisplay: () => display }) });
  onTestFinished(() => {
    vi.unstubAllGlobals();
    process.chdir(start);
    rmSync(folder, { recursive: true });
  });
  const contents = (type) => outputs.filter((output) => output.type === type).map((output) => output.content);
  return {
    folder,
    /** The text of the elements that match, in the last HTML shown. */
    texts: (selector) => textsIn(contents("text/html").at(-1), selector),
    html: () => contents("text/html").at(-1),
    records: () => contents(RECORD_TYPE).flatMap((content) => content.records),
    file: (name, encoding = "utf8") => readFileSync(join(folder, "figures", name), encoding),
  };
}

export function textsIn(markup, selector) {
  return [...parseHTML(`<html>${markup}</html>`).document.querySelectorAll(selector)].map((node) => node.textContent);
}
