import { stripVTControlCharacters } from "node:util";
import { joined } from "../notebooks/notebook-file.mjs";
import { escapeHtml, highlight } from "./markdown.mjs";

/**
 * @param {import("../notebooks/notebook-file.mjs").Cell} cell
 * @param {(source: string) => string} renderText Turns Markdown into HTML.
 */
export function renderCell({ cell_type: type, source, outputs = [] }, renderText) {
  if (type === "markdown") return renderText(joined(source));
  if (type !== "code" || !joined(source).trim()) return "";
  const shown = outputs.map((output) => renderOutput(output, renderText)).filter(Boolean);
  const code = `<pre><code>${highlight(joined(source), "typescript")}</code></pre>`;
  return [code, ...shown.map((html) => `<div class="output">${html}</div>`)].join("\n");
}

/**
 * @param {import("../notebooks/notebook-file.mjs").Output} output
 * @param {(source: string) => string} renderText
 */
function renderOutput({ text, data = {} }, renderText) {
  if (data["text/html"]) return joined(data["text/html"]);
  const prose = data["text/markdown"] ?? data["text/latex"];
  if (prose) return renderText(joined(prose));
  const type = Object.keys(data).find((type) => type.startsWith("image/"));
  if (type) {
    const image = joined(data[type]);
    const encoded = type === "image/svg+xml" ? Buffer.from(image).toString("base64") : image;
    return `<img alt="Output of the cell above" src="${escapeHtml(`data:${type};base64,${encoded}`)}">`;
  }
  const plain = text ?? data["text/plain"];
  return plain ? `<pre>${escapeHtml(stripVTControlCharacters(joined(plain)))}</pre>` : "";
}
