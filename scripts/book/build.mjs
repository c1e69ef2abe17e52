import { copyFileSync, cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { findNotebooks } from "../notebooks/notebook-file.mjs";
import { contentsPage, framed } from "./layout.mjs";
import { renderPages } from "./pages.mjs";

/**
 * Replaces the project's book/ with its notebooks as linked pages. If a page cannot be rendered, the old book stays.
 * @param {string} project
 */
export function buildBook(project) {
  const notebooks = findNotebooks(join(project, "notebooks"));
  const { pages, attachments } = renderPages(project, notebooks);
  const chapters = pages.slice(0, notebooks.length);

  const book = join(project, "book");
  rmSync(book, { recursive: true, force: true });
  copyAssets(join(book, "assets"));
  for (const [file, path] of attachments) copyFileSync(path, join(book, file));
  for (const page of [contentsPage(chapters), ...pages]) {
    const at = chapters.indexOf(page);
    writeFileSync(join(book, page.file), at < 0 ? framed(page) : framed(page, chapters[at - 1], chapters[at + 1]));
  }
}

/** @param {string} folder */
function copyAssets(folder) {
  const { resolve } = createRequire(import.meta.url);
  const katexStyles = resolve("katex/dist/katex.min.css");
  mkdirSync(folder, { recursive: true });
  copyFileSync(katexStyles, join(folder, "katex.min.css"));
  cpSync(join(dirname(katexStyles), "fonts"), join(folder, "fonts"), { recursive: true });
  copyFileSync(resolve("highlight.js/styles/github.css"), join(folder, "code.css"));
  copyFileSync(join(import.meta.dirname, "book.css"), join(folder, "book.css"));
}
