import { labelAsHtml } from "./label.js";
import { decimalsFor, numberLabel } from "./numbers.js";

const MOST_ROWS = 40;

/** Rows under their column names. A long table shows its two ends. */
export function tableAsHtml(
  columns: readonly string[],
  rows: readonly (readonly unknown[])[],
  mostDecimals: (column: string) => number | undefined = () => undefined,
): string {
  const formats = columns.map((column, at) => {
    const numbers = rows.map((row) => row[at]).filter((value) => typeof value === "number");
    const style = `style="text-align:${numbers.length ? "right" : "left"}"`;
    return { style, decimals: decimalsFor(numbers, mostDecimals(column)) };
  });
  const line = (row: readonly unknown[]): string => {
    const cells = formats.map(({ style, decimals }, at) => `<td ${style}>${labelAsHtml(cell(row[at], decimals))}</td>`);
    return `<tr>${cells.join("")}</tr>`;
  };
  const gap = `<tr><td colspan="${columns.length}" style="text-align:center">… ${rows.length} rows in all …</td></tr>`;
  const body =
    rows.length <= MOST_ROWS
      ? rows.map(line)
      : [...rows.slice(0, MOST_ROWS / 2).map(line), gap, ...rows.slice(-MOST_ROWS / 2).map(line)];
  const head = columns.map((column, at) => `<th ${formats[at].style}>${labelAsHtml(String(column))}</th>`);
  return `<table><thead><tr>${head.join("")}</tr></thead><tbody>\n${body.join("\n")}\n</tbody></table>`;
}

/** Puts a heading above a table or a matrix. */
export function withCaption(caption: string | undefined, html: string): string {
  return caption ? `<p style="margin:0.4em 0"><b>${labelAsHtml(caption)}</b></p>${html}` : html;
}

function cell(value: unknown, decimals: number): string {
  if (typeof value === "number") return numberLabel(value, decimals);
  if (typeof value === "boolean") return value ? "yes" : "no";
  return String(value ?? "");
}
