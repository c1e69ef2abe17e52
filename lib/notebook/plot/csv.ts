import { csvFormatRows } from "d3-dsv";
import { labelAsText } from "../label.js";
import type { Curve } from "./curves.js";

/** One row a point, in full precision. The panel and style columns appear only where they are used. */
export function curvesAsCsv(curves: readonly Curve[], xLabel: string, yLabel: string): string {
  const headings = { panel: "panel", label: "series", styleName: "style" };
  const fields = (["panel", "label", "styleName"] as const).filter((field) => curves.some((curve) => curve[field]));
  const header = [...fields.map((field) => headings[field]), xLabel, yLabel].map(textCell);
  const rows = curves.flatMap((curve) => {
    const names = fields.map((field) => textCell(curve[field]));
    return curve.x.map((x, i) => [...names, String(x), String(curve.y[i])]);
  });
  return `${csvFormatRows([header, ...rows])}\n`;
}

/** A leading apostrophe stops a spreadsheet from running the text as a formula. */
function textCell(label: string): string {
  return labelAsText(label).replace(/^(?=\s*[=+\-@]|[\t\r])/, "'");
}
