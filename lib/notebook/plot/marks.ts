import type * as Plot from "@observablehq/plot";
import { loadPeer } from "../peers.js";
import { labelAsSpans } from "../svg.js";
import type { Pen } from "./curves.js";

/** The part of the DOM that is used here; the library is compiled without the DOM's types. */
interface SvgNode {
  innerHTML: string;
  textContent: string;
  children: Iterable<{ localName: string; outerHTML: string }>;
  querySelectorAll(selector: string): Iterable<SvgNode>;
}

export const TICK_FONT_SIZE = 13;

export function loadPlot(): typeof Plot {
  return loadPeer<typeof Plot>("@observablehq/plot");
}

/** A curve's line through `points` and its markers at `marked`. */
export function penMarks(pen: Pen, points: number[][], marked: number[][], clip?: true): Plot.Markish[] {
  const { line, dot } = loadPlot();
  const strokeWidth = pen.dashes?.startsWith("0") ? 2.4 : 1.9;
  const symbol = pen.marker === "cross" ? "times" : pen.marker;
  return [
    pen.line ? line(points, { stroke: pen.color, strokeWidth, strokeDasharray: pen.dashes, clip }) : null,
    symbol ? dot(marked, { stroke: pen.color, strokeWidth: 1.4, symbol, r: 3.4, clip }) : null,
  ];
}

/** Runs Plot without a browser. Returns its SVG elements, and the labels that it gave to the y axis's ticks. */
export function renderPlot(options: Plot.PlotOptions): { body: string; yTickLabels: string[] } {
  const { parseHTML } = loadPeer<{ parseHTML(html: string): { document: never } }>("linkedom");
  const svg = loadPlot().plot({ ...options, document: parseHTML("<html></html>").document }) as unknown as SvgNode;
  const yTickLabels = [...svg.querySelectorAll('[aria-label="y-axis tick label"] text')].map(
    (node) => node.textContent,
  );
  for (const node of svg.querySelectorAll("text")) node.innerHTML = labelAsSpans(node.textContent, TICK_FONT_SIZE);
  const elements = [...svg.children].filter((child) => child.localName !== "style");
  return { body: elements.map((child) => child.outerHTML).join("\n"), yTickLabels };
}
