import { mkdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { escapeText } from "./label.js";
import { showHtml } from "./output.js";
import { renderPng, svgDocument, type Drawing } from "./svg.js";

/** Writes a drawing to figures/ as SVG and PNG, with its CSV if it has one, and shows it in the cell. */
export function publish(name: string, description: string, drawing: Drawing, csv?: string): void {
  const svg = svgDocument(drawing, description);
  const files = { svg, png: renderPng(svg), csv };
  const folder = resolve(basename(process.cwd()) === "notebooks" ? ".." : ".", "figures");
  mkdirSync(folder, { recursive: true });
  for (const [extension, content] of Object.entries(files)) {
    if (content !== undefined) writeFileAtomic.sync(join(folder, `${name}.${extension}`), content);
  }
  // JupyterLab hides a plain SVG output until the notebook is trusted, but shows an image in HTML.
  const source = `data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}`;
  showHtml(
    `<img alt="${escapeText(description)}" style="max-width:100%" src="${source}">`,
    () => `Wrote ${join(folder, name)}.svg`,
  );
}
