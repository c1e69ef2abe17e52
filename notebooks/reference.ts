import { readFileSync } from "fs";
import type { Comparison } from "qprog/notebook";

/** A processor as the files in test/reference/ name it. Options left out take the library's defaults. */
interface ProcessorKey {
  kind: "teleportation" | "portBased" | "parametricCircuit";
  dim?: number;
  ports?: number;
  programs?: "all" | "choi";
  gates?: number;
  monotonic?: boolean;
}

interface Row {
  processor: ProcessorKey;
  target: { name: string; parameter: number };
  cost: string;
  value: number;
}

type Target = "amplitudeDamping" | "depolarizing" | "rotation";
type Cost = "diamond" | "trace" | "infidelity";

const allRows = ["paper", "deep"].flatMap(
  (file) => JSON.parse(readFileSync(`../test/reference/${file}.json`, "utf8")) as Row[],
);

function rowsOf(processor: ProcessorKey, target: Target, cost: Cost): Row[] {
  const wanted: Record<string, unknown> = { dim: 2, programs: "all", monotonic: false, ...processor };
  return allRows.filter(
    (row) =>
      row.cost === cost &&
      row.target.name === target &&
      Object.entries(row.processor).every(([option, value]) => wanted[option] === value),
  );
}

const valueAt = (rows: Row[], parameter: number) =>
  rows.find((row) => Math.abs(row.target.parameter - parameter) < 1e-12)?.value;

/** The reference solver's optima by the target's parameter, to spread into a series or a table's column. */
export function solved(processor: ProcessorKey, target: Target, cost: Cost = "diamond"): Comparison {
  const rows = rowsOf(processor, target, cost);
  if (rows.length === 0) throw new Error(`No reference value for ${JSON.stringify([processor, target, cost])}.`);
  return { source: "reference solver", expected: (parameter) => valueAt(rows, parameter) };
}

/** The reference solver's least diamond distances for one target, at each of these numbers of ports or gates. */
export function solvedBySize(processor: ProcessorKey, sizes: number[], target: Target, parameter: number): Comparison {
  const option = processor.kind === "portBased" ? "ports" : "gates";
  const expected = sizes.map((size) => valueAt(rowsOf({ ...processor, [option]: size }, target, "diamond"), parameter));
  return expected.some((value) => value !== undefined) ? { source: "reference solver", expected } : {};
}
