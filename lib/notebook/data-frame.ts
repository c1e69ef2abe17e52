import type { DataFrame } from "danfojs-node";
import { loadPeer } from "./peers.js";

/** A table's rows, each an object from column names to numbers, strings or booleans. */
export type Rows = readonly object[];

/**
 * A danfojs DataFrame of the rows, in full precision, to sort, group or filter before `table`.
 * Arithmetic on its columns keeps that precision; arithmetic on the whole frame drops to float32.
 */
export function dataFrame(rows: Rows): DataFrame {
  if (!Array.isArray(rows) || rows.length === 0 || rows.some((row) => typeof row !== "object" || !row)) {
    throw new TypeError("A table needs at least one row, each an object such as { ports: 2, error: 0.5 }.");
  }
  const danfo = loadPeer<typeof import("danfojs-node")>("danfojs-node");
  // Silences TensorFlow's banner on stderr.
  danfo.tensorflow.enableProdMode();
  // danfojs would read objects by position, which misplaces values when rows differ in their keys.
  const columns = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const values = rows.map((row) => columns.map((column) => row[column] ?? null));
  return new danfo.DataFrame(values, { columns });
}

/** @internal */
export function isDataFrame(value: unknown): value is DataFrame {
  return typeof value === "object" && value !== null && (value as { $isSeries?: boolean }).$isSeries === false;
}

/** @internal */
export function contentsOf(frame: DataFrame): { columns: string[]; rows: unknown[][] } {
  // A column named "values" or "columns" hides the frame's own property of that name.
  const read = (property: string): never => Reflect.get(Object.getPrototypeOf(frame), property, frame) as never;
  const [columns, rows, index]: [string[], unknown[][], unknown[]] = [read("columns"), read("values"), read("index")];
  // Row numbers say nothing, but the row names of a frame such as describe()'s do.
  if (index.every((name) => typeof name === "number")) return { columns, rows };
  return { columns: ["", ...columns], rows: rows.map((row, at) => [index[at], ...row]) };
}
