import type { DataFrame } from "danfojs-node";
import { contentsOf, dataFrame, isDataFrame, type Rows } from "./data-frame.js";
import { labelAsText } from "./label.js";
import { showHtml } from "./output.js";
import { checkedRecord, emitRecords, type Comparison, type Value } from "./record.js";
import { tableAsHtml, withCaption } from "./table-html.js";

export interface TableOptions {
  /** The most decimals shown. Default 6. Values are recorded in full. */
  readonly decimals?: number;
  /** The tolerance of every column that has none of its own. Default 1e-6. */
  readonly tolerance?: number;
  /** By column name: its decimals, tolerance and independent values. */
  readonly columns?: { readonly [column: string]: Comparison & { readonly decimals?: number } };
}

/**
 * Shows rows, or a danfojs DataFrame, under a caption, and records each column for the notebook tests.
 * @example table("Teleportation", rows, { columns: { error: { expected: (p) => p, source: "closed form" } } });
 */
export function table(caption: string, data: Rows | DataFrame, options: TableOptions = {}): void {
  if (typeof caption !== "string" || !caption) throw new TypeError("A table needs a caption, as the first argument.");
  const frame = isDataFrame(data) ? data : dataFrame(data);
  const { columns, rows } = contentsOf(frame);
  const unknown = Object.keys(options.columns ?? {}).find((column) => !columns.includes(column));
  if (unknown !== undefined) {
    throw new RangeError(`The table "${caption}" has no column "${unknown}". It has: ${columns.join(", ")}.`);
  }
  const first = rows.map((row) => row[0]);
  const records = columns.map((column, at) => {
    const { expected, tolerance = options.tolerance, source } = options.columns?.[column] ?? {};
    const listed = typeof expected === "function" ? first.map((x, index) => expected(x as number, index)) : expected;
    const values = rows.map((row) => (row[at] ?? "") as Value);
    const name = `${labelAsText(caption)}: ${labelAsText(String(column))}`;
    return checkedRecord(name, values, { expected: listed, tolerance, source });
  });
  const html = tableAsHtml(columns, rows, (column) => options.columns?.[column]?.decimals ?? options.decimals);
  showHtml(withCaption(caption, html), () => `${labelAsText(caption)}\n${frame}`);
  emitRecords(records);
}
