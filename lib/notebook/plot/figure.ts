import { labelAsText } from "../label.js";
import { publish } from "../publish.js";
import { emitRecords } from "../record.js";
import { translated, type Drawing } from "../svg.js";
import { curvesAsCsv } from "./csv.js";
import { curvesOf, type Curve } from "./curves.js";
import { drawLegends } from "./legend.js";
import type { FigureOptions } from "./options.js";
import { drawPanel, type Panel } from "./panel.js";
import { fitScale, type Scale } from "./scale.js";

/**
 * Plots curves, writes figures/<name>.svg, .png and .csv, shows the plot, and records each series for the tests.
 * Labels take `_{sub}`, `^{super}` and `$italic$`.
 * @example figure("errors", { x: { label: "$p$" }, y: { label: "$C_⋄$" }, series: [{ label: "PBT_{2}", x, y }] });
 */
export function figure(name: string, options: FigureOptions): void {
  if (typeof name !== "string" || !/^[\p{L}\d][\p{L}\d_.-]*$/u.test(name)) {
    throw new TypeError(`"${name}" cannot name a figure's files: use letters, digits, "-", "_" and ".".`);
  }
  const curves = curvesOf(name, options);
  const panels = panelsOf(curves, options);
  const [width, height] = panels.length === 1 ? [540, 330] : [360, 310];
  const row = sideBySide(panels.map((panel) => drawPanel(panel, width, height)));
  const drawing = stacked([row, ...drawLegends(curves, row.width)]);

  const [xLabel, yLabel] = (["x", "y"] as const).map((axis) =>
    [...new Set(panels.map((panel) => panel[axis].label))].join(" / "),
  );
  const description = `${name}: ${labelAsText(yLabel)} against ${labelAsText(xLabel)}`;
  publish(name, description, drawing, curvesAsCsv(curves, xLabel, yLabel));
  emitRecords(curves.map((curve) => curve.recorded));
}

function panelsOf(curves: readonly Curve[], options: FigureOptions): Panel[] {
  const titles = [...new Set(curves.map((curve) => curve.panel))];
  if (titles.length > 1 && titles.includes("")) throw new RangeError("Give a panel to every series, or to none.");
  const unused = Object.keys(options.panels ?? {}).find((title) => !titles.includes(title));
  if (unused !== undefined) throw new RangeError(`No series is in the panel "${unused}".`);
  // Panels that share an axis share its range, so that they can be compared by eye.
  const scale = (title: string, axis: "x" | "y"): Scale => {
    const axisOf = (panel: string): FigureOptions["x"] => options.panels?.[panel]?.[axis] ?? options[axis];
    const values = curves.filter((curve) => axisOf(curve.panel) === axisOf(title)).flatMap((curve) => curve[axis]);
    return fitScale(axisOf(title), values, axis === "y");
  };
  return titles.map((title, index) => ({
    index,
    title: titles.length > 1 ? `(${String.fromCharCode(97 + index)}) ${title}` : title,
    curves: curves.filter((curve) => curve.panel === title),
    x: scale(title, "x"),
    y: scale(title, "y"),
  }));
}

function sideBySide(drawings: readonly Drawing[]): Drawing {
  let width = 0;
  const parts = drawings.map((drawing) => translated((width += drawing.width) - drawing.width, 0, drawing.body));
  return { width, height: drawings[0].height, body: parts.join("\n") };
}

function stacked(drawings: readonly Drawing[]): Drawing {
  const width = Math.max(...drawings.map((drawing) => drawing.width));
  let height = 0;
  const parts = drawings.map((drawing) => {
    const part = translated((width - drawing.width) / 2, height, drawing.body);
    height += drawing.height + 2;
    return part;
  });
  return { width, height: height + 4, body: parts.join("\n") };
}
