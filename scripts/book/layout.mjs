// The frame around every page, and the contents page.
import { escapeHtml } from "./markdown.mjs";

const BOOK_TITLE = "Convex optimization of programmable quantum computers";

/** @typedef {{file: string, html: string, headings: {id: string, html: string}[]}} Page */

/**
 * @param {Page} page
 * @param {Page} [previous]
 * @param {Page} [next]
 */
export function framed(page, previous, next) {
  const links = [
    previous ? link(previous, `← ${titleOf(previous)}`, "prev") : "<span></span>",
    '<a href="index.html">Contents</a>',
    next ? link(next, `${titleOf(next)} →`, "next") : "<span></span>",
  ];
  const navigation = page.file === "index.html" ? "" : `<nav>${links.join("")}</nav>`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${titleOf(page).replace(/<math.*?<\/math>|<[^>]*>/gs, "")}</title>
<link rel="stylesheet" href="assets/katex.min.css">
<link rel="stylesheet" href="assets/code.css">
<link rel="stylesheet" href="assets/book.css">
${navigation}
<main>
${page.html}
</main>
${navigation}
</html>
`;
}

/**
 * @param {Page[]} chapters
 * @returns {Page}
 */
export function contentsPage(chapters) {
  const entries = chapters.map((chapter) => {
    const sections = chapter.headings.slice(1).map(({ id, html }) => link(chapter, html, undefined, id));
    return `<li><b>${link(chapter, titleOf(chapter))}</b><br><small>${sections.join(" · ")}</small></li>`;
  });
  const html = `<h1>${BOOK_TITLE}</h1>
<p>The notebooks of qprog: a companion to the paper by Banchi, Pereira, Lloyd and Pirandola,
npj Quantum Information 6, 42 (2020).</p>
<ul class="contents">\n${entries.join("\n")}\n</ul>`;
  return { file: "index.html", html, headings: [{ id: "", html: BOOK_TITLE }] };
}

/** @param {Page} page */
function titleOf(page) {
  return page.headings[0]?.html ?? escapeHtml(page.file.replace(/\.html$/, ""));
}

/**
 * @param {Page} page
 * @param {string} html
 * @param {string} [relation]
 * @param {string} [id]
 */
function link(page, html, relation, id) {
  const address = encodeURIComponent(page.file) + (id ? `#${encodeURIComponent(id)}` : "");
  return `<a href="${address}"${relation ? ` rel="${relation}"` : ""}>${html}</a>`;
}
