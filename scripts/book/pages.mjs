// Rendering the notebooks, and the Markdown pages and files of the project that they link to.
import { readFileSync, statSync } from "node:fs";
import { dirname, extname, isAbsolute, relative, resolve, sep } from "node:path";
import { messageOf } from "../command.mjs";
import { nameOf, readNotebook } from "../notebooks/notebook-file.mjs";
import { renderCell } from "./cells.mjs";
import { renderMarkdown } from "./markdown.mjs";

const SHOWN_BY_BROWSERS = [".svg", ".png", ".jpg", ".gif", ".pdf", ".csv", ".json"];

/** @typedef {import("./layout.mjs").Page} Page */

/**
 * Returns the pages, those of `notebooks` first, and the other files to copy, each by its name in the book.
 * Throws on a formula that does not parse and on a link to nothing.
 * @param {string} project
 * @param {string[]} notebooks
 */
export function renderPages(project, notebooks) {
  const sources = new Set(notebooks);
  /** @type {Map<string, Page>} */
  const pages = new Map();
  /** @type {Map<string, string>} */
  const attachments = new Map();
  /** @type {{from: string, path: string, id: string}[]} */
  const sectionLinks = [];

  /** @type {(from: string, address: string) => string} */
  const relink = (from, address) => {
    if (/^([a-z][a-z\d+.-]*:|\/\/)/i.test(address)) return address;
    const [target, id] = address.split("#").map(decodeURIComponent);
    const path = target ? resolve(dirname(from), target) : from;
    const inProject = relative(project, path);
    const found = !inProject.startsWith("..") && !isAbsolute(inProject) && statSync(path, { throwIfNoEntry: false });
    if (!found) throw new Error(`The link ${address} leads to no file of the project.`);
    if (found.isDirectory()) return "index.html";
    const file = fileInBook(inProject);
    if (!file.endsWith(".html")) attachments.set(file, path);
    else sources.add(path);
    if (id && path.endsWith(".ipynb")) sectionLinks.push({ from, path, id });
    return encodeURIComponent(file) + (id ? `#${encodeURIComponent(id)}` : "");
  };

  // A Set's iterator also visits the sources that links add on the way.
  for (const path of sources)
    pages.set(
      path,
      renderPage(path, relative(project, path), (to) => relink(path, to)),
    );
  for (const { from, path, id } of sectionLinks) {
    if (pages.get(path)?.headings.some((heading) => heading.id === id)) continue;
    throw new Error(`${relative(project, from)} links to the section #${id}, which ${nameOf(path)} does not have.`);
  }
  return { pages: [...pages.values()], attachments };
}

/**
 * @param {string} path
 * @param {string} inProject
 * @param {(address: string) => string} relink
 * @returns {Page}
 */
function renderPage(path, inProject, relink) {
  const isNotebook = path.endsWith(".ipynb");
  const cells = isNotebook
    ? readNotebook(path).cells
    : [{ cell_type: "markdown", source: readFileSync(path, "utf8"), metadata: {} }];
  /** @type {Page["headings"]} */
  const headings = [];
  const parts = cells.map((cell, index) => {
    try {
      return renderCell(cell, (source) => {
        const rendered = renderMarkdown(source, relink, isNotebook ? jupyterId : githubId);
        headings.push(...rendered.headings);
        return rendered.html;
      });
    } catch (error) {
      throw new Error(`${inProject}${isNotebook ? `, cell ${index + 1}` : ""}: ${messageOf(error)}`, { cause: error });
    }
  });
  return { file: fileInBook(inProject), html: parts.join("\n"), headings };
}

/** @param {string} heading */
function jupyterId(heading) {
  return heading.replaceAll(" ", "-");
}

/** @param {string} heading */
function githubId(heading) {
  return jupyterId(heading.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, ""));
}

/** @param {string} inProject */
function fileInBook(inProject) {
  const extension = extname(inProject);
  if (extension === ".ipynb") return `${nameOf(inProject)}.html`;
  const flat = inProject.replaceAll(sep, "-");
  if (extension === ".md") return `${flat}.html`;
  return SHOWN_BY_BROWSERS.includes(extension) ? flat : `${flat}.txt`;
}
